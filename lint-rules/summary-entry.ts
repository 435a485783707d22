import { didYouMean } from '../src/base/suggest.js';
import type { Lint } from '../src/lint/lint.js';

export const summaryEntry: Lint = {
  id: 'summary-entry',
  summary: 'An entry of `SUMMARY.md` with no file, or for a file that is already listed',
  details: 'mdBook creates an empty chapter for a missing file, which hides the slip.',
  level: 'error',
  wrong: { 'src/SUMMARY.md': '- [Cats](cat.md)\n', 'src/cats.md': '# Cats\n' },
  right: { 'src/SUMMARY.md': '- [Cats](cats.md)\n', 'src/cats.md': '# Cats\n' },
  scope: 'book',
  check({ spec, report }) {
    const { badEntries, files } = spec.book.inventory;
    for (const { path, place, repeated } of badEntries) {
      const byCase = [...files].find(
        (file) => file.toLowerCase().normalize() === path.toLowerCase().normalize(),
      );
      if (repeated)
        report(place, `${path} is listed twice, which mdBook refuses. Remove one entry.`);
      else if (byCase)
        report(
          place,
          `There is no ${path}: its letter case or accents differ from the file's. Write \`${byCase}\`.`,
        );
      else
        report(
          place,
          `There is no ${path} in the source folder.${didYouMean(path, files) || ' Create it, or leave the target empty for a draft.'}`,
        );
    }
  },
};
