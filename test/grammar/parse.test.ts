import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyseGrammar } from '../../src/grammar/analyse.js';
import { parseGrammar } from '../../src/grammar/parse.js';
import { printProduction } from '../../src/grammar/print.js';
import { drawDiagram } from '../../src/grammar/railroad/index.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';

const withoutPlaces = (value: unknown) =>
  JSON.parse(
    JSON.stringify(value, (key, field) =>
      /^(start|end|nameStart)$/.test(key) ? undefined : field,
    ),
  );

test.each([
  '@root A -> B `b` U+0060 <some `prose`> ( C | D )',
  'A -> [`a`-`z` U+0000-U+007F LF `*/`] ~[`a`] ~`b` ~C',
  'A -> B? B* B+ B*? B+? B{2..} B{..5} B{3..=3} B{n:1..=255} B{n} B{1000000..}',
  'A -> !( B | C ) ^ D _except [a_b] or `_`_[^note] E[^other]',
  '// Above\nA ->\n      B // One\n    | C\n      D',
  '⊥ -> ``` Größe',
])('%j prints as it is written', (text) => {
  const { productions, errors } = parseGrammar(text);
  expect(errors).toEqual([]);
  expect(productions.map(printProduction)).toEqual([text]);
});

test.each([
  ['X{3..3}', 'No count fits', { min: 3, max: 3 }],
  ['X{..5}', undefined, { min: 0, max: 4 }],
  ['X{3..=3}', undefined, { min: 3, max: 3 }],
])('the bounds of %s', (text, error, bounds) => {
  const { productions, errors } = parseGrammar(`A -> ${text}`);
  expect(error ? errors[0]!.message.slice(0, error.length) : productions[0]!.body).toEqual(
    error ?? expect.objectContaining(bounds),
  );
});

describe('an error is located at ‸, and the next production is still read', () => {
  test.each([
    ['A -> X‸{3..3}', 'No count fits'],
    ['A -> X‸{..0}', 'No count fits'],
    ['A -> X‸{7}', '{7..=7}'],
    ['A -> X‸{1..=}', 'upper bound'],
    ['A -> X‸{99999999999..}', 'at most'],
    ['A -> ‸U+D800', 'not a character'],
    ['A -> ‸U+110000', 'not a character'],
    ['A -> ‸U+60', '4 to 6'],
    ['A -> [‸`z`-`a`]', 'backwards'],
    ['A -> [‸`ab`-`c`]', 'one character'],
    ['A -> ‸[]', 'empty'],
    ['A -> B ‸`c', 'not closed'],
    ['A -> B ‸( C\n  D', 'not closed'],
    ['A -> B ‸)', 'closes no group'],
    ['A -> B ‸_so', 'suffix is not closed'],
    ['A -> B | ‸| C', 'missing'],
    ['A -> B ‸^', 'cut'],
    ['A -> B ‸*', 'directly follow'],
    ['A -> B ‸, C', 'backticks'],
    ['A‸ = B', '->'],
    ['A -> B\n‸| C', 'indent'],
    [`A -> ${'('.repeat(65)}‸${'('.repeat(9000)}`, 'nest more than 64'],
  ])('%j', (marked, words) => {
    const { productions, errors } = parseGrammar(`${marked.replace('‸', '')}\n\nNext -> \`n\``);
    expect(errors).toEqual([
      expect.objectContaining({
        start: marked.indexOf('‸'),
        message: expect.stringContaining(words),
      }),
    ]);
    expect(productions.at(-1)).toMatchObject({ name: 'Next', body: { kind: 'terminal' } });
  });
});

test.each([
  ['@root Top -> `a`\nNest -> `(` Nest? `)`', ['grammar-unreachable Nest']],
  ['@root Nest -> `(` Nest? `)`', []],
  ['@root A -> B\nB -> C\n@root C -> `c`', ['grammar-root C']],
  ['@root A -> [B] ~C !D E{n}', Array(5).fill('grammar-undefined A')],
  ['@root A -> B (\nB -> `b`', []],
])('the faults of %j', (text, expected) => {
  const faults = analyseGrammar(parseGrammar(text).productions, () => '');
  expect(faults.map(({ id, production }) => `${id} ${production.name}`)).toEqual(expected);
});

const PIECES = [
  'A',
  'b_1',
  '⊥',
  ' ',
  ' ',
  ' ',
  ' -> ',
  '\n',
  '\n  ',
  '\r\n ',
  '\r',
  '\t',
  '`',
  '`a`',
  '`_`',
  '|',
  '(',
  ')',
  '[',
  ']',
  '-',
  '~',
  '!',
  '^',
  '?',
  '*',
  '+',
  '{',
  '}',
  '..',
  '=',
  ':',
  '1',
  '{1..3}',
  '{n}',
  '<',
  '>',
  '<p>',
  '_',
  ' _s_',
  '[^f]',
  '//',
  '@root ',
  'U+',
  'U+0041',
  '\uD800',
];
const soup = fc
  .array(
    fc.oneof(
      { weight: 30, arbitrary: fc.constantFrom(...PIECES) },
      fc.string({ unit: 'binary', maxLength: 2 }),
    ),
    { maxLength: 14 },
  )
  .map((pieces) => pieces.join(''));
const { valid } = fc.letrec<{ valid: string }>((tie) => ({
  valid: fc.oneof(
    { maxDepth: 5 },
    fc.constantFrom(
      'A',
      '`a`',
      '`|`',
      'U+0041',
      '<p>',
      '[`a`-`z` B]',
      '~C',
      '!D',
      'E _s_',
      'F[^f]',
    ),
    fc
      .tuple(
        tie('valid'),
        fc.constantFrom(' ', ' | ', '\n  | ', '\n    ', ' // c\n  ', ' ^ '),
        tie('valid'),
      )
      .map((parts) => parts.join('')),
    fc
      .tuple(tie('valid'), fc.constantFrom('', '?', '*', '+?', '{2..}', '{n:..=4}', '* _s_[^f]'))
      .map(([body, after]) => `(${body})${after}`),
  ),
}));

test(
  'any text parses without a throw, its errors point inside it, and what parses prints, draws and parses again the same',
  () => {
    fc.assert(
      fc.property(
        fc.oneof(
          soup,
          soup.map((text) => `A -> ${text}`),
          valid.map((text) => `A -> ${text}`),
          fc.tuple(valid, soup).map(([a, b]) => `A -> ${a}${b}`),
        ),
        (text) => {
          const { productions, errors } = parseGrammar(text);
          for (const { start, end } of errors)
            expect(start >= 0 && start < end && end <= text.length).toBe(true);
          for (const production of productions) {
            expect(drawDiagram(production)).not.toMatch(/NaN|undefined/);
            if (production.body.kind === 'invalid') continue;
            const again = parseGrammar(printProduction(production));
            expect(withoutPlaces(again)).toEqual({
              productions: [withoutPlaces(production)],
              errors: [],
            });
          }
        },
      ),
      fuzzing(5000),
    );
  },
  FUZZ_TIMEOUT,
);
