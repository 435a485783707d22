import { guessing, writing } from '../src/base/diagnosis.js';
import { nearest } from '../src/base/suggest.js';
import { HTML_KEYS } from '../src/book/config/site-options.js';
import type { Lint } from '../src/lint/lint.js';

export const configIgnored: Lint = {
  id: 'config-ignored',
  summary: 'A key of `[output.html]` that mdBook 0.5 does not know, or a 404 page that is missing',
  details:
    'If even one key is unknown, mdBook 0.5 ignores the whole table, including the redirects, the theme and the Markdown options. The other lints still use the table as it is written.',
  level: 'warn',
  correctness: true,
  wrong: { 'book.toml': '[output.html]\nsmart-punctation = false\n' },
  right: { 'book.toml': '[output.html]\nsmart-punctuation = false\n' },
  scope: 'book',
  check({ spec, report }) {
    const { site, host, places } = spec.book.config;
    if (site.notFound?.named && !spec.site.hasSource(site.notFound.path))
      report(
        places.key(['output', 'html', 'input-404']),
        `There is no ${site.notFound.path} in the source folder, so mdBook fails. Create it, or remove this line.`,
      );
    if (host.version === '0.4') return;
    for (const key of site.htmlKeys.filter((each) => !HTML_KEYS.includes(each))) {
      const place = places.key(['output', 'html', key]);
      report(
        place,
        guessing(
          `mdBook 0.5 does not know \`${key}\`, so it ignores all of [output.html].`,
          nearest(key, HTML_KEYS),
          (meant) => writing(meant, place),
          'Remove it, or set `mdbook-version = "0.4"` under [preprocessor.spec] if the book is built with that.',
        ),
      );
    }
  },
};
