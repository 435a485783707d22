import { describe, expect, test } from 'vitest';
import { groupBy } from '../../src/base/collections.js';
import { comparisonText } from '../../src/grammar-runner/against/text.js';
import { examplesOf, runExample } from '../../src/grammar-runner/examples.js';
import { compareWithRustc } from '../../src/grammar-runner/rustc/compare.js';
import { compileAll, parseAll } from '../../src/grammar-runner/rustc/compiler.js';
import { grammarBlock } from '../support/books.js';
import { available, hasCorpus, run } from '../support/tools.js';
import { languageIn, languageOf, referenceSnapshot } from './support.js';

const { env } = process;
const rustc = { env, edition: '2021' };
const hasRustc = available(
  'rustc',
  run('sh', ['-c', 'rustc --version']).status === 0,
  'install Rust',
);

// It lacks the comma that may end a list, and lets a function have `unsafe` before `const`.
const TINY_RUST = {
  'book.toml': '[preprocessor.spec]\ngrammar-bindings = "b.toml"',
  'b.toml': '[tokens]\ntoken = "NAME | [U+0021-U+007E]"\n[fillers]\nNAME = "x"',
  'src/a.md':
    grammarBlock(
      '@root Crate -> Enum | Function\n\nEnum -> `enum` Name `{` ( Name ( `,` Name )* )? `}`\n\nFunction -> `unsafe`? `const`? `fn` Name `(` `)` `{` `}`\n\nName -> NAME _except `enum`, `fn`, `const` or `unsafe`_',
    ) + grammarBlock('NAME -> [`a`-`z`]+', 'lexer'),
};

test('a compiler that is missing is named', async () => {
  await expect(parseAll({ ...rustc, env: { RUSTC: 'no-such-rustc' } }, [''])).rejects.toThrow(
    '`no-such-rustc` cannot be started',
  );
});

describe.skipIf(!hasRustc)('rustc', { timeout: 600_000 }, () => {
  test('answers for each program, also after an error of its lexer', async () => {
    const programs = [
      'fn f() { yield }',
      'fn f() { ( }',
      'fn f() { nowhere }',
      'fn',
      'fn f() { "',
      '',
    ];
    const answers = await parseAll(rustc, programs);
    expect(answers.map((answer) => answer && (answer.code ?? answer.line))).toEqual([
      'E0658',
      1,
      undefined,
      1,
      'E0765',
      undefined,
    ]);
  });

  test('finds the errors of a late pass behind those of an early one', async () => {
    const answers = await compileAll(rustc, ['fn f() { 1 }', 'use nowhere;', 'fn f() {}']);
    expect(answers.map((answer) => answer?.code)).toEqual(['E0308', 'E0432', undefined]);
  });

  test('shows where a grammar is too strict and too loose, the same for the same seed', async () => {
    const shown = { language: await languageOf(TINY_RUST), nameOf: String };
    const comparison = await compareWithRustc(shown, { env, seed: 1, inputs: 400 });
    expect(comparison.differences).toContainEqual(
      expect.objectContaining({
        kind: 'too-strict',
        production: 'Enum',
        input: 'enum x { x , }',
        file: 'src/a.md',
      }),
    );
    expect(comparison.differences).toContainEqual(
      expect.objectContaining({
        kind: 'too-loose',
        production: 'Function',
        input: 'unsafe const fn x ( ) { }',
      }),
    );
    expect(comparisonText(comparison)).toContain('\n      enum x { x , }\n');
    expect(await compareWithRustc(shown, { env, seed: 1, inputs: 400 })).toEqual(comparison);
  });

  test.skipIf(!hasCorpus())(
    'parses no example of the Reference that the grammar rejects',
    async () => {
      const language = await languageIn(referenceSnapshot());
      const rejected = examplesOf(language).filter(
        (example) => runExample(language, example).verdict !== 'accepted',
      );
      expect(rejected.length).toBeGreaterThan(0);
      for (const [edition, examples] of groupBy(rejected, ({ variant }) => variant!)) {
        const answers = await parseAll(
          { env, edition },
          examples.map(({ text }) => text),
        );
        expect(examples.filter((_, index) => !answers[index]).map(({ text }) => text)).toEqual([]);
      }
    },
  );
});
