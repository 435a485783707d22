// Inputs on which a lint once said too little or too much. All lints run, at their default levels.
import { describe, expect, test } from 'vitest';
import { findings, grammarBlock } from '../support/books.js';
import { PROJECT, read } from '../support/tools.js';

const found = async (text: string, toml = '', more = {}) =>
  (await findings({ 'book.toml': toml, 'src/a.md': text, ...more })).map(
    ({ severity, rule }) => `${severity} ${rule}`,
  );
const CORRECTNESS = '[preprocessor.spec]\npreset = "correctness"\n';

test.each([
  [
    'rule-prefix',
    '# Coercions\n\nr[coerce.intro]\nOne.\n\nr[cerce.as]\nTwo.\n\nr[coerce.site]\nThree.\n',
  ],
  [
    'rule-prefix',
    'r[zoo.pets]\n# Pets\n\nr[zoo.pet.food]\n## Food\n\nr[zoo.pet.food.intro]\nFish.\n',
  ],
  ['rule-keyword', 'r[a]\n# Cats\n\nr[a.into]\nThey sleep.\n'],
  ['spelling-american', 'r[pet.behaviour]\nIts behavior is calm.\n'],
  [
    'rule-keyword',
    `r[loop.while.grammar]\n${grammarBlock('@root A -> `a`')}\nr[loop.while.syntax]\nIt is a letter.\n`,
  ],
  ['heading-case', '# Type Layout\n\nThe layout of a type is no `Layout`, but its layout.\n'],
  ['heading-case', '# Type Layout\n'],
  ['heading-case', '# Struct Fields\n'],
  ['code-attribute', '```rust,no_run needs the next thing\nf();\n```\n'],
  ['rule-prefix', 'r[a.fn.b]\nOne.\n\nr[a.fm.c]\nTwo.\n\nr[a.fn.d]\nThree.\n'],
  ['rule-prefix', 'r[zoo.pets]\n# Pets\n\nr[zoo.wild]\n## Wild ones\n'],
  ['quote-mark-stray', '> Types may nest. The > following compiles.\n'],
  ['quote-mark-stray', 'The > following compiles.\n'],
  ['rule-name', 'r[attr.no_std]\nIt leaves the library out.\n'],
  ['rule-name', 'r[frame.msg-id]\nA frame has a `msg_id`.\n'],
  [
    'grammar-shadowed',
    grammarBlock(
      '@root TOKEN -> INT | FLOAT\n\nINT -> [`0`-`9`]+\n\nFLOAT -> INT `.` INT',
      'lexer',
    ),
  ],
  ['grammar-unmatchable', grammarBlock('@root NUM -> ( D | `_` )* D\n\nD -> [`0`-`9`]', 'lexer')],
  ['blank-lines', '\n# Cats\n'],
  ['admonition-old-style', '> **Edition differences**: Cats once barked.\n'],
  ['link-std-word', 'Usage: feed [file]\n'],
])('one warning of %s: %j', async (id, text) =>
  expect(await found(text)).toEqual([`warning ${id}`]),
);

test.each([
  ['# Writing Vec\n', ''],
  ['# Calling Python\n', ''],
  ['# Using Docker and Go\n', ''],
  ['Кошка — животное\n', ''],
  ['Bitwise AND and assignment.\n', ''],
  ['The colour is grey.\n', '[book]\nlanguage = "en-GB"\n'],
  ['猫——一种动物\n', ''],
  ['```rust,ignore (needs the next thing)\nf();\n```\n', ''],
])('nothing in %j', async (text, toml) => expect(await found(text, toml)).toEqual([]));

test('each bare word that became a link is a warning, under either preset', async () => {
  for (const toml of ['', CORRECTNESS])
    expect(await found('Usage: feed [file] [line], or [`file`].\n', toml)).toEqual(
      Array(2).fill('warning link-std-word'),
    );
});

test("another tool's markers are errors, and the docs say why", async () => {
  expect(await found('> r[a.b]\n> Text.\n')).toContain('error rule-marker');
  expect(await found('r[a.b+2]\nText.\n')).toEqual(['error rule-name']);
  expect(read(PROJECT, 'docs/migrating.md')).toMatch(/`> r\[a\.b\]`.*`r\[a\.b\+2\]`.*not ours/);
});

describe('under `correctness`', () => {
  test('unstable features and images are welcome', async () => {
    const book = ['Write `#![feature(x)]`. ![A cat](cat.png)\n', { 'src/cat.png': '' }] as const;
    expect(await found(book[0], '', book[1])).toEqual([
      'error feature-attribute',
      'error file-type',
    ]);
    expect(await found(book[0], CORRECTNESS, book[1])).toEqual([]);
  });

  test.each([
    '[0, 9]',
    '#[inline_me]',
    'a[i]',
    'm[i][j]',
    '[a-z][0-9]',
    '[T; N]',
    '[sic]',
    'vec![one]',
    '[^a-z]',
  ])('%s is text', async (text) => {
    expect(await found(`See ${text} here.\n`)).toContain('error link-broken');
    expect(await found(`See ${text} here.\n`, CORRECTNESS)).toEqual([]);
  });

  test.each([
    ['[the cats][pets]', 'error'],
    ['[the cats](gone.md)', 'error'],
    ['[catts]\n\n[cats]: https://example.com', 'error'],
    ['[`std::mem::swop`]', 'error'],
    ['a claim[^note]', 'error'],
    ['[`Cat`]', 'warning'],
    ['[the cat chapter]', 'warning'],
  ])('%j is still a dead link', async (text, severity) => {
    expect(await found(`See ${text}\n`, CORRECTNESS)).toEqual([`${severity} link-broken`]);
  });
});
