import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import type { Judgement } from '../../src/grammar/compare/verdict.js';
import { parseGrammar } from '../../src/grammar/parse.js';
import { parseBindings } from '../../src/grammar-runner/bindings.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';
import { allTexts, derives, matchesWhole, pegOutcome, sentences } from './enumeration.js';
import { comparisonOf, definitionsOf } from './support.js';

const SHORT = new Set(allTexts('abc', 4));

function expressions(leaves: string[], wrappers: string[], joints: string[]) {
  return fc.letrec<{ text: string }>((tie) => ({
    text: fc.oneof(
      { maxDepth: 2, depthSize: 'large' },
      fc.constantFrom(...leaves),
      fc
        .tuple(tie('text'), fc.constantFrom(...joints), tie('text'))
        .map((p) => `( ${p.join(' ')} )`),
      fc
        .tuple(tie('text'), fc.constantFrom(...wrappers))
        .map(([body, w]) => `( ${w.replace('X', `( ${body} )`)} )`),
    ),
  })).text;
}

/** Two random expressions seldom match the same. These pairs often do, and sometimes nearly. */
const REWRITES = [
  ['X | Y', 'Y | X'],
  ['X Y | X Z', 'X ( Y | Z )'],
  ['X Y?', 'X | X Y'],
  ['X Y?', 'X Y | X'],
  ['X X*', 'X+'],
  ['X* X', 'X+'],
  ['X ( Y X )*', '( X Y )* X'],
  ['X Y', 'X Y?'],
  ['X? Y', 'Z? Y'],
  ['X', 'X | Y'],
  ['X', 'Y'],
  ['X', 'X'],
  ['X', 'X'],
];

function edits(expression: fc.Arbitrary<string>, more: string[][] = []) {
  return fc
    .tuple(fc.constantFrom(...REWRITES, ...more), expression, expression, expression)
    .map(([pair, X, Y, Z]) =>
      pair.map((text) => text.replace(/\b[XYZ]\b/g, (name) => `( ${{ X, Y, Z }[name]} )`)),
    );
}

const versions = (productions: Record<string, fc.Arbitrary<string[]>>) =>
  fc.record(productions).map((bodies) =>
    [0, 1].map((side) =>
      Object.entries(bodies)
        .map(([name, pair]) => `${name} -> ${pair[side]}`)
        .join('\n'),
    ),
  );

function check(
  { verdict, gained, lost, prefix }: Judgement,
  [old, now]: ((text: string) => boolean)[],
  tally: Record<string, number>,
) {
  const differs = [...SHORT].some((text) => old!(text) !== now!(text));
  const kind =
    verdict.through || prefix !== undefined
      ? 'explained'
      : `${verdict.equivalent} ${differs ? 'differing' : 'same'}`;
  tally[kind] = (tally[kind] ?? 0) + 1;
  if (verdict.equivalent) expect(differs).toBe(false);
  expect(verdict.equivalent === false).toBe(gained.length + lost.length > 0);
  for (const [witnesses, sides] of [
    [gained, [false, true]],
    [lost, [true, false]],
  ] as const) {
    for (const { tokens, symbols } of witnesses) {
      const text = tokens.map((token) => token.text).join('');
      expect([old!(text), now!(text)], `${symbols}: ${text}`).toEqual(sides);
    }
  }
}

/** Undecided is never wrong, so the test would pass if nothing were ever decided. */
function expectDecided(tally: Record<string, number>, provedForEachOpen: number) {
  if (process.env.FUZZ_SECONDS) console.log(tally);
  expect(tally['true same']).toBeGreaterThan(provedForEachOpen * (tally['null same'] ?? 0));
  expect(tally['false differing']).toBeGreaterThan(3 * (tally['null differing'] ?? 0));
}

