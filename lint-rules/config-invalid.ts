import type { Lint } from '../src/lint/lint.js';

export const configInvalid: Lint = {
  id: 'config-invalid',
  summary: 'A `book.toml` with a syntax error, an unknown option or a wrong value',
  details:
    'A command stops there, with exit status 2. In an editor and in a workspace it is a finding, and the book is checked without the line at fault.',
  level: 'error',
  correctness: true,
  wrong: { 'book.toml': '[preprocessor.spec]\ndeny-warning = true\n' },
  right: { 'book.toml': '[preprocessor.spec]\ndeny-warnings = true\n' },
  scope: 'built-in',
};
