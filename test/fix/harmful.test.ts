import { expect, test } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import type { FixChange, Lint } from '../../src/lint/lint.js';
import { matches } from '../../src/lint/helpers/source-text.js';
import { fixAll } from '../../src/workspace/fix.js';
import { workspaceOf } from '../support/books.js';

const TEXT = `# Cats {#top}

## Food

A cat *must* eat \`fish\`, as [the vet][vet] and [Dog] say -- "twice".[^n] <!-- check -->

1. First
2. Second

| Cat | Age |
|:--|--:|
| Tom | 3 | surplus |

Take <code>raw</code> and \\\\( x \\\\).

![A plan](https://example.com/plan.png "Plan")

\`\`\`grammar,pets
@root Dog -> \`woof\`
\`\`\`

\`\`\`text
one  two
\`\`\`

Wrapped
line.

See [Dog]
    > cat.

[^n]: By day.

[vet]: https://example.com/vet
`;
const FILES = {
  'book.toml': '[preprocessor.spec]\n',
  'src/SUMMARY.md': '- [Cats](a.md)\n',
  'src/a.md': TEXT,
};

function replacing(from: string, to: string, fixChanges?: FixChange, id = 'mine'): Lint {
  return {
    ...{ id, summary: 'Mine', level: 'warn', wrong: '', right: '', fixChanges },
    scope: 'file',
    check({ file, report }) {
      for (const { start, end } of matches(
        file.text,
        new RegExp(from.replace(/[^\w\s]/g, '\\$&'), 'g'),
      ))
        report({ start, end }, 'Wrong.', [{ start, end, text: to }]);
    },
  };
}

async function fixWith(...mine: Lint[]) {
  const snapshot = workspaceOf(FILES, { lints: [...LINTS, ...mine] }).snapshot();
  const { files, count, remaining } = await fixAll(
    snapshot,
    async (version) => (await version.lint()).findings,
  );
  return {
    text: files.get('src/a.md')?.after,
    count,
    withheld: remaining.flatMap(({ withheld }) => withheld ?? []),
  };
}

const UNWRAPPED = TEXT.replace('Wrapped\n', 'Wrapped ');

test.each<[string, string, string, FixChange?]>([
  [' eat', '', 'the text'],
  ['*must*', 'must', 'the text'],
  ['`fish`', '`fist`', 'the text'],
  ['one  two', 'one two', 'the text'],
  ['```text', '```sh', 'the text'],
  ['`woof`', '`bark`', 'the text'],
  ['## Food', '### Food', 'the text'],
  ['{#top}', '{#tip}', 'the text'],
  ['1. First', '5. First', 'the text'],
  ['First\n2', 'First\n\n2', 'the text'],
  ['|:--|', '|---|', 'the text'],
  ['A plan', 'Plan', 'the text'],
  ['"Plan"', '"Map"', 'the text'],
  [' <!-- check -->', '', 'the text'],
  ['\n    > cat', ' cat', 'the text'],
  [' surplus |', '', 'the text'],
  ['raw', 'cooked', 'the text', 'words'],
  ['( x', '( y', 'math', 'words'],
  ['By day.', 'By night.', 'the text'],
  ['say --', 'say –', 'the text'],
  ['"twice"', '\\"twice\\"', 'the text'],
  ['com/vet', 'com/pet', 'a link'],
  ['[vet]: https://example.com/vet\n', '', 'a link'],
  ['[Dog] say', '[Dog](a.md) say', 'a link'],
  ['[Cats](a.md)', '[Dogs](a.md)', 'the sidebar'],
  ['- [Cats](a.md)', '', 'the sidebar'],
  ['Second\n', 'Second \n', 'a finding'],
  ['Food', 'Feed', 'an id', 'words'],
  ['*must*', 'may', 'the text', 'words'],
  ['[the vet][vet]', '[the vet](a.md)', 'a link', 'words'],
  [' eat', ' ate', 'the text', 'code'],
  ['com/vet', 'com/pet', 'a link', 'std-page'],
])('a lint that turns %j into %j is stopped for %s', async (from, to, what, declared) => {
  expect(await fixWith(replacing(from, to, declared))).toEqual({
    text: UNWRAPPED,
    count: 1,
    withheld: [expect.stringContaining(what)],
  });
});

test.each<[string, string, FixChange?]>([
  ['*must*', '_must_'],
  ['2. Second', '1. Second'],
  ['[vet] and', '[VET] and'],
  [' eat', ' have', 'words'],
  ['one  two', 'one two', 'code'],
  ['com/vet', 'com/pet', 'link-target'],
])('a lint may turn %j into %j', async (from, to, declared) => {
  expect(await fixWith(replacing(from, to, declared))).toEqual({
    text: UNWRAPPED.replace(from, to),
    count: 2,
    withheld: [],
  });
});

test("a harmful fix cannot hide behind another's declaration", async () => {
  expect(
    await fixWith(
      replacing(' eat', ' have', 'words'),
      replacing('A cat', 'A dog', undefined, 'other'),
    ),
  ).toEqual({
    text: UNWRAPPED.replace(' eat', ' have'),
    count: 2,
    withheld: ['it would change the text of a.md'],
  });
});

test('edits that make no sense are withheld', async () => {
  const edits = [
    [{ start: 5, end: 1e6, text: '' }],
    [0, 1].map((start) => ({ start, end: 3, text: '' })),
    [],
  ];
  const broken: Lint = {
    ...replacing('', ''),
    scope: 'file',
    check: ({ file, report }) =>
      edits.forEach(
        (fix, start) => file.text === TEXT && report({ start, end: start }, 'Wrong.', fix),
      ),
  };
  expect((await fixWith(broken)).text).toBe(UNWRAPPED);
});
