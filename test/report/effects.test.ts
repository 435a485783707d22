import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import { parseGrammar } from '../../src/grammar/parse.js';
import { failsFor } from '../../src/workspace/report.js';
import { allTexts } from '../grammar/enumeration.js';
import { grammarBlock } from '../support/books.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';
import { bound, read } from './support.js';

const grammar = (syntax: string, lexer: string) =>
  `${grammarBlock(syntax)}\n${grammarBlock(lexer, 'lexer')}`;
const headlineOf = (markdown: string) => markdown.split('\n')[1];
const lostIn = ({ productions }: Awaited<ReturnType<typeof read>>) =>
  productions.flatMap(({ id, examples = [] }) =>
    examples.filter(({ before }) => before).map(({ text, start }) => `${id}: ${text} as ${start}`),
  );

describe('a new keyword takes a name away', () => {
  const LETTERS = '[`a`-`z`]+';
  test.each([
    ['NAME', `NAME -> ${LETTERS} _except [KEYWORD]_`, ''],
    ['NAME', `NAME -> !KEYWORD ${LETTERS}`, ''],
    ['!KEYWORD NAME', `NAME -> ${LETTERS}`, ''],
    ['NAME _except [KEYWORD]_', `NAME -> ${LETTERS}`, ''],
    ['NAME', `NAME -> ${LETTERS} _no keyword_`, 'suffixes."no keyword".except = "KEYWORD"'],
    ['NAME', `NAME -> ${LETTERS}`, 'conditions.NAME.except = "KEYWORD"'],
    ['NAME', `NAME -> ${LETTERS}`, 'conditions.Set.not-starting-with = "KEYWORD"'],
  ])('%s, where %s %s', async (target, name, bindings) => {
    const book = (more: string) =>
      bound(
        grammar(
          `@root Top -> Set+\nSet -> ${target} \`=\` \`1\``,
          `${name}\nKEYWORD -> \`if\`${more}`,
        ),
        bindings,
      );
    const report = await read(book(''), book(' | `go`'));
    expect(lostIn(report)).toEqual(['KEYWORD: go = 1 as Top']);
    expect(report.markdown).toContain('**Now accepts** `go` as `KEYWORD`\n');
    expect(headlineOf(report.markdown)).toContain(
      '**1 production changes the language.** No longer accepted: `go = 1`.',
    );
  });
});

test('a set that `~` leaves out is followed too', async () => {
  const book = (more: string) =>
    grammar('@root Top -> `say` TEXT', `TEXT -> \`<\` ~STOP \`>\`\nSTOP -> \`>\`${more}`);
  expect(lostIn(await read(book(''), book(' | `$`')))).toEqual(['STOP: say <$> as Top']);
});

test('what widens a production that is only matched takes nothing away', async () => {
  const book = (more: string) => grammarBlock(`@root Top -> Pet+\nPet -> \`cat\`${more}`);
  const { markdown, productions } = await read(book(''), book(' | `dog`'));
  expect(productions[0]!.effect).toEqual({ start: 'Top', gains: true, losses: false });
  expect(headlineOf(markdown)).toBe(
    '**1 production changes the language.** Nothing stops being accepted. Nothing needs action.',
  );
});

test('a new token that swallows two others is found', async () => {
  const book = (more: string) => grammarBlock(`@root Top -> \`<\` \`-\`${more}`);
  expect(lostIn(await read(book(''), book(' | `x` `<-`')))).toEqual(['Top: <- as Top']);
});

test('a lexer production that differs only where its alternatives are tried apart gets no verdict', async () => {
  const book = (body: string) =>
    bound(
      grammar(
        '@root Top -> `say` WORD `b`?',
        `WORD -> ${body}\nTOKEN -> \`say\` | ( WORD !\`!\` ) | \`b\``,
      ),
      'tokens.token = "TOKEN"\nconditions.Top.not-followed-by = "`!`"',
    );
  const { productions } = await read(book('`a` | `a` `b`'), book('`a` ( `c`{0..=0} | `b` )'));
  expect(productions).toMatchObject([
    { equivalent: null, examples: [], notes: [expect.stringContaining('tried in order')] },
  ]);
});

test('a text is found where a condition rejects the shortest one', async () => {
  const book = (more: string) =>
    bound(
      grammarBlock(`@root Top -> \`go\`${more}\nWay -> \`up\` | \`far\` \`down\``),
      'conditions.Way.except = "`up`"',
    );
  const { productions } = await read(book(' | `at` Way'), book(' Way? | `at` Way'));
  expect(productions[0]!.examples).toEqual([
    { text: 'go far down', start: 'Top', before: false, after: true },
  ]);
});

