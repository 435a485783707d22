import type { Lint } from '../src/lint/lint.js';

export const exampleSeveralErrors: Lint = {
  id: 'example-several-errors',
  summary: 'A `compile_fail` example with several unrelated errors',
  details:
    'Only `spec-lint doctest` reports this. One error is enough to pass the test, so the others go unchecked. Errors count as unrelated if they have different codes and point to different lines. An example whose fence names all of its codes is not reported.',
  whenOff: 'You prefer to show several mistakes in one block.',
  level: 'warn',
  wrong: '```rust,compile_fail,E0308\nlet lives: u8 = "nine";\nlet naps = true + true;\n```\n',
  right:
    '```rust,compile_fail,E0308\nlet lives: u8 = "nine";\n```\n\n```rust,compile_fail,E0369\nlet naps = true + true;\n```\n',
  scope: 'doctest',
};
