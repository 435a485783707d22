import { describe, expect, test } from 'vitest';
import { toMarkdown } from '../../src/report/output/markdown.js';
import { describeReport } from '../../src/report/sections.js';
import type { Report } from '../../src/report/types.js';
import { grammarBlock, reportOf } from '../support/books.js';
import { bound } from './support.js';

const markdownOf = (report: Report) => toMarkdown(describeReport(report, () => undefined));

/** The first production's change, where `rest` is in both versions. */
async function change(before: string, after: string, rest = '', category = 'items') {
  const book = (text: string) => grammarBlock(`@root ${text}\n${rest}`, category);
  const report = await reportOf(book(before), book(after));
  const [first] = report.productions;
  const texts = (side: boolean) =>
    first!.examples!.filter((example) => example.after === side).map(({ text }) => text);
  return { ...first!, gained: texts(true), lost: texts(false), markdown: markdownOf(report) };
}

test('an option on a name that already matches nothing is no difference', async () => {
  const bounds = 'Bounds -> ( `a` `+` )* `a`?';
  expect(
    await change('P -> `a` ( `:` Bounds )?', 'P -> `a` ( `:` Bounds? )?', bounds),
  ).toMatchObject({
    equivalent: true,
    nowAccepts: [],
    examples: [],
  });
});

test('a name is read as what it matches', async () => {
  const found = await change('P -> `loud`? `bark`', 'P -> Mood? `bark`', 'Mood -> `soft` | `loud`');
  expect(found).toMatchObject({
    equivalent: false,
    nowAccepts: [['`soft`', '`bark`']],
    noLongerAccepts: [],
    examples: [{ text: 'soft bark', start: 'P', before: false, after: true }],
  });
  expect(found.markdown).toContain('- **Now accepts** `soft bark`\n\n```diff');
});

test('in the lexer, a repeat gives nothing back', async () => {
  expect(
    await change(
      'N -> `_`* D ( D | `_` )*',
      'N -> ( D | `_` )* D ( D | `_` )*',
      'D -> [`0`-`9`]',
      'lexer',
    ),
  ).toMatchObject({
    equivalent: false,
    gained: [],
    lost: ['0'],
    notes: [expect.stringContaining('It now matches nothing')],
  });
});

test('the same sentences get a note where ordered choice would hide one', async () => {
  const { equivalent, markdown } = await change(
    'P -> `go` ( `(` `)` )?',
    'P -> `go` | `go` `(` `)`',
  );
  expect(equivalent).toBe(true);
  expect(markdown).toMatch(
    /\*\*Equivalent:.*\n- With ordered choice.* never reaches `go` `\(` `\)`/,
  );
});

test('each changed branch has an example', async () => {
  expect(
    await change('P -> ( `id` `:` )? `ty`', 'P -> ( `mut`? `id` `:` )? ( `ty` | `...` )'),
  ).toMatchObject({ gained: ['mut id: ty', '...'], lost: [] });
});

test('an "except" does not keep a change from being decided', async () => {
  const [first, second, rest] = ['`if` E', '`let` E _except `x`_', 'E -> `x` | `y`'];
  expect(await change(`P -> ${first}`, `P -> ${first} | ${second}`, rest)).toMatchObject({
    equivalent: false,
    gained: ['let y'],
    notes: [],
  });
  expect(
    await change(`P -> ${first} | ${second}`, `P -> ${second} | ${first}`, rest),
  ).toMatchObject({
    equivalent: true,
    notes: [],
  });
});

test('between proof and witness, it says how often it tried', async () => {
  const { equivalent, markdown } = await change('P -> `a` <a noise>', 'P -> `a` <a sound>');
  expect(equivalent).toBeNull();
  expect(markdown).toMatch(/\*\*Undecided.\*\* No difference found in \d+ tries/);
});

test('a chain of names that is too long to follow ends in no crash', async () => {
  const chain = Array.from({ length: 6000 }, (_, n) => `N${6000 - n - 1} -> N${6000 - n}`).join(
    '\n',
  );
  const { equivalent } = await change('P -> N0', 'P -> N0 `b`', `N6000 -> \`a\`\n${chain}`);
  expect(equivalent).not.toBe(true);
});

test('a lexer production that only stops elsewhere is shown in one that uses it', async () => {
  const book = (end: string) =>
    grammarBlock(`@root TEXT -> \`<\` INNER* \`>>\`\nINNER -> ${end} ~\`<\``, 'lexer');
  expect((await reportOf(book('!`>>`'), book(''))).productions).toMatchObject([
    { equivalent: false, examples: [{ text: '<>>', start: 'TEXT', before: true, after: false }] },
  ]);
});

