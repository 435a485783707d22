import { describe, expect, test } from 'vitest';
import { alternativesAmong, nodesWithin } from '../../src/engine/sampling/alternatives.js';
import { oneLine } from '../../src/engine/describe.js';
import type { Acceptance, Rejection } from '../../src/engine/outcome.js';
import type { Expression } from '../../src/grammar/ast.js';
import { accepted, engineOf, SUMS } from './support.js';

describe('with no bindings', () => {
  const sums = engineOf(SUMS);

  test('white space is skipped, and the longest token wins', () => {
    expect(accepted(sums, ['1+iffy', ' ( a\n+ 12 )\u3000', 'if', '1 2', '1 +', ''])).toEqual([
      '1+iffy',
      ' ( a\n+ 12 )\u3000',
    ]);
    const engine = engineOf('S -> `<` `=` | `<=` `!`');
    expect(accepted(engine, ['< =', '<=', '<=!'])).toEqual(['< =', '<=!']);
  });

  test('a derivation lists productions and tokens in reading order', () => {
    const { derivation, ambiguous } = sums.parse('a + 1', { tree: true }) as Acceptance;
    expect(
      derivation!.map(({ depth, name, start, end }) => `${depth} ${name} ${start}-${end}`),
    ).toEqual([
      '0 Sum 0-5',
      '1 Sum 0-1',
      '2 Term 0-1',
      '3 NAME 0-1',
      '1 `+` 2-3',
      '1 Term 4-5',
      '2 NUMBER 4-5',
    ]);
    expect(ambiguous).toBe(false);
    expect(engineOf('E -> E `-` E | `x`').parse('x-x-x', { tree: true })).toMatchObject({
      ambiguous: true,
    });
  });

  test('a rejection has the furthest place, what was expected, and what was in progress', () => {
    expect(sums.parse('1 + (2 + )')).toEqual({
      verdict: 'rejected',
      start: 9,
      end: 10,
      message: 'Unexpected `)`.',
      expected: ['NAME _except `if`_', 'NUMBER', '`(`'],
      inProgress: [
        { name: 'Sum', start: 5 },
        { name: 'Term', start: 4 },
      ],
    });
    expect(sums.parse('1 2')).toMatchObject({ start: 2, expected: ['`+`', 'the end of the text'] });
    expect(sums.parse('(1 ')).toMatchObject({ start: 2, message: 'The text ends too early.' });
    expect(sums.parse('1 😀')).toMatchObject({
      start: 2,
      end: 4,
      message: 'Unexpected `😀`. No token matches here.',
    });
  });

  test('a start that does not exist is an error with a suggestion', () => {
    expect(() => sums.parse('1', { start: 'Tern' })).toThrow('Did you mean `Term`?');
  });
});

describe('lexer productions', () => {
  test('a name tests the whole token, with its alternatives apart', () => {
    const engine = engineOf(
      'S -> WORD _except [KEY]_\nWORD -> [`a`-`z`]+\nKEY -> SHORT | `async`\nSHORT -> `as`',
    );
    expect(accepted(engine, ['as', 'async', 'ask'])).toEqual(['ask']);
    expect(accepted(engine, ['as', 'async', 'async\n', 'ask'], 'KEY')).toEqual([
      'as',
      'async',
      'async\n',
    ]);
    expect(engine.prefix('async', 'KEY')).toEqual({ verdict: 'accepted', end: 2 });
  });

  test('a repeat gives nothing back, but the old lazy one stops early', () => {
    expect(accepted(engineOf('AA -> `a`* `a`'), ['a', 'aa'])).toEqual([]);
    expect(accepted(engineOf('AA -> `<` ( ~`!` )+? `>`'), ['<a>', '<>>', '<>', '<a>>'])).toEqual([
      '<a>',
      '<>>',
    ]);
  });

  test('a count is read by the productions that are called', () => {
    const engine = engineOf(
      'RAW -> `#`{n:1..=3} `"` BODY `"` `#`{n}\nBODY -> ( !( `"` `#`{n} ) ~`!` )*',
    );
    expect(accepted(engine, ['#"a"#', '##"a"#b"##', '##"a"#', '#"a"#"#'])).toEqual([
      '#"a"#',
      '##"a"#b"##',
    ]);
    expect(engine.verdict('"', 'BODY')).toBe('cannot-run');
  });

  test('a cut that fails is an error in the lexer, and no match in a test', () => {
    const engine = engineOf(
      'S -> ( TEXT | WORD | `"` )*\nTEXT -> `c"` ^ `x`* `"`\nWORD -> `c`',
      '[tokens]\ntoken = "TEXT | WORD | `\\"`"',
    );
    expect(engine.parse('c"xy"')).toMatchObject({
      verdict: 'rejected',
      start: 3,
      expected: ['`x`', '`"`'],
      inProgress: [
        { name: 'TEXT', start: 0 },
        { name: 'S', start: 0 },
      ],
    });
    expect(accepted(engine, ['c "', 'c"', 'c"x"'])).toEqual(['c "', 'c"x"']);
  });

  test('left recursion grows', () => {
    expect(
      accepted(engineOf('LIST -> ITEMS `;`\nITEMS -> ITEMS `,` `a` | `a`'), [
        'a;',
        'a,a,a;',
        'a,;',
      ]),
    ).toEqual(['a;', 'a,a,a;']);
  });

  test('as a start, they give a tree or a place', () => {
    const engine = engineOf('PAIR -> DIGIT `,` DIGIT\nDIGIT -> [`0`-`9`]');
    const { derivation } = engine.parse('1,2', { tree: true }) as Acceptance;
    expect(derivation!.map(({ depth, name, start }) => [depth, name, start])).toEqual([
      [0, 'PAIR', 0],
      [1, 'DIGIT', 0],
      [1, 'DIGIT', 2],
    ]);
    expect(engine.parse('1,x')).toMatchObject({
      start: 2,
      expected: ['DIGIT'],
      inProgress: [{ name: 'PAIR' }],
    });
    expect(engine.parse('1,23')).toMatchObject({ start: 3, expected: ['the end of the text'] });
  });
});

