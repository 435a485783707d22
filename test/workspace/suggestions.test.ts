import { expect, test } from 'vitest';
import { compareFindings } from '../../src/lint/since.js';
import { applyEdits } from '../../src/markdown/edits.js';
import { grammarBlock, workspaceOf } from '../support/books.js';
import { folder, lintJson, specLint } from '../support/tools.js';

const BOOK = {
  'src/b.md': `r[cat]\n# Cat\n\nr[cat.sleep]\nText.\n\n${grammarBlock('@root HouseCat -> `c`')}`,
  'src/a.md': 'Text.\n',
};
const findingsOf = async (files: Record<string, string>) =>
  (
    await workspaceOf({ ...BOOK, ...files })
      .snapshot()
      .lint()
  ).findings;

test.each([
  ['src/a.md', '[cat.slep]\n', '[cat.sleep]\n'],
  ['src/a.md', '[it][grammar-HouseCta]\n', '[it][grammar-HouseCat]\n'],
  ['src/a.md', '[it](<cat.slep>)\n', '[it][cat.sleep]\n'],
  ['src/a.md', '[`cat.sleep`]\n', '[cat.sleep]\n'],
  ['src/a.md', '[`std::mem::swop`]\n', '[`std::mem::swap`]\n'],
  ['src/a.md', '[it](b.md#cta)\n', '[it](b.md#cat)\n'],
  ['src/a.md', '<a href="B.md">it</a>\n', '<a href="b.md">it</a>\n'],
  ['src/a.md', 'A[^note] b[^nite]\n\n[^note]: C.\n', 'A[^note] b[^note]\n\n[^note]: C.\n'],
  ['src/a.md', '> [!WARNIN]\n> Text.\n', '> [!WARNING]\n> Text.\n'],
  ['src/a.md', '```rust,no-run\n```\n', '```rust,no_run\n```\n'],
  ['src/a.md', '[_HouseCot_](b.md)\n', '[HouseCat]\n'],
  [
    'src/a.md',
    'r[dogs]\n# Dogs\n\nr[dgos.bark]\nText.\n',
    'r[dogs]\n# Dogs\n\nr[dogs.bark]\nText.\n',
  ],
  [
    'src/a.md',
    '- ```grammar,x\n  @root A -> Bee\n    Bea\n  Bee -> `b`\n  ```\n',
    '- ```grammar,x\n  @root A -> Bee\n    Bee\n  Bee -> `b`\n  ```\n',
  ],
  ['src/a.md', '<!-- spec-lint-disable tba -->\n', '<!-- spec-lint-disable tab -->\n'],
  ['src/SUMMARY.md', '- [A](a.md)\n- [B](bb.md)\n', '- [A](a.md)\n- [B](b.md)\n'],
  [
    'book.toml',
    'output.html.redirect."/o.html" = "b.html#cta"',
    'output.html.redirect."/o.html" = "b.html#cat"',
  ],
  [
    'book.toml',
    'preprocessor.spec = { std-link = "index" }',
    'preprocessor.spec = { std-links = "index" }',
  ],
])('in %s, %j has the suggestion %j', async (name, wrong, right) => {
  const [suggestion] = (await findingsOf({ [name]: wrong })).flatMap(
    ({ suggestions }) => suggestions ?? [],
  );
  expect(applyEdits(wrong, suggestion?.edits ?? [])).toBe(right);
});

test('a finding is the same one when only its guess changes', async () => {
  const before = await findingsOf({ 'src/a.md': 'See [dog.bark].\n' });
  const after = await findingsOf({ 'src/a.md': 'r[dog.barks]\nNow read [dog.bark] too.\n' });
  expect(after.map(({ message }) => message)).toEqual([expect.stringContaining('Did you mean')]);
  expect(compareFindings(before, after)).toEqual({ introduced: [], resolved: [] });
});

test('suggestions are in the JSON and in SARIF', () => {
  const cwd = folder({ ...BOOK, 'book.toml': '', 'src/a.md': 'See [cat.slep].\n' });
  const title = 'Write `cat.sleep`';
  expect(lintJson([], { cwd })).toMatchObject([
    {
      fixable: false,
      suggestions: [
        { title, edits: [{ line: 1, column: 6, endLine: 1, endColumn: 14, text: 'cat.sleep' }] },
      ],
    },
  ]);
  const replacements = [
    {
      deletedRegion: { startLine: 1, startColumn: 6, endLine: 1, endColumn: 14 },
      insertedContent: { text: 'cat.sleep' },
    },
  ];
  expect(JSON.parse(specLint(['--format=sarif'], { cwd }).stdout).runs[0].results[0].fixes).toEqual(
    [
      {
        description: { text: title },
        artifactChanges: [{ artifactLocation: { uri: 'src/a.md' }, replacements }],
      },
    ],
  );
});
