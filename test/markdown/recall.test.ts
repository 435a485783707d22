import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hostOf } from '../../src/markdown/host.js';
import type { InlineMemory } from '../../src/markdown/inline/recall.js';
import { parseOrRefuse } from '../../src/markdown/parse.js';
import { chapter } from '../support/chapters.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';

const TYPED = [
  '',
  'x',
  ' ',
  '\t',
  '\n',
  '\r\n',
  '\n\n',
  '> ',
  '- ',
  '`',
  '[a]',
  '\n\n[a]: b\n\n',
  '[^n]',
  '\n\n[^n]: c\n\n',
  '|',
];

test(
  'a parse that recalls the last one gives the tree of a fresh parse',
  { timeout: FUZZ_TIMEOUT },
  () => {
    const edit = fc.record({
      at: fc.noBias(fc.nat()),
      cut: fc.nat(3),
      typed: fc.constantFrom(...TYPED),
    });
    const version = fc.constantFrom('0.4' as const, '0.5' as const);
    const property = fc.property(
      fc.nat(),
      version,
      fc.array(edit, { minLength: 4 }),
      (seed, mdbook, edits) => {
        const host = hostOf(mdbook, {});
        const memory: InlineMemory = {};
        let text = chapter(seed);
        for (const { at, cut, typed } of edits) {
          const start = at % (text.length + 1);
          text = text.slice(0, start) + typed + text.slice(start + cut);
          expect(parseOrRefuse(text, host, undefined, memory)).toEqual(parseOrRefuse(text, host));
        }
      },
    );
    fc.assert(property, fuzzing(60));
  },
);

test('a paragraph above the edit is not read again', () => {
  const memory: InlineMemory = {};
  const firstWords = (text: string) => {
    const [paragraph] = parseOrRefuse(text, undefined, undefined, memory).tree.children;
    return paragraph?.type === 'paragraph' ? paragraph.children[0] : expect.unreachable();
  };
  expect(firstWords('One.\n\nTwo.\n')).toBe(firstWords('One.\n\nThree.\n'));
});