describe('the start symbol', () => {
  const changes = async (before: string, after: string) => {
    const book = (text: string) =>
      grammarBlock(`@root Zoo -> \`pen\` \`{\` ( Cat | Dog ) \`}\`\n${text}`);
    return (await reportOf(book(before), book(after))).productions;
  };

  test('gives the example its context', async () => {
    expect(
      await changes('Cat -> `cat`\nDog -> `dog`', 'Cat -> `cat` `!`?\nDog -> `dog`'),
    ).toMatchObject([
      {
        id: 'Cat',
        examples: [{ text: 'pen { cat! }', start: 'Zoo', before: false, after: true }],
        notes: [],
      },
    ]);
  });

  test('is said to accept the same where an alternative only moves', async () => {
    const note = expect.stringContaining('What `Zoo` accepts does not change');
    expect(
      await changes('Cat -> `cat` | `fox`\nDog -> `dog`', 'Cat -> `cat`\nDog -> `dog` | `fox`'),
    ).toMatchObject([
      {
        id: 'Cat',
        examples: [{ text: 'fox', start: 'Cat', before: true, after: false }],
        notes: [note],
      },
      {
        id: 'Dog',
        examples: [{ text: 'fox', start: 'Dog', before: false, after: true }],
        notes: [note],
      },
    ]);
  });
});

describe('examples', () => {
  const book = (body: string, ...examples: string[]) => ({
    'book.toml': '[preprocessor.spec]\ngrammar-bindings = "pets.toml"\n',
    'pets.toml': 'start = "Call"\n\n[examples]\nlanguages = ["pets"]\nmay-fail = ["wrong"]\n',
    'src/a.md': `${grammarBlock(`@root Call -> ${body}`)}${examples.map((text) => `\n\`\`\`pets${text}\n\`\`\`\n`).join('')}`,
  });

  test('that the changed grammar rejects are named, but not those that it always did', async () => {
    const examples = ['\nsit', '\nsit now', '\nroll'];
    const report = await reportOf(
      book('`sit` `now`?', ...examples),
      book('`sit` `now`', ...examples),
    );
    expect(report.rejectedExamples).toMatchObject([
      { file: 'src/a.md', line: 6, cause: 'grammar', code: 'sit' },
    ]);
    expect(markdownOf(report)).toContain(
      '`src/a.md:6`: the grammar no longer accepts this example',
    );
  });

  test('that are new are run, though the grammar is as it was', async () => {
    const report = await reportOf(
      book('`sit`', '\nroll'),
      book('`sit`', '\nroll', '\nsit', '\nsit sit', ',wrong\nbeg'),
    );
    expect(report.rejectedExamples).toMatchObject([
      { line: 14, cause: 'example', code: 'sit sit' },
      { line: 18, cause: 'example', excuse: 'wrong' },
    ]);
    expect(markdownOf(report)).toContain('**Needs action:** 1 rejected example');
  });
});

test.each([
  ['P -> `x` ^ `y` | `x` `z`', 'P -> `x` `z` | `x` ^ `y`'],
  ['P -> `x` ^ `y` | `x` `z`', 'P -> `x` `y` | `x` `z`'],
  ['P -> `x` ^ `y` | `w` | `x` `z`', 'P -> ( `x` ^ `y` | `w` ) | `x` `z`'],
  ['P -> `x` ^ `y` | `x` `z`', 'P -> Cut | `x` `z`'],
  ['P -> ( `x` ^ `y` )? `x` `z`', 'P -> `x` `z` | `x` ^ `y` `x` `z`'],
])('a cut closes what comes after it: %s, then %s', async (before, after) => {
  expect(await change(before, after, 'Cut -> `x` ^ `y`')).toMatchObject({
    equivalent: false,
    gained: ['x z'],
    lost: [],
  });
});

test('a cut that commits nothing is no difference', async () => {
  const found = await change('P -> `w` | `x` ^ `y`', 'P -> `x` `y` | `w`');
  expect(found.equivalent).toBe(true);
});

test('a text that the old version cut into other tokens is not new', async () => {
  expect(await change('P -> `x` `y`', 'P -> `xy`')).toMatchObject({
    nowAccepts: [],
    lost: ['x y'],
    notes: ['Both versions accept `xy`, but as different tokens.'],
  });
});

test('a lookahead at the end is shown with what follows, and not blamed for another edit', async () => {
  const book = (p: string, q: string) =>
    grammarBlock(`@root Top -> P \`x\`? | \`q\` Q R\nP -> ${p}\nQ -> ${q}\nR -> ${p} \`r\``);
  const { productions } = await reportOf(book('`y`', '`v`'), book('`y` !`x`', '`v` !`x`'));
  expect(productions.slice(0, 2)).toMatchObject([
    { equivalent: false, examples: [{ text: 'y x', start: 'Top', before: true, after: false }] },
    { equivalent: null, examples: [] },
  ]);
});

