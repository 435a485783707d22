import type { Lint } from '../src/lint/lint.js';

export const includeBroken: Lint = {
  id: 'include-broken',
  summary: 'An include of a file, anchor or range that does not exist or cannot be read',
  details:
    'mdBook does not fail the build for this. It publishes either the directive itself or nothing in its place. File names are treated as case-sensitive on every system. An include that leads outside the repository is not read.',
  level: 'error',
  correctness: true,
  wrong: { 'src/a.md': '{{#include ../cat.txt}}\n', 'cats.txt': 'Cats sleep.\n' },
  right: { 'src/a.md': '{{#include ../cats.txt}}\n', 'cats.txt': 'Cats sleep.\n' },
  scope: 'built-in',
};