test('verdicts on syntax agree with enumeration', { timeout: FUZZ_TIMEOUT }, () => {
  const expression = expressions(
    ['`a`', '`b`', '`a`', '`b`', 'P', 'Q', 'R', 'LETTER'],
    ['X?', 'X*', 'X+', 'X{2..=3}', 'X _except `a`_'],
    ['', '|'],
  );
  const grammars = versions({
    P: edits(expression, [
      ['P X | Y', 'Y X*'],
      ['X P | Y', 'X* Y'],
      ['X P | Y', 'Y X*'],
    ]),
    Q: edits(expression),
    R: expression.map((text) => [text, text]),
    LETTER: fc.constantFrom(['`b` | `c`', '`b` | `c`'], ['`c`', '`c`'], ['`c`', '`c` | `a`']),
  });
  const tally = {};
  fc.assert(
    fc.property(grammars, ([before, after]) => {
      const grammar = [before!, after!].map((text) => definitionsOf(text));
      const known = grammar.map((each) => sentences(each, SHORT));
      const accepts = (name: string) =>
        grammar.map(
          (each, side) => (text: string) =>
            SHORT.has(text) ? known[side]!.get(name)!.has(text) : derives(each, name, text),
        );
      const { judge } = comparisonOf(before!, after!);
      for (const name of ['P', 'Q']) check(judge(name), accepts(name), tally);
    }),
    fuzzing(100),
  );
  expectDecided(tally, 5);
});

test(
  'verdicts on syntax with cuts and lookaheads agree with the engine',
  { timeout: FUZZ_TIMEOUT },
  () => {
    const expression = (...names: string[]) =>
      expressions(['`a`', '`b`', '`c`', ...names], ['X?', 'X*', 'X{1..=2}', '!X'], ['', '|', '^']);
    const grammars = versions({
      P: edits(expression('Q'), [
        ['X ^ Y | X Z', 'X Z | X ^ Y'],
        ['( X ^ Y | Z ) | X', 'X ^ Y | Z | X'],
        ['( X ^ Y )? Z', 'Z | X ^ Y Z'],
        ['( X ^ Y )* Z', '( X Y )* Z'],
      ]),
      Q: expression().map((text) => [text, text]),
    });
    const tally = {};
    fc.assert(
      fc.property(grammars, ([before, after]) => {
        const accepts = [before!, after!].map((grammar) => {
          const { productions } = parseGrammar(`${grammar}\nLetters -> \`a\` \`b\` \`c\``);
          const engine = new Engine(
            productions.map((production) => ({ production, lexer: false })),
            parseBindings('start = "P"'),
          );
          return (text: string) => engine.verdict([...text].join(' '), 'P') === 'accepted';
        });
        check(comparisonOf(before!, after!).judge('P'), accepts, tally);
      }),
      fuzzing(40),
    );
    expect(Object.keys(tally)).toEqual(expect.arrayContaining(['true same', 'false differing']));
  },
);

test('verdicts on the lexer agree with running the PEG', { timeout: FUZZ_TIMEOUT }, () => {
  const expression = (...names: string[]) =>
    expressions(
      ['`a`', '`b`', '`ab`', '~`a`', ...names],
      ['X?', 'X*', 'X+', 'X{2..=3}', '!X'],
      ['', '', '|', '|', '^'],
    );
  const grammars = versions({
    TOP: edits(expression('PART', '( `b` TOP )'), [['X | !X Y', 'X | Y']]),
    PART: edits(expression('( `a` PART )')),
  });
  const tally = {};
  fc.assert(
    fc.property(grammars, ([before, after]) => {
      const grammar = [before!, after!].map(definitionsOf);
      const { judge } = comparisonOf(before!, after!);
      for (const name of ['TOP', 'PART']) {
        const judgement = judge(name);
        check(
          judgement,
          grammar.map((each) => (text) => matchesWhole(each, each.get(name)!.body, text)),
          tally,
        );
        const { prefix, verdict } = judgement;
        if (prefix !== undefined) {
          const [old, now] = grammar.map((each) => pegOutcome(each, each.get(name)!.body, prefix));
          expect(now).not.toBe(old);
        }
        if (!verdict.equivalent) continue;
        const [old, now] = grammar.map((each) =>
          [...SHORT].map((text) => pegOutcome(each, each.get(name)!.body, text)),
        );
        expect(now).toEqual(old);
      }
    }),
    fuzzing(30),
  );
  // Many of these repeat something that may be empty, which is never proved.
  expectDecided(tally, 0.4);
});