test('a change that no root can see says so', async () => {
  const book = (body: string) => grammarBlock(`@root Top -> \`x\`\nSpare -> ${body}`);
  const { productions } = await reportOf(book('`x`'), book('`x` | `y`'));
  expect(productions[0]!.notes).toEqual([expect.stringContaining('No root leads to it')]);
});

test('a change to prose is left to the reader', async () => {
  expect((await change('P -> <a word>', 'P -> <a long word>')).notes).toEqual([
    'No difference found in 0 tries: no text could be generated for it.',
    'Its prose has changed, which cannot be compared automatically. Review it yourself.',
  ]);
});

test.each([
  ['`x` | `y`', '`y` | `x`', '', 'add.P = "`z`"'],
  [
    'W _not bad_ | `q`',
    '`q` | W _not bad_',
    'suffixes."not bad".except = "`x`"',
    'suffixes."not bad" = {}',
  ],
  ['W', '`x` | `y`', 'add.W = "`z`"', 'add.W = "`z`"'],
  ['W', '`x` | `y`', ...Array(2).fill('variant = "v"\nvariants.v.without = ["W"]')],
])('a rewrite is not equivalent where the bindings say more: %s, %s, %j', async (...texts) => {
  const book = (body: string, bindings: string) => ({
    'book.toml': '[preprocessor.spec]\ngrammar-bindings = "b.toml"\n',
    'b.toml': bindings,
    'src/SUMMARY.md': '- [A](a.md)\n',
    'src/a.md': grammarBlock(`@root P -> ${body}\nW -> \`x\` | \`y\``),
  });
  const equivalent = async (before: string, after: string) =>
    (await reportOf(book(texts[0], before), book(texts[1], after))).productions[0]!.equivalent;
  expect(await equivalent('', '')).toBe(true);
  expect(await equivalent(texts[2], texts[3])).not.toBe(true);
});

describe('a binding that restates a rule', () => {
  const book = (side: string, associativity: string, other = 'Sums are numbers.') =>
    bound(
      `${grammarBlock('@root E -> E `+` E | `x`')}\nr[sum.order]\nSums group to the ${side}.\n\nr[sum.type]\n${other}\n`,
      `\n[precedence.E]\nrestates = "sum.order"\nlevels = [{ ${associativity} = "\`+\`" }]`,
    );

  test('is named if the rule changes alone', async () => {
    const report = await reportOf(book('left', 'left'), book('right', 'left'));
    expect(report.staleBindings).toEqual([
      { binding: 'precedence.E', rule: 'sum.order', file: 'b.toml', line: 2 },
    ]);
    expect(markdownOf(report)).toContain('The rule `sum.order` changed, but the binding');
  });

  test('is not if it changes too, or if another rule does', async () => {
    for (const head of [book('right', 'right'), book('left', 'left', 'Sums are texts.')])
      expect((await reportOf(book('left', 'left'), head)).staleBindings).toBeUndefined();
  });
});

test('the texts of a grammar with no tokens have no spaces put in', async () => {
  const book = (value: string) =>
    bound(
      grammarBlock(`@root Pair -> \`key\` U+0020* \`=\` Value\n\nValue -> ${value}`),
      'tokens.mode = "characters"',
    );
  const { productions } = await reportOf(book('`inf` | `1`'), book('`in` `f` | `1` | `-` `1`'));
  expect(productions).toMatchObject([
    {
      equivalent: false,
      noLongerAccepts: [],
      examples: [{ text: 'key=-1', start: 'Pair', after: true }],
    },
  ]);
});

test('terminals that ignore case are not proved equal to those that do not', async () => {
  const book = (body: string, category: string) =>
    bound(grammarBlock(`@root P -> ${body}`, category), 'tokens.ignore-case = true');
  for (const [before, after, category] of [
    ['`e`', 'U+0065', 'items'],
    ['`ab`', 'U+0061 U+0062', 'lexer'],
  ] as const)
    expect(
      (await reportOf(book(before, category), book(after, category))).productions,
    ).toMatchObject([{ equivalent: false }]);
});