test.each([
  ['add.Pet = "`dog`"', 'Pet', { text: 'dog', after: true }],
  ['conditions.Pet.except = "`eel`"', 'Pet', { text: 'eel', after: false }],
  ['tokens.skip = "`_`"', 'Top', { start: 'Top' }],
])('a change to the bindings alone gets a verdict: %s', async (binding, id, example) => {
  const book = (bindings: string) =>
    bound(grammarBlock('@root Top -> Pet+\nPet -> `cat` | `eel`'), bindings);
  const { productions } = await read(book(''), book(binding));
  expect(productions).toMatchObject([{ id, equivalent: false, notes: ['Its bindings changed.'] }]);
  expect(productions[0]!.examples![0]).toMatchObject(example);
});

test.each([
  ['`a` )', '`b`', 'the old version'],
  ['`a`', '`b` )', 'the new version'],
  ['`a` )', '`b` )', 'both versions'],
])('a syntax error is placed: %s, then %s', async (before, after, where) => {
  const book = (body: string) => grammarBlock(`@root Top -> ${body}`);
  const { productions } = await read(book(before), book(after));
  expect(productions[0]!.notes).toEqual([`It has a syntax error in ${where}.`]);
});

describe('a binding that no longer applies is named, with its line', () => {
  const book = (name: string, suffix: string, binding = name) =>
    bound(
      grammarBlock(`@root Top -> ${name} _${suffix}_\n${name} -> \`cat\` | \`dog\` | \`eel\``),
      `[suffixes."not wet"]\nexcept = "\`eel\`"\n\n[add]\n${binding} = "\`fox\`"\n`,
    );

  test('after a rename', async () => {
    const report = await read(book('Pet', 'not wet'), book('Beast', 'not wet', 'Pet'));
    expect(report.brokenBindings).toMatchObject([{ binding: 'add.Pet', file: 'b.toml', line: 5 }]);
    expect(report.markdown).toContain(
      'the production `Pet`, which is now `Beast`. Change `b.toml:5`.',
    );
    expect(report.markdown).not.toContain('otherwise the same');
  });

  test('after a suffix is reworded', async () => {
    const report = await read(book('Pet', 'not wet'), book('Pet', 'not damp'));
    expect(report.brokenBindings).toMatchObject([{ binding: 'suffixes."not wet"', line: 1 }]);
    expect(headlineOf(report.markdown)).toContain('**Needs action:** 1 broken binding');
  });

  test('but not one that follows the rename', async () => {
    const report = await read(book('Pet', 'not wet'), book('Beast', 'not wet'));
    expect(report.brokenBindings).toEqual([]);
  });

  test('in the bundled bindings too', async () => {
    const rust = (name: string) =>
      grammar(`@root Crate -> ${name}*\n${name} -> \`<\` \`>\``, '@root Token -> `<` | `>`');
    const { brokenBindings } = await read(rust('GenericArgs'), rust('TypeArgs'));
    expect(brokenBindings).toMatchObject([{ binding: 'split.in', bundled: true }]);
  });
});

describe('an example whose verdict changes', () => {
  const book = (body: string, examples: string) =>
    bound(
      `${grammarBlock(`@root Call -> ${body}`)}\n${examples}`,
      '[examples]\nlanguages = ["pets"]\nmust-fail = ["invalid"]',
    );
  const INVALID = '```pets,invalid\nsit sit\n```\n';

  test('needs action if it must be rejected, and no longer is', async () => {
    const report = await read(book('`sit`', INVALID), book('`sit`+', INVALID));
    expect(headlineOf(report.markdown)).toContain(
      'Nothing stops being accepted. **Needs action:** 1 wrongly accepted example.',
    );
    expect(report.markdown).toContain('now accepts this example. It is marked `invalid`.');
    expect(failsFor(report, ['examples'])).toBe(true);
  });

  test('or if it is new, and is not rejected', async () => {
    const { rejectedExamples } = await read(book('`sit`+', ''), book('`sit`+', INVALID));
    expect(rejectedExamples).toMatchObject([{ cause: 'example', accepted: true }]);
  });

  test('or if it can no longer be run', async () => {
    const example = '```pets\nsit\n```\n';
    const report = await read(book('`sit`', example), book('`sit` _if calm_', example));
    expect(report.markdown).toMatch(/no longer accepts this example. It needs .* cannot be run/);
    expect(failsFor(report, ['examples'])).toBe(true);
  });

  test('is quoted without the marks of the box around it', async () => {
    const boxed = '> ```pets\n> sit\n> sit sit\n> ```\n';
    const { rejectedExamples } = await read(book('`sit`+', boxed), book('`sit`', boxed));
    expect(rejectedExamples).toMatchObject([{ code: 'sit sit' }]);
  });
});

test.each([
  ['@root Top -> Pet+\nPet -> `cat`', 'start = "Pet"'],
  ['Top -> Pet+\n@root Pet -> `cat`', ''],
])('another start symbol is in the first line: %j %s', async (after, bindings) => {
  const { markdown } = await read(
    bound(grammarBlock('@root Top -> Pet+\nPet -> `cat`'), ''),
    bound(grammarBlock(after), bindings),
  );
  expect(headlineOf(markdown)).toMatch(/^\*\*The start symbol changes\*\* from `Top` to `Pet`\./);
});

