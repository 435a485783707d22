import { expect, test } from 'vitest';
import { findings, fixed } from '../support/books.js';

test.each([
  ['See <https://example.com/a–b>.\n', 'unicode-dash', '`%E2%80%93`'],
  ['See [it](https://example.com/a—b).\n', 'unicode-dash', '`%E2%80%94`'],
  ['Type `a–b`.\n', 'unicode-dash', 'In code'],
  ['r[a.b\nText.\n', 'rule-marker', '`r[ID]`'],
  ['Text.\nr[a.b\nText.\n', 'rule-marker', '`r[ID]`'],
  ['r[a.b].\nText.\n', 'rule-marker', '`r[ID]`'],
  ['r[a.b]\nSee [`a.b`].\n', 'link-broken', 'write [a.b] or [`a.b`][a.b]'],
  ['See [`Vec::iter`].\n', 'link-broken', '`Deref`'],
  ['```grammer,x\nA -> `a`\n```\n', 'code-language', 'Did you mean `grammar`?'],
])('%j gets a remedy that works, and no fix', async (text, rule, remedy) => {
  expect(await findings(text)).toMatchObject([{ rule, message: expect.stringContaining(remedy) }]);
  expect(await fixed(text)).toBe(text);
});

test('a dash is an entity where smart punctuation is off', async () => {
  const book = {
    'book.toml': 'output.html.smart-punctuation = false\n',
    'src/a.md': 'From 1–5.\n',
  };
  expect(await findings(book)).toMatchObject([
    { message: expect.stringContaining('`&ndash;`'), fixable: false },
  ]);
});

test('a book that is published nowhere may link to the Rust books by URL', async () => {
  const text =
    '[A](https://doc.rust-lang.org/reference/a.html), [B](https://doc.rust-lang.org/book/b.html).\n';
  expect(
    await findings({ 'book.toml': 'preprocessor.spec.published-url = ""\n', 'src/a.md': text }),
  ).toEqual([]);
});

test.each([' ', '\t\r', '\u00a0'])(
  'a marker that ends in %j says so under any preset',
  async (space) => {
    const book = {
      'book.toml': '[preprocessor.spec]\npreset = "correctness"\n',
      'src/a.md': `r[a.b]${space}\nText.\n`,
    };
    expect(await findings(book, 'rule-marker')).toMatchObject([
      {
        message: expect.stringContaining('ends with white space'),
        suggestions: [{ edits: [{ column: 7, endColumn: 8, text: '' }] }],
      },
    ]);
  },
);
