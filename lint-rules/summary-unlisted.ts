import { startOf } from '../src/book/source.js';
import type { Lint } from '../src/lint/lint.js';
import type { Page } from '../src/spec/page.js';
import type { Spec } from '../src/spec/spec.js';
import { isExternal } from '../src/spec/urls.js';

/** Why the site lacks the page of a chapter that mdBook builds. */
function whyLost({ book, site }: Spec, page: Page): string | undefined {
  const { url, chapter } = page;
  const { sourcePath } = chapter;
  if (url.startsWith('../'))
    return `${sourcePath} lies outside the source folder, so mdBook writes its page outside the site. List a chapter that includes it instead.`;
  const last = site.pageAt(url)?.chapter.sourcePath;
  if (last !== sourcePath)
    return `mdBook writes both ${sourcePath} and ${last} to ${url}, so ${sourcePath} is not published. Rename one of them.`;
  if (url !== sourcePath && book.inventory.files.has(url))
    return `The source folder's ${url} is copied over the page of ${sourcePath}, so that is not published. Rename one of them.`;
  return undefined;
}

export const summaryUnlisted: Lint = {
  id: 'summary-unlisted',
  summary: 'A chapter that is missing from `SUMMARY.md`, or that is there and still not published',
  details:
    'mdBook does not publish a file that is not listed. It also ignores a link directly under a part title, and every link after the first in a list item. If a chapter is outside the source folder, its page is written outside the site. If two files have the same address, as `README.md` and `index.md` do, only one is published. The 404 page and files that a chapter includes are not reported.',
  whenOff: 'You keep drafts in the source folder.',
  level: 'warn',
  wrong: { 'src/SUMMARY.md': '# Summary\n', 'src/cats.md': '# Cats\n' },
  right: { 'src/SUMMARY.md': '# Summary\n\n- [Cats](cats.md)\n', 'src/cats.md': '# Cats\n' },
  scope: 'book',
  check({ spec, report }) {
    const { summary, entries, dropped } = spec.book.inventory;
    const isWanted = summary && spec.isInFocus(summary.path);
    if (!isWanted && spec.focus.every(({ chapter }) => chapter.listed)) return;
    const listed = new Set(entries.map(({ path }) => path));
    const lost = dropped.filter(
      ({ path }) => path.endsWith('.md') && !isExternal(path) && !listed.has(path),
    );
    for (const { path, start, end } of lost) {
      if (summary)
        report(
          { file: summary, start, end },
          `mdBook drops this link from SUMMARY.md, so ${path} is not published. Make it a list item of its own.`,
        );
    }
    const pages = new Map(spec.pages.map((page) => [page.chapter.sourcePath, page]));
    for (const { path, start, end } of entries) {
      const page = pages.get(path);
      const why = page && whyLost(spec, page);
      if (summary && why) report({ file: summary, start, end }, why);
    }
    const said = new Set(lost.map(({ path }) => path));
    for (const chapter of spec.book.chapters) {
      if (chapter.listed || chapter.isNotFoundPage || said.has(chapter.sourcePath)) continue;
      report(
        startOf(chapter.origin().file),
        `${chapter.sourcePath} is not in SUMMARY.md, so it is not published. List it there, or delete it.`,
      );
    }
  },
};
