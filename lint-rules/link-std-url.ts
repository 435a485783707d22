import type { Lint } from '../src/lint/lint.js';
import { replace } from '../src/lint/source-text.js';
import { writeDestination } from '../src/markdown/write.js';
import { addressOf, formatAddress, isExternal, published } from '../src/spec/urls.js';

const STD_FOLDER = /\b(?:std|core|alloc|proc_macro|test)\//;
const STD_PAGE =
  /^(?:\.\.\/|https?:\/\/doc\.rust-lang\.org\/(?:(?:stable|beta|nightly)\/)?)((?:std|core|alloc|proc_macro|test)\/.*)/;

export const linkStdUrl: Lint = {
  id: 'link-std-url',
  summary: 'A standard library URL where a rustdoc path would do',
  details:
    'A path follows its item when the page moves. A URL that names a version, or that no path leads to, is let through.',
  whenOff: 'Your chapters are also read where this preprocessor does not run.',
  level: 'warn',
  fixable: true,
  wrong: 'It is [swapped](https://doc.rust-lang.org/std/mem/fn.swap.html).\n',
  right: 'It is [swapped](std::mem::swap).\n',
  scope: 'book',
  check({ spec, urls, std, reportIn }) {
    for (const { page, link, url } of urls) {
      if (
        link.image ||
        (link.form !== 'inline' && link.form !== 'definition') ||
        !STD_FOLDER.test(url)
      )
        continue;
      const docsUrl = STD_PAGE.exec(
        isExternal(url) ? url : formatAddress(published(addressOf(page.chapter.path, url))),
      )?.[1];
      const path = docsUrl && std.pathFor(docsUrl);
      // A rule, production or file of that name would take the link.
      if (
        !path ||
        spec.byDestination(path) ||
        spec.site.hasSource(addressOf(page.chapter.path, path).path)
      )
        continue;
      reportIn(
        page,
        link.destinationSpan,
        `A rustdoc path would do for this URL. Write \`${path}\`.`,
        replace(link.destinationSpan, writeDestination(path)),
      );
    }
  },
};
