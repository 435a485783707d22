import { guessing, type Suggestion, writing } from '../src/base/diagnosis.js';
import { nearest } from '../src/base/suggest.js';
import type { Lint } from '../src/lint/lint.js';
import { writeDestination } from '../src/markdown/write.js';

export const summaryEntry: Lint = {
  id: 'summary-entry',
  summary: 'An entry of `SUMMARY.md` with no file, or for a file that is already listed',
  details: 'mdBook creates an empty chapter for a missing file, which hides the slip.',
  level: 'error',
  correctness: true,
  wrong: { 'src/SUMMARY.md': '- [Cats](cat.md)\n', 'src/cats.md': '# Cats\n' },
  right: { 'src/SUMMARY.md': '- [Cats](cats.md)\n', 'src/cats.md': '# Cats\n' },
  scope: 'book',
  check({ spec, report }) {
    const { badEntries, files } = spec.book.inventory;
    for (const { path, place, destination, repeated } of badEntries) {
      const listing = (file: string): Suggestion =>
        writing(file, destination, writeDestination(file));
      const byCase = [...files].find(
        (file) => file.toLowerCase().normalize() === path.toLowerCase().normalize(),
      );
      if (repeated)
        report(place, `${path} is listed twice, which mdBook refuses. Remove one entry.`);
      else if (byCase)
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
