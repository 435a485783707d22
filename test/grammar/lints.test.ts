// What plain `spec-lint` tells the author of a grammar who comes from another notation.
import { expect, test } from 'vitest';
import { parseGrammar } from '../../src/grammar/parse.js';
import { printExpression } from '../../src/grammar/print.js';
import { findings, grammarBlock } from '../support/books.js';

async function said(chapter: string, bindings?: string) {
  const all = await findings({
    'src/a.md': `# A\n\n${chapter}`,
    ...(bindings !== undefined && {
      'book.toml': '[preprocessor.spec]\ngrammar-bindings = "b.toml"\n',
      'b.toml': bindings,
    }),
  });
  return all
    .filter(({ rule }) => rule.startsWith('grammar'))
    .map(({ rule, file, line, message }) => `${rule} ${file}:${line} ${message}`);
}

test.each([
  ['A -> B / C', 'Separate alternatives with `|`'],
  ['A -> B - C', '`A _except [B]_`'],
  ['A -> &B C', '`!( !B )`'],
  ['A -> bare-key', 'A name cannot hold `-`'],
  ['A -> "if"', '`if`, not "if"'],
  ['A -> %x20', '`U+0020`'],
  ['A -> B { C }', '`( A )*`'],
  ['D ::= B', 'Write `->` in place of `::=`'],
  ['D = B', 'Write `->` in place of `=`'],
  ['<d> ::= <b>', '`Name ->`'],
  ['bare-key -> B', 'A name cannot hold `-`'],
])('%s says how this notation writes it', (text, advice) => {
  expect(parseGrammar(text).errors).toMatchObject([{ message: expect.stringContaining(advice) }]);
});

test('`X ?` is an error, but can be run', () => {
  const { productions, errors } = parseGrammar('A -> B ? ( C ) *');
  expect([printExpression(productions[0]!.body), errors.length]).toEqual(['B? ( C )*', 2]);
});

test.each([
  ['`let` [ Init ]', 'write `Init?`.'],
  ['`let` [ `,` Init ]', 'write ( `,` Init )?.'],
  ['Init [ `;` ]', 'write `;`?.'],
])('%s is meant to be optional', async (body, advice) => {
  expect(await said(grammarBlock(`@root A -> ${body}\n\nInit -> \`=\` \`x\``))).toEqual([
    expect.stringContaining(advice),
  ]);
});

test('a set of characters or tokens is a set', async () => {
  const grammar = '@root A -> [Sign `x`] ~[`y`] [`if` `do`] [`a`-`z`]\n\nSign -> `+` | `-`';
  expect(await said(grammarBlock(grammar))).toEqual([]);
});

test('a token outside the lexer is reported, unless the grammar has no tokens', async () => {
  const block = grammarBlock('@root NUMBER -> DIGIT+\n\nDIGIT -> [`0`-`9`]', 'lexical');
  expect(await said(block)).toEqual([
    expect.stringMatching(/^grammar-category src.a.md:4 .*grammar,lexer/),
  ]);
  expect(await said(block, 'tokens.mode = "characters"')).toEqual([]);
  expect(await said(grammarBlock('@root Stars -> `*`+'))).toEqual([]);
});

test('a production is used by an "except" and by the bindings', async () => {
  const block = (suffix: string) =>
    grammarBlock(`@root NAME -> \`a\`+${suffix}\n\nKEYWORD -> WORD\n\nWORD -> \`aa\``, 'lexer');
  expect(await said(block(' _except [KEYWORD]_'))).toEqual([]);
  expect(await said(block(''), 'tokens.skip = "KEYWORD"')).toEqual([]);
  expect(await said(block(''), 'avoid = ["KEYWORD"]\ntokens.skip = "`KEYWORD`"')).toHaveLength(2);
});

test.each([
  ['\nstart = 1', 'b.toml:2 `start` must be a string.'],
  ['\nstart = ', 'b.toml:2 '],
  ['[token]', 'b.toml:1 Unknown key `token`. Did you mean `tokens`?'],
  [
    '[conditions.A]\nrestates = "a.ruel"',
    'b.toml:2 The book has no rule `a.ruel`. Did you mean `a.rule`?',
  ],
])('bindings with %j are a finding in their file', async (bindings, finding) => {
  expect(await said(`r[a.rule]\n${grammarBlock('@root A -> `a`')}`, bindings)).toEqual([
    expect.stringContaining(`grammar-bindings ${finding}`),
  ]);
});

test('only a label in the case of a hidden production is reported', async () => {
  const chapter = `r[string]\n${grammarBlock('@root String -> `a`')}\n[string], [grammar-String], [a](String).\n\n[String]\n`;
  expect(await said(chapter)).toEqual([expect.stringMatching(/^grammar-link-hidden src.a.md:10 /)]);
});

test('a name with a hyphen gets no advice on the case of its first word', async () => {
  expect(await said(grammarBlock('@root bare-key -> `a`'))).toEqual([
    expect.stringContaining('A name cannot hold `-`'),
  ]);
});
