import type { Lint } from '../src/lint/lint.js';

export const exampleErrorCode: Lint = {
  id: 'example-error-code',
  summary: 'A `compile_fail` example that does not name the error code that rustc gives',
  details:
    'Only `spec-lint doctest` reports this. Without a code, the example keeps passing when it starts to fail for another reason. `spec-lint doctest --fix` adds the code if rustc gives just one, unless that code is for an unstable feature, which a newer Rust may accept. An example is not reported if one of its errors has no code and all the others are about undefined names or unstable features.',
  whenOff: 'Your examples are tested with compilers that give different codes.',
  level: 'warn',
  fixable: true,
  fixChanges: 'code',
  wrong: '```rust,compile_fail\nlet lives: u8 = "nine";\n```\n',
  right: '```rust,compile_fail,E0308\nlet lives: u8 = "nine";\n```\n',
  scope: 'doctest',
};
