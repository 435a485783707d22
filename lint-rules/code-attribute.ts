import * as z from 'zod/mini';
import { guessing, spanOfWord, writing } from '../src/base/diagnosis.js';
import { nearest } from '../src/base/suggest.js';
import { fenceWords, firstLine, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { wordList } from '../src/lint/options.js';

const RUSTDOC = [
  'ignore',
  'no_run',
  'should_panic',
  'compile_fail',
  'test_harness',
  'standalone_crate',
];
const EDITIONS = ['edition2015', 'edition2018', 'edition2021', 'edition2024'];
const MDBOOK = ['editable', 'noplayground', 'noplaypen', 'mdbook-runnable'];
const KNOWN = ['rust', ...RUSTDOC, ...EDITIONS, ...MDBOOK];
const WITH_ARGUMENT = /^(?:E\d{4}|ignore-[\w-]+|hidelines=.+)$/;

const Options = z.object({ attributes: wordList('Additional attributes to allow') });

export const codeAttribute: Lint<z.infer<typeof Options>> = {
  id: 'code-attribute',
  summary: 'An attribute on a Rust fence that neither rustdoc nor mdBook knows',
  details: 'An example with a misspelled attribute is not tested the way its author intended.',
  whenOff:
    'Your theme or another tool has its own attributes. If there are only a few, list them in the option `attributes`.',
  level: 'warn',
  options: Options,
  wrong: '```rust,compile-fail\nlet x: u8 = "";\n```\n',
  right: '```rust,compile_fail\nlet x: u8 = "";\n```\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, report }, { attributes }) {
    for (const code of nodes('code')) {
      const words = fenceWords(code);
      if (!['rust', ...RUSTDOC, ...EDITIONS].includes(words[0] ?? '')) continue;
      const fence = firstLine(text, code);
      const comma = { start: fence.end - 1, end: fence.end };
      if (text[comma.start] === ',')
        report(comma, offering('No attribute follows this comma. Remove it.', comma, ''));
      // More than one is most likely a remark, and one finding will do for that.
      const word = words.find(
        (each) => !KNOWN.includes(each) && !attributes.includes(each) && !WITH_ARGUMENT.test(each),
      );
      if (word === undefined) continue;
      report(
        fence,
        guessing(
          `Unknown attribute \`${word}\`.`,
          nearest(word, KNOWN),
          (meant) => writing(meant, spanOfWord(text, fence, word)),
          `rustdoc knows ${RUSTDOC.join(', ')}, editions and error codes.`,
        ),
      );
    }
  },
};
