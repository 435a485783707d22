import type { Lint } from '../src/lint/lint.js';

export const suppressionInvalid: Lint = {
  id: 'suppression-invalid',
  summary:
    'A suppression comment that is misspelled, names an unknown lint, or is a `spec-lint-enable` with no matching `spec-lint-disable`',
  level: 'error',
  correctness: true,
  wrong: '<!-- spec-lint-disable-next-line word-dobled -->\nFeed the the cat.\n',
  right: '<!-- spec-lint-disable-next-line word-doubled -->\nFeed the the cat.\n',
  scope: 'built-in',
};
