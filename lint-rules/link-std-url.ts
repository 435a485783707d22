import { writing } from '../src/base/diagnosis.js';
import type { Edit } from '../src/base/span.js';
import { hasStdLinks } from '../src/book/config/config.js';
import { inBook, NO_PREPROCESSOR, removals } from '../src/lint/helpers/fixes.js';
import { replace } from '../src/lint/helpers/source-text.js';
import type { WrittenUrl } from '../src/lint/helpers/written-links.js';
import type { Lint } from '../src/lint/lint.js';
import { hasTitle, pathFault } from '../src/lint/upstream/destinations.js';
import { linkText, wouldFuse } from '../src/markdown/links.js';
import { writeDestination } from '../src/markdown/remark/write.js';
import { absoluteUrl, urlOnSite } from '../src/page-content/targets.js';
import type { Spec } from '../src/spec/spec.js';
import { addressOf, formatAddress, isExternal, published } from '../src/spec/urls.js';

const STD_FOLDER = /\b(?:std|core|alloc|proc_macro|test)\//;
const STD_PAGE =
  /^(?:\.\.\/|https?:\/\/doc\.rust-lang\.org\/(?:(?:stable|beta|nightly)\/)?)((?:std|core|alloc|proc_macro|test)\/.*)/;

const NIGHTLY = 'https://doc.rust-lang.org/nightly/';

/** Why a path would not lead to the same copy of the docs, if it would not. */
function doubtOf(
  { book: { config } }: Spec,
  { page, url }: WrittenUrl,
  docsUrl: string,
): string | undefined {
  const { certain, options } = config;
  if (!certain.preprocessor) return NO_PREPROCESSOR;
  const root = options['relative-std-links'] ? '../' : options['std-links'] === 'index' && NIGHTLY;
  const isSame =
    root && absoluteUrl(root + docsUrl, certain) === absoluteUrl(urlOnSite(page, url), certain);
  return isSame ? undefined : 'a path may lead to another site or release';
}

/** Where the link's text is the path, that text alone is the link. */
function shortest(spec: Spec, { page, link }: WrittenUrl, path: string): Edit[] | undefined {
  const { text } = page.chapter;
  const label =
    link.form === 'inline' ? linkText(text, link) : link.form === 'definition' ? link.label : '';
  if (label.replaceAll('`', '') !== path || spec.byLabel(label)) return undefined;
  if (link.form !== 'inline') return removals(text, [link]).get(link);
  if (wouldFuse(text, link.end) || page.definition(label)) return undefined;
  return replace({ start: link.textEnd + 1, end: link.end }, '');
}

export const linkStdUrl: Lint = {
  id: 'link-std-url',
  summary: 'A link to the standard library that uses a URL instead of a rustdoc path',
  details:
    "A path keeps working when the item's page moves. A URL is allowed if it names a version, or if there is no path for it that also works in the Rust mdbook-spec. The link is fixed only if the path leads to the same docs, on the same site and for the same release.",
  whenOff: 'Your chapters are also read where this preprocessor does not run.',
  level: 'warn',
  fixable: true,
  fixChanges: 'std-page',
  wrong: inBook('It is [swapped](../std/mem/fn.swap.html).\n'),
  right: inBook('It is [swapped](std::mem::swap).\n'),
  scope: 'book',
  check({ spec, urls, std, reportIn }) {
    if (!hasStdLinks(spec.book.config)) return;
    for (const written of urls) {
      const { page, link, url } = written;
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
        !docsUrl ||
        !path ||
        spec.byDestination(path) ||
        spec.site.hasSource(addressOf(page.chapter.path, path).path)
      )
        continue;
      // The Rust mdbook-spec needs the URL for these.
      if (hasTitle(page, link) || pathFault(std, path, docsUrl)) continue;
      const { destinationSpan } = link;
      const withheld = doubtOf(spec, written, docsUrl);
      const typed = writeDestination(path);
      reportIn(
        page,
        destinationSpan,
        {
          message: `This URL can be replaced by a rustdoc path. Write \`${path}\`.`,
          withheld,
          suggestions:
            withheld && withheld !== NO_PREPROCESSOR
              ? [writing(path, destinationSpan, typed)]
              : undefined,
        },
        shortest(spec, written, path) ?? replace(destinationSpan, typed),
      );
    }
  },
};
