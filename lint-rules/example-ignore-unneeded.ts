import type { Lint } from '../src/lint/lint.js';

export const exampleIgnoreUnneeded: Lint = {
  id: 'example-ignore-unneeded',
  summary: 'An `ignore` example that would pass its test',
  details:
    'Only `spec-lint doctest` reports this. To find out, it compiles and runs the ignored examples, except those that could act outside their process (through `fs`, `net`, `os`, `process`, `unsafe` or `extern`). It also skips examples for which passing would prove little: those with `#[cfg]` or `#[test]`, or with a comment that mentions an error.',
  whenOff: 'You want ignored examples to be neither compiled nor run.',
  level: 'warn',
  wrong: '```rust,ignore\nassert_eq!(3 * 3, 9);\n```\n',
  right: '```rust\nassert_eq!(3 * 3, 9);\n```\n',
  scope: 'doctest',
};
