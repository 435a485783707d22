import { startOf } from '../src/book/source.js';
import type { Lint } from '../src/lint/lint.js';
import { isExternal } from '../src/spec/urls.js';

export const summaryUnlisted: Lint = {
  id: 'summary-unlisted',
  summary:
    'A chapter that is missing from `SUMMARY.md`, or that stands where mdBook passes over it',
  details:
    'mdBook does not publish it. It passes over a link directly under a part title, and any link but the first in a list item. The 404 page and a file that a chapter includes are let through.',
  whenOff: 'You keep drafts in the source folder.',
  level: 'warn',
  wrong: { 'src/SUMMARY.md': '# Summary\n', 'src/cats.md': '# Cats\n' },
  right: { 'src/SUMMARY.md': '# Summary\n\n- [Cats](cats.md)\n', 'src/cats.md': '# Cats\n' },
  scope: 'book',
  check({ spec, report }) {
    const { summary, entries, dropped } = spec.book.inventory;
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
