import { expect, test } from 'vitest';
import { seeded } from '../../src/engine/sampling/random.js';
import { Sampler } from '../../src/engine/sampling/sampler.js';
import { printExpression } from '../../src/grammar/print.js';
import { walk } from '../../src/grammar/walk.js';
import { accepted, engineOf, SUMS } from './support.js';

const samplerOf = (grammar: string, toml?: string) => new Sampler(engineOf(grammar, toml));

test('samples cover the alternatives of a production, or with `deep`, all below it', () => {
  const sampler = samplerOf(SUMS);
  expect(sampler.samples('Sum')).toMatchObject({ sentences: ['1', '1 + 1'], missed: [] });
  expect(sampler.samples('Sum', { deep: true }).sentences).toEqual(['1', '1 + 1', 'a', '( 1 )']);
});

test('a sample heeds "except", lookahead and counts', () => {
  const sampler = samplerOf(
    'S -> WORD _except `a`_\nWORD -> [`a`-`b`]\nRAW -> `#`{n:2..} !`a` [`a`-`z`] `#`{n}',
  );
  expect(sampler.shortest('S')).toBe('b');
  expect(sampler.shortest('RAW')).toMatch(/^(#{2,})[b-z]\1$/);
});

test('an alternative that no text can use is told from one that none was found for', () => {
  const { sentences, missed, impossible } = samplerOf(
    'S -> `a` | `$b` | !`a` `a` | Loop\nLoop -> `a` Loop',
    '[tokens]\ntoken = "[`a` `b` `$`]"',
  ).samples();
  const print = (all: typeof missed) => all.map(({ expression }) => printExpression(expression));
  expect([sentences, print(missed), print(impossible)]).toEqual([
    ['a'],
    ['!`a` `a`'],
    ['`$b`', 'Loop'],
  ]);
});

test('a production that cannot be run has its gaps in place of samples', () => {
  expect(samplerOf('NAME -> <a letter>+').samples()).toMatchObject({
    sentences: [],
    gaps: [{ production: 'NAME' }],
  });
});

test('a sentence goes through any expression, in any start, with fillers elsewhere', () => {
  const sampler = samplerOf(
    'S -> `let` Value `=` Value\nValue -> NUMBER | `[` ( Value `,` )* `]`\nNUMBER -> [`0`-`9`]',
    '[fillers]\nValue = "7"\nNUMBER = "no number"',
  );
  const texts: unknown[] = [];
  walk(sampler.engine.definitions[1]!.production.body, (expression) => {
    if (expression.kind === 'repeat') texts.push(sampler.through(expression, 'S'));
  });
  expect(texts).toEqual(['let [ 7 , ] = 7']);
  expect(sampler.through('NUMBER', 'S')).toBe('let 1 = 7');
  expect(sampler.through('S', 'Value')).toBeUndefined();
});

test('variations come nearest first, down to a depth', () => {
  const sampler = samplerOf('S -> `(` A `)`\nA -> `a` B*\nB -> `b` | `c` C\nC -> `d` | `e`');
  expect([...sampler.variations('A', { start: 'S', depth: 1 })]).toEqual([
    '( a )',
    '( a b )',
    '( a b b )',
    '( a c d )',
  ]);
  expect([...sampler.variations('A', { depth: 2 })].at(-1)).toBe('a c e');
});

test('random sentences are accepted, and follow their seed', () => {
  const sampler = samplerOf(SUMS);
  const run = (seed: number) => {
    const random = seeded(seed);
    return Array.from({ length: 40 }, () => sampler.random(random) ?? '1');
  };
  expect(run(1)).toEqual(run(1));
  expect(run(1)).not.toEqual(run(2));
  expect(accepted(sampler.engine, run(1))).toEqual(run(1));
});

test('a grammar that is too deep has no samples', () => {
  const chain = Array.from({ length: 2500 }, (_, at) => `P${at} -> P${at + 1}\n`).join('');
  expect(samplerOf(`${chain}P2500 -> \`a\``).shortest()).toBeUndefined();
});
