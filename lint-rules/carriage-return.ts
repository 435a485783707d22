import type { Lint } from '../src/lint/lint.js';
import { matches, replace } from '../src/lint/helpers/source-text.js';

export const carriageReturn: Lint = {
  id: 'carriage-return',
  summary: 'A file with CR characters',
  details:
    'It is reported once for each file. The commands do not report a file that git stores with LF, as it does under `core.autocrlf` or a `text` attribute. `--fix` keeps the CRLF line endings of such a file, and of every file if this lint is off.',
  whenOff: 'Your repository stores CRLF on purpose.',
  level: 'error',
  fixable: true,
  wrong: '# Cats\r\n\r\nThey sleep.\r\n',
  right: '# Cats\n\nThey sleep.\n',
  scope: 'file',
  check({ file: { text }, report }) {
    const start = text.indexOf('\r');
    if (start === -1) return;
    const edits = matches(text, /\r\n?/g).flatMap((ending) => replace(ending, '\n'));
    report({ start, end: start }, 'This file has CR or CRLF line endings. Save it with LF.', edits);
  },
};
