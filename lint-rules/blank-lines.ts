import type { Lint } from '../src/lint/lint.js';
import { matches, replace } from '../src/lint/helpers/source-text.js';

const BLANK_RUN = /(\r?\n)(\r?\n)((?:\r?\n)+|$)/g;
const LEADING_BLANK = /^(?:\r?\n)+(?=\S)/g;

export const blankLines: Lint = {
  id: 'blank-lines',
  summary: 'Two blank lines in a row, or a blank line at the start or end of a file',
  details: 'Code and HTML blocks are left alone.',
  whenOff: 'You set sections apart with several blank lines.',
  level: 'warn',
  fixable: true,
  wrong: '# Cats\n\n\nThey sleep.\n',
  right: '# Cats\n\nThey sleep.\n',
  scope: 'chapter',
  reach: 'text',
  check({ text, written, isIn, report }) {
    const opening = written[0]?.start === 0 ? text.slice(0, written[0].end) : '';
    for (const first of matches(opening, LEADING_BLANK))
      report(first, 'The file starts with a blank line. Remove it.', replace(first, ''));
    // Blank lines that meet only where an include or a title stood are nobody's slip.
    const runs = written.flatMap((part) =>
      matches(text.slice(part.start, part.end), BLANK_RUN, part.start).map((run) => ({
        ...run,
        atEnd: run.end === text.length && part === written.at(-1),
      })),
    );
    for (const { start, end, atEnd, groups } of runs) {
      const [, ending = '', first = '', more] = groups;
      const extra = { start: start + ending.length + (atEnd ? 0 : first.length), end };
      if ((!more && !atEnd) || isIn('code', extra.start) || isIn('html', extra.start)) continue;
      report(
        extra,
        atEnd
          ? 'The file ends with a blank line. Remove it.'
          : 'One blank line is enough. Remove the others.',
        replace(extra, ''),
      );
    }
  },
};
