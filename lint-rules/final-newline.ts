import type { Lint } from '../src/lint/lint.js';
import { replace } from '../src/lint/helpers/source-text.js';

export const finalNewline: Lint = {
  id: 'final-newline',
  summary: 'A file that does not end with a newline',
  whenOff: 'Another tool already checks this.',
  level: 'error',
  fixable: true,
  wrong: '# Cats',
  right: '# Cats\n',
  scope: 'file',
  check({ file: { text }, report }) {
    const end = { start: text.length, end: text.length };
    if (text !== '' && !text.endsWith('\n'))
      report(end, 'The file does not end with a newline. Add one.', replace(end, '\n'));
  },
};
