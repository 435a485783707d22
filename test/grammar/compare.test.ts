import { describe, expect, test } from 'vitest';
import { comparisonOf } from './support.js';

const E = '\nE -> `x` | `y`';
const DIGIT = '\nDIGIT -> [`0`-`9`]';

/** The first production is compared. With `LEX`, it is the lexer's. */
function compare(name: string, before: string, after: string) {
  const { verdict } = comparisonOf(`${name} -> ${before}`, `${name} -> ${after}`).judge(name);
  const joined = (sequences: string[][]) => sequences.map((symbols) => symbols.join(' '));
  return { ...verdict, gained: joined(verdict.nowAccepts), lost: joined(verdict.noLongerAccepts) };
}

describe('equivalent', () => {
  test.each([
    ['P', '`<` `>` | `<` X ( `,` X )* `,`? `>`', '`<` ( X `,` )* X? `>`'],
    ['P', 'A A*', 'A+'],
    ['P', 'A{2..4}', 'A A A?'],
    ['P', '[`a`-`c`] U+0064', '( `a` | [`b`-`c`] ) `d`'],
    ['P', 'A ( B | C )* D', 'A Tail\nTail -> ( B | C )* D'],
    ['P', '!A ^ ( B C )', '!A\n  ^ Rest // Why\nRest -> B C'],
    ['P', 'A _but B_ C | A _but B_ D', 'A _but B_ ( C | D )'],
    ['P', '( A ^ B ) C', 'A ^ B ^ C'],
    ['P', 'A[^old]', 'A[^new]'],
    ['P', '`:` B\nB -> ( L `+` )* L?', '`:` B?\nB -> ( L `+` )* L?'],
    ['P', '`a` E' + E, '`a` ( `y` | `x` )' + E],
    ['P', '`if` E | `let` E _except `x`_' + E, '`let` E _except `x`_ | `if` E' + E],
    ['P', 'A*', 'List\nList -> ( A List )?'],
    ['P', 'P `+` A | A', 'A ( `+` A )*'],
    ['P', 'A | `x`\nA -> `y`', 'A\nA -> `y` | `x`'],
    ['P', '`true` | `false`', 'BOOL\nBOOL -> `true` | `false`'],
    ['P', 'NAME\nNAME -> [`a`-`z`]+', 'NAME | `self`\nNAME -> [`a`-`z`]+'],
    ['LEX', 'DIGIT DIGIT*' + DIGIT, '[`0`-`9`]+'],
    ['LEX', '~`"`*', '( !`"` [U+0000-U+10FFFF] )*'],
    ['LEX', '`a` <one> | `b` <other>', '`b` <other> | `a` <one>'],
    ['LEX', '`(` ( LEX | `a` `a`* )* `)`', '`(` ( LEX | `a`+ )* `)`'],
  ])('%s: %j and %j', (name, before, after) => {
    expect(compare(name, before, after)).toMatchObject({
      equivalent: true,
      gained: [],
      lost: [],
      notes: [],
    });
  });

  test('with a note where ordered choice would tell the two apart', () => {
    expect(compare('P', '`go` ( `(` `)` )?', '`go` | `go` `(` `)`')).toMatchObject({
      equivalent: true,
      notes: [
        expect.stringMatching(/ordered choice.* the new version never reaches `go` `\(` `\)`/),
      ],
    });
  });

  test('is not said of a rewrite that uses a changed production', () => {
    expect(compare('P', 'A A*\nA -> `y`', 'A+\nA -> `y` | `x`')).toMatchObject({
      equivalent: null,
      through: ['A'],
      gained: [],
    });
  });
});

test.each([
  ['P', '`impl` Bounds', '`impl` Bounds?', ['`impl`'], []],
  ['P', 'A+', 'A*', [''], []],
  ['P', 'A B | C', 'A B | D | E', ['D', 'E'], ['C']],
  ['P', '[`a`-`z`]', '[`a`-`y`]', [], ['`z`']],
  ['P', '`a` ^ B', '`a` ^ B?', ['`a`'], []],
  ['P', 'A | !B C', 'A | !B C | D', ['D'], []],
  ['P', 'A | B', 'A | B | A B', ['A B'], []],
  ['P', 'A{1..=3}', 'A{1..=4}', ['A A A A'], []],
  ['P', 'E' + E, 'E _except `x`_' + E, [], ['`x`']],
  ['P', 'E `a`' + E, 'E `a` | E `b`' + E, ['E `b`'], []],
  ['P', '`x` `a` | E `b`' + E, 'E `a` | E `b`' + E, ['`y` `a`'], []],
  ['P', '`a` `b`?', '`k` `a` `b`?', ['`k` `a`'], ['`a`']],
  ['P', '`k` `a`', '`k` ( `x` | `y` `z`? | `a` )', ['`k` `x`', '`k` `y`'], []],
  ['P', '`self`', 'NAME\nNAME -> `self` | `me`', ['`me`'], []],
  ['LEX', '`"` ~`"`* `"`', '`"` ~[`"` U+000D]* `"`', [], ['`"` U+000D `"`']],
  ['LEX', '`(` LEX? `)`', '`(` LEX* `)`', ['`(` LEX LEX `)`'], []],
  [
    'P',
    '`if` E _except [F]_\nE -> A | F\nF -> B C',
    '`if` E\nE -> A | F\nF -> B C',
    ['`if` F'],
    [],
  ],
  ['P', '`:` B?\nB -> `a`?', '`:` B*\nB -> `a`?', ['`:` `a` `a`'], []],
  ['LEX', '`as` | `async`', '`as`', [], ['`async`']],
])('%s: %j differs from %j', (name, before, after, gained, lost) => {
  expect(compare(name, before, after)).toMatchObject({ equivalent: false, gained, lost });
});

test.each([
  ['P', 'A', '!B A', 'No difference found in'],
  ['P', '<a letter>', '<a digit>', 'No difference found in'],
  ['P', '<a letter>', '[`a`-`z`]', 'No difference found in'],
  ['P', 'A _but B_', 'A', 'No difference found in'],
  ['P', 'A{n}', 'A*', 'No difference found in'],
  ['P', 'WORD\nWORD -> <a word>', 'WORD | `self`\nWORD -> <a word>', 'No difference found in'],
  ['P', 'A{1000000..}', 'A{1000001..}', 'No difference found in'],
  [
    'P',
    '( A | B )* A ( A | B ){20..=20}',
    '( A* B* )* A ( A | B ){20..=20}',
    'No difference found in',
  ],
  ['P', 'A', 'A (', 'syntax error'],
  ['LEX', '`<` | `<=`', '`<=` | `<`', 'the old version takes `<`, and the new one takes `<` `=`'],
  ['LEX', '`a`', '`a` !`b`', 'At the start of `a` `b`'],
  ['LEX', '`a` ^ `b`', '`a` `b`', 'fails after a cut'],
])('%s: %j against %j is undecided', (name, before, after, words) => {
  const { equivalent, notes } = compare(name, before, after);
  expect(equivalent).toBeNull();
  expect(notes.join()).toContain(words);
});