test('a production that only a broken binding uses is not called harmless', async () => {
  const book = (name: string) =>
    bound(grammar('@root Top -> `a`+', `${name} -> \`_\``), 'tokens.skip = "GAP"');
  const { markdown } = await read(book('GAP'), book('BLANK'));
  expect(headlineOf(markdown)).toContain('1 production may change the language');
});

test('many rejected examples come after their cause, as a few and a count', async () => {
  const examples = '\n```pets\nsit\n```\n'.repeat(60);
  const book = (body: string) =>
    bound(grammarBlock(`@root Call -> ${body}`) + examples, 'examples.languages = ["pets"]');
  const { markdown, rejectedExamples } = await read(book('`sit` `now`?'), book('`sit` `now`'));
  expect(rejectedExamples).toHaveLength(60);
  expect(markdown).toMatch(/60 rejected examples[^]*### Grammar[^]*### Examples[^]*55 more, of 60/);
  expect(markdown.match(/no longer accepts this example/g)).toHaveLength(5);
});

test(
  'no change to the language of the start symbol goes unsaid',
  { timeout: FUZZ_TIMEOUT },
  async () => {
    const expression = (...names: string[]) =>
      fc.letrec<{ text: string }>((tie) => ({
        text: fc.oneof(
          { maxDepth: 2, depthSize: 'large' },
          fc.constantFrom('`a`', '`b`', '`c`', ...names),
          fc
            .tuple(tie('text'), fc.constantFrom('', '|'), tie('text'))
            .map((p) => `( ${p.join(' ')} )`),
          fc
            .tuple(tie('text'), fc.constantFrom('?', '*', '+'))
            .map(([x, sign]) => `( ${x}${sign} )`),
          fc
            .tuple(tie('text'), fc.constantFrom('`a`', ...names), fc.boolean())
            .map(([x, other, isLookahead]) =>
              isLookahead
                ? `( !${other} ${x} )`
                : `( ${x} _except ${other.replace(/^\w+/, '[$&]')}_ )`,
            ),
        ),
      })).text;
    const edited = (body: fc.Arbitrary<string>) =>
      fc.tuple(body, body, fc.nat(5)).map(
        ([x, y, way]) =>
          [
            [x, `${x} | ${y}`],
            [`${x} | ${y}`, x],
            [x, y],
          ][way] ?? [x, x],
      );
    const letters = fc.constantFrom('`a`', '`b`', '`a` | `b`', '`b` | `c`');
    const grammars = fc.tuple(
      edited(expression('Mid', 'Low', 'KEY', 'Mid', 'Low')),
      edited(expression('Low', 'KEY', 'Low')),
      edited(expression('KEY')),
      edited(letters),
    );
    const texts = allTexts('abc', 4).map((text) => [...text].join(' '));
    const tally = { shown: 0, open: 0 };
    await fc.assert(
      fc.asyncProperty(grammars, async ([top, mid, low, key]) => {
        const sources = [0, 1].map((side) => [
          `@root Top -> ${top[side]}\nMid -> ${mid[side]}\nLow -> ${low[side]}\nAll -> \`a\` \`b\` \`c\``,
          `KEY -> ${key[side]}`,
        ]);
        const [old, now] = sources.map((parts) => {
          const engine = new Engine(
            parts.flatMap((part, at) =>
              parseGrammar(part).productions.map((production) => ({ production, lexer: at === 1 })),
            ),
          );
          return (text: string) => engine.verdict(text) === 'accepted';
        });
        const [before, after] = sources.map(([syntax, lexer]) => grammar(syntax!, lexer!));
        const { productions, markdown } = await read(before!, after!);
        const examples = productions
          .flatMap(({ examples = [] }) => examples)
          .filter(({ start }) => start === 'Top');
        for (const { text, before, after } of examples)
          expect([old!(text), now!(text)]).toEqual([before, after]);
        for (const [way, isGain] of [
          ['gains', true],
          ['losses', false],
        ] as const) {
          if (!texts.some((text) => now!(text) === isGain && old!(text) !== isGain)) continue;
          const isShown = examples.some((example) => example.after === isGain);
          tally[isShown ? 'shown' : 'open']++;
          if (isShown) continue;
          expect(productions.map(({ effect }) => effect?.[way])).toContain(null);
          expect(markdown).toContain('**Undecided');
        }
      }),
      fuzzing(40),
    );
    if (process.env.FUZZ_SECONDS) console.log(tally);
    // Undecided is never wrong, so the test would pass if no text were ever found.
    expect(tally.shown).toBeGreaterThan(10 * tally.open);
  },
);
