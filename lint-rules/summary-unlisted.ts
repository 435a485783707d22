import { startOf } from '../src/book/source.js';
import type { Lint } from '../src/lint/lint.js';

export const summaryUnlisted: Lint = {
  id: 'summary-unlisted',
  summary: 'A chapter that is missing from `SUMMARY.md`',
  details: 'mdBook does not publish it. A file that a chapter includes is let through.',
  whenOff: 'You keep drafts in the source folder.',
  level: 'warn',
  wrong: { 'src/SUMMARY.md': '# Summary\n', 'src/cats.md': '# Cats\n' },
  right: { 'src/SUMMARY.md': '# Summary\n\n- [Cats](cats.md)\n', 'src/cats.md': '# Cats\n' },
  scope: 'book',
  check({ spec, report }) {
    for (const chapter of spec.book.chapters.filter(({ listed }) => !listed)) {
      report(
        startOf(chapter.origin().file),
        `${chapter.sourcePath} is not in SUMMARY.md, so it is not published. List it there, or delete it.`,
      );
    }
  },
};
