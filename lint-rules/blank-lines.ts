import type { Lint } from '../src/lint/lint.js';
import { matches, replace } from '../src/lint/source-text.js';

export const blankLines: Lint = {
  id: 'blank-lines',
  summary: 'Two blank lines in a row, or a blank line at the end of a file',
  details: 'Code and HTML blocks are left alone.',
  whenOff: 'You set sections apart with several blank lines.',
  level: 'warn',
  fixable: true,
  wrong: '# Cats\n\n\nThey sleep.\n',
  right: '# Cats\n\nThey sleep.\n',
  scope: 'chapter',
  reach: 'text',
  check({ text, isIn, report }) {
    for (const {
      start,
      end,
      groups: [, ending = '', first = '', more],
    } of matches(text, /(\r?\n)(\r?\n)((?:\r?\n)*)/g)) {
      const atEnd = end === text.length;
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
