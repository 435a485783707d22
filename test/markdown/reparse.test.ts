import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_HOST, hostOf } from '../../src/markdown/host.js';
import { createFileParser, parseOrRefuse } from '../../src/markdown/parse.js';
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
  '\r',
  '\n```\n',
  '<!--',
  '$$',
  '\n---\n',
  '\n- [ ] \n',
  '\n\n# H\n',
  '\n\nr[a]\n',
  '\n: d',
];

test(
  'a parse that builds on the last one gives the tree of a fresh parse',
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
      fc.constantFrom('', '', '---\nkey: 1\n\n', '$$\n\n'),
      fc.array(edit, { minLength: 8 }),
      (seed, mdbook, opening, edits) => {
        const host = hostOf(mdbook, { preprocessors: seed % 3 === 0 ? { katex: {} } : {} });
        const parse = createFileParser();
        const pieces = [0, 1, 2].map((part) => `\n\nr[p${part}]\n${chapter(seed + part)}`);
        let text = opening + pieces.join('');
        for (const { at, cut, typed } of edits) {
          const start = at % (text.length + 1);
          text = text.slice(0, start) + typed + text.slice(start + cut);
          // The development build of micromark asserts that no comment has an empty line, as one in a formula may.
          fc.pre(host.math.length === 0 || !text.includes('<!--') || !text.includes('$$'));
          expect(parse('a.md', text, host, [])).toEqual(parseOrRefuse(text, host));
        }
      },
    );
    fc.assert(property, fuzzing(60));
  },
);

test('only the blocks between two breaks are read again', () => {
  const parse = createFileParser();
  const blocksWith = (word: string) =>
    parse('a.md', `One.\n\n# A\n${word}\n\n# B\nThree.\n`, DEFAULT_HOST, []).tree.children;
  const [first, ...others] = blocksWith('Two.');
  // A mark that only a copy would carry.
  Object.assign(others.at(-1)!, { seen: true });
  const after = blocksWith('Twice.');
  expect(after[0]).toBe(first);
  expect(after.at(-1)).toMatchObject({ seen: true, position: { start: { offset: 22 } } });
});

test.each([
  ['link', '[a]', '[a]: b'],
  ['footnote', '[^a]', '[^a]: b'],
])(
  'a %s that is defined or removed has the rest parsed again only if that uses it',
  (_, use, definition) => {
    const parse = createFileParser();
    const firstBlock = (top: string, bottom: string) => {
      const text = `${top}\n\n# A\nText.\n\n# B\n\n${bottom}\n`;
      const parsed = parse('a.md', text, DEFAULT_HOST, []);
      expect(parsed).toEqual(parseOrRefuse(text));
      return parsed.tree.children[0];
    };
    const unused = firstBlock('One.', 'Two.');
    expect(firstBlock('One.', definition)).toBe(unused);
    const defined = firstBlock(use, definition);
    expect(firstBlock(use, 'Two.')).not.toEqual(defined);
    expect(firstBlock(use, definition)).toEqual(defined);
  },
);
