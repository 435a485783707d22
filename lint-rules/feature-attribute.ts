import { matches } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

export const featureAttribute: Lint = {
  id: 'feature-attribute',
  summary: 'A `#![feature]` attribute',
  details: 'The book describes stable Rust.',
  whenOff: 'Your book is about nightly Rust.',
  level: 'error',
  wrong: '```rust\n#![feature(never_type)]\nfn stop() -> ! { loop {} }\n```\n',
  right: '```rust\nfn stop() -> ! { loop {} }\n```\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, report }) {
    for (const attribute of matches(text, /#!\[feature/g))
      report(
        attribute,
        'Unstable features are not documented here. Remove the attribute, and what needs it.',
      );
  },
};
