import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Expression } from '../../src/grammar/ast.js';
import { compareExpressions } from '../../src/grammar/compare.js';
import { parseGrammar } from '../../src/grammar/parse.js';

/** The first production is compared, and any others are its helpers. */
function side(text: string) {
  const [first, ...helpers] = parseGrammar(`P -> ${text}`).productions;
  return {
    body: first!.body,
    helper: (name: string) => helpers.find((helper) => helper.name === name)?.body,
  };
}

const compare = (before: string, after: string) => compareExpressions(side(before), side(after));

test.each([
  ['`<` `>` | `<` X ( `,` X )* `,`? `>`', '`<` ( X `,` )* X? `>`'],
  ['A A*', 'A+'],
  ['A{2..4}', 'A A A?'],
  ['[`a`-`c`] U+0064', '( `a` | [`b`-`c`] ) `d`'],
  ['A ( B | C )* D', 'A Tail\nTail -> ( B | C )* D'],
  ['!A ^ ( B C )', '!A\n  ^ Rest // Why\nRest -> B C'],
  ['A _but B_ C | A _but B_ D', 'A _but B_ ( C | D )'],
  ['A[^old]', 'A[^new]'],
])('%j is equivalent to %j', (before, after) => {
  expect(compare(before, after)).toMatchObject({
    equivalent: true,
    nowAccepts: [],
    noLongerAccepts: [],
  });
});

test.each([
  ['`impl` Bounds', '`impl` Bounds?', [['`impl`']], []],
  ['A+', 'A*', [[]], []],
  ['A B | C', 'A B | D | E', [['D'], ['E']], [['C']]],
  ['[`a`-`z`]', '[`a`-`y`]', [], [['`z`']]],
  ['`a` ^ B', '`a` ^ B?', [['`a`']], []],
  ['A _but B_ C', 'A _but B_ C?', [['A _but B_']], []],
  ['A | !B C', 'A | !B C | D', [['D']], []],
])('%j differs from %j', (before, after, nowAccepts, noLongerAccepts) => {
  expect(compare(before, after)).toMatchObject({ equivalent: false, nowAccepts, noLongerAccepts });
});

test.each([
  ['A', '!B A', 'Added: lookahead !B'],
  ['!A B', 'B !A', 'lookahead'],
  ['!A B', '!A ( A | B )', 'lookahead'],
  ['A B', 'A ^ B', 'Added: cut'],
  ['A ^ ( B | C )', 'A ^ B | A ^ C', 'cut'],
  ['( A ^ B ) C', 'A ^ B C', 'cut'],
  ['<a letter>', '<a digit>', 'Removed: prose <a letter>'],
  ['<a letter>', '[`a`-`z`]', 'prose'],
  ['A _but B_', 'A', 'Removed: suffix'],
  ['~[`a` `b`]', '~`a`', 'exclusion'],
  ['A*?', 'A*', 'non-greedy'],
  ['A{n}', 'A*', 'named repeat'],
  ['`<` | `<=`', '`<=` | `<`', 'reordered'],
  ['( A | B ) C', 'B C | A C', 'reordered'],
  ['A*', 'List\nList -> ( A List )?', 'uses itself'],
  ['A{1000000..}', 'A{1000001..}', 'budget'],
  ['( A | B )* A ( A | B ){20..=20}', '( A* B* )* A ( A | B ){20..=20}', 'budget'],
  ['A', 'A (', 'syntax error'],
])('%j against %j is undecided', (before, after, words) => {
  const { equivalent, notes } = compare(before, after);
  expect(equivalent).toBeNull();
  expect(notes.join()).toContain(words);
});

/** Where a match that starts at one of `from` can end, straight from the meaning of the notation. */
function ends(node: Expression, symbols: string[], from: Set<number>): Set<number> {
  if (node.kind === 'nonterminal')
    return new Set([...from].filter((at) => symbols[at] === node.name).map((at) => at + 1));
  if (node.kind === 'group') return ends(node.body, symbols, from);
  if (node.kind === 'sequence')
    return node.items.reduce((at, item) => ends(item, symbols, at), from);
  if (node.kind === 'choice')
    return new Set(node.alternatives.flatMap((each) => [...ends(each, symbols, from)]));
  if (node.kind !== 'repeat') throw new Error(node.kind);
  const reached = new Set<number>();
  for (
    let count = 0, at = from;
    count <= (node.max ?? node.min + symbols.length);
    count++, at = ends(node.body, symbols, at)
  ) {
    if (count >= node.min) for (const end of at) reached.add(end);
  }
  return reached;
}

test('verdicts and examples agree with brute-force enumeration', () => {
  const LONGEST = 6;
  const all: string[][] = [[]];
  for (const sequence of all)
    if (sequence.length < LONGEST) all.push([...sequence, 'A'], [...sequence, 'B']);
  const { text } = fc.letrec<{ text: string }>((tie) => ({
    text: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('A', 'B'),
      fc
        .tuple(tie('text'), fc.constantFrom(' ', ' | '), tie('text'))
        .map((parts) => `( ${parts.join('')} )`),
      fc
        .tuple(tie('text'), fc.constantFrom('?', '*', '+', '{2..=3}', '{..3}', '{2..}'))
        .map(([body, after]) => `( ${body} )${after}`),
    ),
  }));
  const verdicts = new Set<boolean | null>();
  fc.assert(
    fc.property(text, text, (before, after) => {
      const [inOld, inNew] = [before, after]
        .map((each) => side(each).body)
        .map(
          (body) => (symbols: string[]) => ends(body, symbols, new Set([0])).has(symbols.length),
        );
      const verdict = compare(before, after);
      verdicts.add(verdict.equivalent);
      for (const [examples, yes, no] of [
        [verdict.nowAccepts, inNew!, inOld!],
        [verdict.noLongerAccepts, inOld!, inNew!],
      ] as const) {
        const shortest = all.find((symbols) => yes(symbols) && !no(symbols));
        if (shortest) expect(examples.length).toBeGreaterThan(0);
        for (const example of examples) {
          expect([yes(example), no(example)]).toEqual([true, false]);
          expect(Math.min(example.length, LONGEST + 1)).toBe(shortest?.length ?? LONGEST + 1);
        }
      }
      expect(verdict.equivalent === false).toBe(
        verdict.nowAccepts.length + verdict.noLongerAccepts.length > 0,
      );
      if (verdict.equivalent === null) expect(verdict.notes.join()).toContain('reordered');
    }),
    { seed: 5, numRuns: 1500 },
  );
  expect([...verdicts]).toEqual(expect.arrayContaining([true, false]));
});
