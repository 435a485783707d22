// Slips that copying leaves behind, and faults that lie outside the book's text.
import { expect, test } from 'vitest';
import { withPlugins } from '../../src/lint/plugins.js';
import { matches } from '../../src/lint/helpers/source-text.js';
import { findings } from '../support/books.js';
import { expectOne } from '../support/marked.js';

const rule = (name: string, text: string) =>
  `r[nap]\n# The \`nap\` attribute\n\nr[nap.${name}]\n${text}\n`;
const duplicates = (which: string, note: string) =>
  rule(
    'duplicates',
    `Only the ${which} use of \`nap\` on a cat has effect.\n\n> [!NOTE]\n> ${note}.`,
  );
const LINTS = '`rustc` lints against any use';

test.each([
  [
    'attribute-wording',
    rule('syntax', '‸The `purr` attribute uses the [MetaWord] syntax.'),
    'names `purr`',
  ],
  [
    'attribute-wording',
    rule('duplicates', '‸Only the first use of `purr` on a cat has effect.'),
    'names `purr`',
  ],
  [
    'attribute-wording',
    rule('syntax', '‸The `nap` attribute uses the [MetaWord] and [MetaListPaths] syntax.'),
    '"syntaxes"',
  ],
  [
    'attribute-wording',
    duplicates('last', `‸${LINTS} following the first`),
    '"preceding the last"',
  ],
  [
    'attribute-wording',
    duplicates('first', `‸${LINTS} preceding the last`),
    '"following the first"',
  ],
  ['spelling', '```rust\nfeed(/* We ‸recieve it. */ seperate );\n```\n', '"receive"'],
  ['word-choice', 'It is larger ‸then its bowl.\n', '"than"'],
])('%s finds one fault, at ‸: %j', expectOne);

test.each([
  rule('syntax', 'The `cat::nap` attribute uses the [MetaWord] and [MetaListPaths] syntaxes.'),
  rule('purr', 'The `purr` attribute may be put beside it.'),
  duplicates('last', `${LINTS} preceding the last`),
])('attribute-wording lets through %j', async (text) =>
  expect(await findings(text, 'attribute-wording')).toEqual([]),
);

test('the suggestion for a word doubled across markup keeps the markup', async () =>
  expect(await findings('The *the cat* sleeps.\n', 'word-doubled')).toMatchObject([
    { suggestions: [{ edits: [{ column: 1, endColumn: 9, text: '*The' }] }] },
  ]));

test('a missing download that book.toml names is only a warning', async () => {
  const book = {
    'book.toml': '[output.pdf]\nfile = "cats.pdf"\nfrom = "b.html"\n',
    'src/a.md': 'Get [one](cats.pdf), [two](ats.pdf), or [three](b.html).\n',
  };
  const found = await findings(book, 'link-broken');
  expect(found.map(({ severity }) => severity)).toEqual(['warning', 'error', 'error']);
});

test("a plugin that misuses a helper is told its own line, and not the helper's", () => {
  const plugin = {
    id: 'team/cat',
    summary: 'A cat',
    level: 'warn',
    scope: 'file',
    check() {
      matches('cat', /cat/);
    },
  };
  const [lint] = withPlugins([], plugin, 'The plugin');
  expect((lint as unknown as typeof plugin).check).toThrow(/failed at .*leftovers\.test\.ts:\d+: /);
});
