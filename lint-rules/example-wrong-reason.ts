import type { Lint } from '../src/lint/lint.js';

export const exampleWrongReason: Lint = {
  id: 'example-wrong-reason',
  summary: 'A `compile_fail` example with no error code that fails only because of undefined names',
  details:
    'Only `spec-lint doctest` reports this. Such an example passes its test without showing the error that it teaches. Define the names in hidden lines. If the undefined name is the point of the example, add its error code to the fence.',
  whenOff: 'Your `compile_fail` examples are fragments that are not meant to be complete.',
  level: 'warn',
  wrong: '```rust,compile_fail\nimpl<T> Cat {}\n```\n',
  right: '```rust,compile_fail,E0207\n# struct Cat;\nimpl<T> Cat {}\n```\n',
  scope: 'doctest',
};
