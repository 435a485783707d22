import { guessing, type Suggestion, writing } from '../src/base/diagnosis.js';
import { nearest } from '../src/base/suggest.js';
import { isSameName } from '../src/book/paths.js';
import type { SummaryFault } from '../src/book/summary.js';
import type { Lint } from '../src/lint/lint.js';
import { writeDestination } from '../src/markdown/remark/write.js';
import type { Site } from '../src/spec/site.js';
import { isExternal } from '../src/spec/urls.js';

const REFUSALS: Readonly<Record<SummaryFault['kind'], (path: string) => string>> = {
  'no-link': () =>
    'This item does not start with a plain link, which mdBook refuses. Write `[Name](file.md)`, or `[Name]()` for a draft, with any emphasis inside the brackets.',
  'after-suffix': () =>
    'This follows a paragraph that ended the numbered chapters, which mdBook refuses. Move that paragraph to the end, or make it a list item.',
  repeated: (path) => `${path} is listed twice, which mdBook refuses. Remove one entry.`,
  reserved: (path) => `${path} is the name of the print page, which mdBook refuses. Rename it.`,
};

/** A list item that would start with a link, were it not for a space in the path. */
const SPACED_PATH = /^\S+[ \t]+\[[^\]\n]*\]\(([^\s<>()][^\n<>()]* [^\n<>()]*\.md)\)/;

/** A target that works in a chapter's links, where "create it" would be bad advice. */
function whyNoChapter(site: Site, path: string): string | undefined {
  if (isExternal(path))
    return 'mdBook takes this URL for the name of a file, since an entry cannot lead out of the book. Put the link in a chapter.';
  const file = path.replace(/[#?].*/, '');
  if (file !== path && site.hasSource(file))
    return `mdBook takes \`${path.slice(file.length)}\` for part of the file's name, since an entry can only be a whole chapter. Remove it, or give that section a file of its own.`;
  if (site.hasSource(path.replace(/^\.\/?$|\/$/, '')))
    return `${path} is a folder, which mdBook refuses. Name a file in it, or leave the target empty for a draft.`;
  return undefined;
}

export const summaryEntry: Lint = {
  id: 'summary-entry',
  summary: 'An entry of `SUMMARY.md` that has no file, or that mdBook refuses',
  details:
    'mdBook creates an empty chapter for a missing file, which hides the mistake. It rejects a list item that does not start with a link, a list or part title after a suffix chapter, a file that is listed twice, and `print.md`.',
  level: 'error',
  correctness: true,
  wrong: { 'src/SUMMARY.md': '- [Cats](cat.md)\n', 'src/cats.md': '# Cats\n' },
  right: { 'src/SUMMARY.md': '- [Cats](cats.md)\n', 'src/cats.md': '# Cats\n' },
  scope: 'book',
  check({ spec, report }) {
    const { summary, faults, missing, files } = spec.book.inventory;
    if (!summary) return;
    for (const { kind, path = '', start, end } of faults) {
      const spaced = kind === 'no-link' && SPACED_PATH.exec(summary.text.slice(start))?.[1];
      report(
        { file: summary, start, end },
        spaced
          ? `mdBook rejects this entry, because a path with a space is not parsed as a link. Write \`<${spaced}>\`.`
          : REFUSALS[kind](path),
      );
    }
    for (const { path, start, end, destination } of missing) {
      const place = { file: summary, start, end };
      const listing = (file: string): Suggestion =>
        writing(file, destination, writeDestination(file));
      const byCase = [...files].find((file) => isSameName(file, path));
      const why = whyNoChapter(spec.site, path);
      if (why) report(place, why);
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
