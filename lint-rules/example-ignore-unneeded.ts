import type { Lint } from '../src/lint/lint.js';

export const exampleIgnoreUnneeded: Lint = {
  id: 'example-ignore-unneeded',
  summary: 'An `ignore` example that would pass its test',
  details: 'Only `spec-lint doctest` reports this.',
  whenOff: 'You want ignored examples to be neither compiled nor run.',
  level: 'warn',
  wrong: '```rust,ignore\nassert_eq!(3 * 3, 9);\n```\n',
  right: '```rust\nassert_eq!(3 * 3, 9);\n```\n',
  scope: 'doctest',
};
