import { guessing, type Suggestion, writing } from '../src/base/diagnosis.js';
import { nearest } from '../src/base/suggest.js';
import type { SummaryFault } from '../src/book/summary.js';
import type { Lint } from '../src/lint/lint.js';
import { writeDestination } from '../src/markdown/write.js';

const REFUSALS: Readonly<Record<SummaryFault['kind'], (path: string) => string>> = {
  'no-link': () =>
    'This item does not start with a plain link, which mdBook refuses. Write `[Name](file.md)`, or `[Name]()` for a draft, with any emphasis inside the brackets.',
  'after-suffix': () =>
    'This follows a paragraph that ended the numbered chapters, which mdBook refuses. Move that paragraph to the end, or make it a list item.',
  repeated: (path) => `${path} is listed twice, which mdBook refuses. Remove one entry.`,
  reserved: (path) => `${path} is the name of the print page, which mdBook refuses. Rename it.`,
};

export const summaryEntry: Lint = {
  id: 'summary-entry',
  summary: 'An entry of `SUMMARY.md` that has no file, or that mdBook refuses',
  details:
    'mdBook creates an empty chapter for a missing file, which hides the slip. It refuses a list item that does not start with a link, a list or part title after a suffix chapter, a file that is listed twice, and `print.md`.',
  level: 'error',
  correctness: true,
  wrong: { 'src/SUMMARY.md': '- [Cats](cat.md)\n', 'src/cats.md': '# Cats\n' },
  right: { 'src/SUMMARY.md': '- [Cats](cats.md)\n', 'src/cats.md': '# Cats\n' },
  scope: 'book',
  check({ spec, report }) {
    const { summary, faults, missing, files } = spec.book.inventory;
    if (!summary) return;
    for (const { kind, path = '', start, end } of faults)
      report({ file: summary, start, end }, REFUSALS[kind](path));
    for (const { path, start, end, destination } of missing) {
      const place = { file: summary, start, end };
      const listing = (file: string): Suggestion =>
        writing(file, destination, writeDestination(file));
      const byCase = [...files].find(
        (file) => file.toLowerCase().normalize() === path.toLowerCase().normalize(),
      );
      if (byCase)
        report(place, {
          message: `There is no ${path}: its letter case or accents differ from the file's. Write \`${byCase}\`.`,
          suggestions: [listing(byCase)],
        });
      else
        report(
          place,
          guessing(
            `There is no ${path} in the source folder.`,
            nearest(path, files),
            listing,
            'Create it, or leave the target empty for a draft.',
          ),
        );
    }
  },
};