describe('syntax productions', () => {
  test('a count holds across productions', () => {
    const engine = engineOf('S -> `a`{n:1..} Rest\nRest -> `b`{n} `c`{n}');
    expect(accepted(engine, ['abc', 'aabbcc', 'aabbc', 'abbcc'])).toEqual(['abc', 'aabbcc']);
    expect(engine.verdict(['a', 'b', 'c'].map((letter) => letter.repeat(40)).join(''))).toBe(
      'cannot-run',
    );
  });

  test('a huge repeat is not written out', () => {
    const engine = engineOf('S -> `a`{2..=4000000000} | `b`{1000000..}');
    expect(['a', 'aaa', 'bb', 'a'.repeat(400)].map((text) => engine.verdict(text))).toEqual([
      'rejected',
      'accepted',
      'rejected',
      'cannot-run',
    ]);
  });

  test('a cut closes the later alternatives, and the way past a repeat', () => {
    expect(accepted(engineOf('S -> `a` ^ `b` | `a` `c` | `c`'), ['ab', 'ac', 'c'])).toEqual([
      'ab',
      'c',
    ]);
    expect(accepted(engineOf('S -> ( `a` ^ `b` )* `a`? `c`'), ['ababc', 'abac', 'c'])).toEqual([
      'ababc',
      'c',
    ]);
  });

  test('a lexer production that matches nothing takes no token', () => {
    const engine = engineOf('S -> ( `a` ( `;` | EOF ) )+\nEOF -> ![U+0000-U+10FFFF]');
    expect(accepted(engine, ['a; a ', 'a a', 'a;'])).toEqual(['a; a ', 'a;']);
  });

  test('a production that excludes itself has no verdict', () => {
    expect(engineOf('S -> ( `a` `b` ) _except [S]_').verdict('ab')).toBe('cannot-run');
    expect(engineOf('S -> !S').verdict('')).toBe('cannot-run');
  });
});

describe('limits', () => {
  test('deep nesting is parsed, and shown, without the stack', () => {
    const text = `${'('.repeat(15_000)}1${')'.repeat(15_000)}`;
    const { derivation } = engineOf(SUMS).parse(text, { tree: true }) as Acceptance;
    expect(derivation!.find(({ name }) => name === 'NUMBER')!.depth).toBe(30_002);
  });

  test('the engine gives up on deep or endless work, and runs on afterwards', () => {
    const engine = engineOf('NEST -> `(` NEST `)` | `(` NEST `]` | `x`');
    expect(engine.verdict(`${'('.repeat(10_000)}x${')'.repeat(10_000)}`)).toBe('gave-up');
    expect(engine.verdict(`${'('.repeat(60)}y`, 'NEST', 100_000)).toBe('gave-up');
    expect(engine.verdict('((x)]')).toBe('accepted');
    expect(engineOf('E -> E E | `x`').verdict('x'.repeat(300), 'E', 100_000)).toBe('gave-up');
  });
});

test('offsets count in the text as it was given', () => {
  const engine = engineOf(SUMS, '[tokens]\nfold-crlf = true\nskip = "U+000A"');
  const text = '\uFEFF1\r\n+\r\n\r\n)';
  const { start, end } = engine.parse(text) as Rejection;
  expect(text.slice(start, end)).toBe(')');
  expect(engine.lex(text)).toEqual({
    verdict: 'accepted',
    tokens: [
      { start: 1, end: 2 },
      { start: 4, end: 5 },
      { start: 9, end: 10 },
    ],
  });
});

test('each alternative that a derivation goes through is used, also within a long token', () => {
  const engine = engineOf(`
    S -> ( TEXT | \`x\` | Same | \`y\` \`!\` | \`y\` )*
    Same -> \`x\`
    TEXT -> \`"\` ( [\`a\`-\`m\`] | [\`n\`-\`z\`] | \`0\` \`!\` | \`0\` | \`1\` )* \`"\``);
  const unused = (text: string) => {
    const used = new Set<Expression>();
    engine.parse(text, { used });
    return alternativesAmong(engine, nodesWithin(engine, [engine.rule().body]))
      .filter(({ expression }) => !used.has(expression))
      .map(({ expression }) => oneLine(expression));
  };
  expect(unused('x y "aaaaaaaaaaaaaaaaza0a"')).toEqual(['`y` `!`', '`0` `!`', '`1`']);
  expect(unused('x "a" !')).toHaveLength(10);
});

test('a rejection names the "except" that refused what came before', () => {
  const engine = engineOf('S -> `if` E _except [Pair]_ `;`\nE -> `x` | Pair\nPair -> E `,` `x`');
  expect(engine.parse('if x, x;')).toMatchObject({
    message: 'Unexpected `;`. The text before it is not matched by E _except [Pair]_.',
    inProgress: [{ name: 'S' }],
  });
});

test('a rejection within a token expects each terminal that had begun', () => {
  const engine = engineOf('TEXT -> `"` ( `\\n` | `\\t` | `a` )* `"`');
  expect(engine.parse('"a\\q"')).toMatchObject({ start: 3, expected: ['`\\n`', '`\\t`'] });
});
