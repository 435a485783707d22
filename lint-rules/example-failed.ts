import type { Lint } from '../src/lint/lint.js';

export const exampleFailed: Lint = {
  id: 'example-failed',
  summary: 'A Rust example that fails its test',
  details:
    'Only `spec-lint doctest` reports this. The example does not compile, fails when it runs, does not end in time, or does not do what `compile_fail`, its error code or `should_panic` promises.',
  level: 'error',
  correctness: true,
  wrong: '```rust\nlet lives: u8 = "nine";\n```\n',
  right: '```rust\nlet lives: u8 = 9;\n```\n',
  scope: 'doctest',
};
