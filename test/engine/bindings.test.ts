import { describe, expect, test } from 'vitest';
import { accepted, engineOf } from './support.js';

const WORD = '\nWORD -> [`a`-`z`]+';

describe('a note that is not bound', () => {
  test.each([
    ['S -> `go` <a place> | `stop`', 'go stop', '[prose]\n"a place" = "EXPRESSION"'],
    [
      'S -> `go` WORD _in any case_ | `stop`',
      'go go',
      '[suffixes]\n"in any case" = { except = "EXPRESSION" }',
    ],
    [
      'S -> `go` WORD _except a [verb][lex.verb]_ | `stop`',
      'go up',
      '[links]\n"lex.verb" = "EXPRESSION"',
    ],
    ['S -> `go` Place | `stop`', 'go up', undefined],
    [
      'S -> `go` WORD _except [Odd]_ | `stop`\nOdd -> <odd> WORD?',
      'go up',
      '[prose]\n"odd" = "EXPRESSION"',
    ],
  ])('in %j stops only what depends on it', (grammar, text, lines) => {
    const engine = engineOf(grammar + WORD, '[tokens]\ntoken = "WORD"');
    expect(engine.parse(text)).toMatchObject({ verdict: 'cannot-run', gaps: [{ lines }] });
    expect([engine.verdict('stop'), engine.verdict('stop go')]).toEqual(['accepted', 'rejected']);
  });

  test('is placed in its grammar block', () => {
    const grammar = 'NAME -> `_` <a letter>';
    expect(engineOf(grammar).parse('_a')).toMatchObject({
      gaps: [{ production: 'NAME', span: { start: 12, end: 22 } }],
    });
    expect(engineOf(grammar).verdict('a')).toBe('rejected');
  });

  test('"except" with more words is not read as a plain one', () => {
    expect(engineOf(`S -> WORD _except \`a\` or ending in \`b\`_${WORD}`).verdict('cb')).toBe(
      'cannot-run',
    );
  });
});

test('"except" with code spans and links needs no binding', () => {
  const engine = engineOf(
    `S -> WORD _except \`a\`, \`b\`, [C] and [the d][grammar-D]_\nC -> \`c\`\nD -> \`d\`${WORD}`,
  );
  expect(accepted(engine, [...'abcde'])).toEqual(['e']);
});

test.each([
  ['except = "`a` `b`"', ['a', 'b', 'ba', 'b;']],
  ['not-starting-with = "`a`"', ['b', 'ba', 'b;']],
  ['not-ending-with = "`a`"', ['b', 'ab', 'b;']],
  ['followed-by = "`;`"', ['b;']],
  ['not-followed-by = "`;`"', ['a', 'b', 'ab', 'ba']],
])('a suffix with %s means the same for characters and for tokens', (binding, expected) => {
  for (const name of ['S', 'SS']) {
    const engine = engineOf(
      `${name} -> ( \`a\` | \`b\` )+ _so_ \`;\`?`,
      `[suffixes]\nso = { ${binding} }`,
    );
    expect(accepted(engine, ['a', 'b', 'ab', 'ba', 'b;']), name).toEqual(expected);
  }
});

test('prose is an expression or a Unicode property', () => {
  const engine = engineOf(
    'NAME -> <a letter> <a digit>',
    '[prose]\n"a letter" = { property = "Script=Greek" }\n"a digit" = "[`0`-`9`]"',
  );
  expect(accepted(engine, ['λ1', 'a1', 'λλ'])).toEqual(['λ1']);
});

describe('tokens', () => {
  const grammar = `
    S -> ( Type | WORD \`>\` \`>\` | DOC )*
    Type -> WORD ( \`<\` Type \`>\` )?
    TOKEN -> BAD | \`>>\` | \`>\` | \`<\` | WORD
    BAD -> \`goto\`
    NOTE -> DOC | \`#\`
    DOC -> \`##\`
    HEAD -> \`%\`${WORD}`;
  const toml = `
    [tokens]
    preamble = ["HEAD"]
    skip = "\` \` | NOTE"
    token = "TOKEN"
    keep = ["DOC"]
    errors = ["BAD"]
    [split]
    tokens = "\`>>\`"
    into = "\`>\`"
    in = ["Type"]
    [variants.old]
    without = ["BAD"]`;
  const engine = engineOf(grammar, toml);

  test('split only in the productions that are named', () => {
    expect(accepted(engine, ['a<b<c>>', 'a >>', 'a > >', 'a<b>>'])).toEqual(['a<b<c>>', 'a > >']);
  });

  test('are skipped, kept or refused by the production that matched', () => {
    expect(accepted(engine, ['%a', 'a %', 'a<#b>', 'a<##b>', 'a ## b', 'goto'])).toEqual([
      '%a',
      'a<#b>',
      'a ## b',
    ]);
    expect(engine.parse('a goto')).toMatchObject({
      start: 2,
      end: 6,
      inProgress: [{ name: 'BAD' }, { name: 'S' }],
    });
    expect(engineOf(grammar, toml, 'old').verdict('goto')).toBe('accepted');
  });
});

test('a variant loses alternatives and what footnotes mark, as does one that is like it', () => {
  const grammar = 'S -> `a` | `b` | `c` | `d`[^new] | `e`?[^new] `f`';
  const toml = `
    [variants.two]
    remove = { S = "\`a\`" }
    without-footnotes = ["new"]
    [variants.one]
    like = "two"
    remove = { S = "\`b\`" }
    with-footnotes = ["new"]`;
  const texts = ['a', 'b', 'c', 'd', 'ef', 'f'];
  expect(accepted(engineOf(grammar, toml, 'two'), texts)).toEqual(['b', 'c', 'f']);
  expect(accepted(engineOf(grammar, toml, 'one'), texts)).toEqual(['c', 'd', 'ef', 'f']);
});

test('the bindings add alternatives, and supply only what the grammar lacks', () => {
  const engine = engineOf(
    'S -> AA | BB\nAA -> `a`',
    '[add]\nS = "`c`"\n[supply]\nAA = "`x`"\nBB = "`b`"',
  );
  expect(accepted(engine, [...'abcx'])).toEqual([...'abc']);
});

test.each([
  ['\nstrat = "S"', 'bindings.toml:2: Unknown key `strat`'],
  ['\n[token]\n', 'bindings.toml:2: Unknown key `token`'],
  ['[tokens]\nkeep = "A"', 'bindings.toml:2: `tokens.keep` must be a list of strings.'],
  ['[tokens]\nskip = "( A"', 'bindings.toml:2: In `skip`: This group is not closed.'],
  ['[prose]\nx = { property = "Nice" }', 'bindings.toml:2: `Nice` is not a Unicode property.'],
  ['[prose]\nx = 1', 'bindings.toml:2: `prose.x` must be an expression'],
  ['variant = "b"\n[variants.a]', 'bindings.toml:1: There is no variant `b`.'],
  ['\n[variants.a]\nlike = "a"', 'bindings.toml:3: The variant `a` is like itself.'],
  ['start = ', 'bindings.toml:1:'],
])('the bindings %j are refused at their line', (toml, message) => {
  expect(() => engineOf('S -> `a`', toml)).toThrow(message);
});
