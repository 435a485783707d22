import type { Lint } from '../src/lint/lint.js';

export const configInvalid: Lint = {
  id: 'config-invalid',
  summary: 'A `book.toml` with a syntax error, an unknown option or a wrong value',
  details:
    'On the command line, this error stops the command with exit status 2. In an editor and with `openBook`, it is reported as a finding, and the book is checked as if the invalid line were not there.',
  level: 'error',
  correctness: true,
  wrong: { 'book.toml': '[preprocessor.spec]\ndeny-warning = true\n' },
  right: { 'book.toml': '[preprocessor.spec]\ndeny-warnings = true\n' },
  scope: 'built-in',
};
