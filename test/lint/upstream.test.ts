import { describe, expect, test } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import { readConfig } from '../../src/book/config/config.js';
import { sourceFile } from '../../src/book/source.js';
import { chooseLints } from '../../src/lint/levels.js';
import { findings, fixed, grammarBlock } from '../support/books.js';

// Each verdict here is that of the real `style-check`, the real Rust mdbook-spec with warnings
// denied, or a crawl of its site by the rules of rust-lang/rust's link checker.

const UPSTREAM = '[preprocessor.spec]\npreset = "upstream"\n';
const REDIRECTS = `[output.html.redirect]
"/old.html" = "pets.html"
"/older.html" = "old.html"
"/deep.html" = "pets.html#cats"
"/pets.html#felines" = "pets.html#cats"
`;
const PETS = `r[pets]
# Pets

r[pets.cats]
## Cats

r[pets.cats.syntax]
${grammarBlock('@root Pet -> Cat\n\nCat -> `meow`')}`;

function book(text: string, files: Record<string, string> = {}) {
  return {
    'book.toml': REDIRECTS + UPSTREAM,
    'src/SUMMARY.md':
      '- [Pets](pets.md)\n- [A](x/a.md)\n- [Grammar summary](grammar.md)\n- [Test summary](tests.md)\n',
    'src/pets.md': PETS,
    'src/grammar.md': '# Grammar summary\n\n{{ grammar-summary }}\n',
    'src/tests.md': '# Test summary\n\n{{summary-table}}\n',
    'src/x/a.md': `# A\n\n${text}\n`,
    ...files,
  };
}

const errors = async (...args: Parameters<typeof book>) =>
  (await findings(book(...args)))
    .filter(({ severity }) => severity === 'error')
    .map(({ rule }) => rule);
const production = (text: string) => grammarBlock(`@root Dog -> ${text}`).trimEnd();

describe('what upstream rejects is one error', () => {
  test.each([
    ['Cats\tsleep.', 'tab'],
    ['Cats sleep. ', 'trailing-space'],
    ['日本—語', 'upstream-ci'],
    ['Write `#![feature(x)]`.', 'feature-attribute'],
    ['    code', 'code-indented'],
    ['```\ncode\n```', 'code-language'],
    ['A[^n].\n\n[^n]: One.\n\n    Two.', 'upstream-ci'],
    ['Term\n: One.\n\n    Two.', 'upstream-ci'],

    ['See [dogs].', 'link-broken'],
    ['It is a[i].', 'link-broken'],
    ['[a](../pets.md#dogs)', 'link-broken'],
    ['[a](../pets.md#top)', 'upstream-ci'],
    ['[a](../pets.md#felines)', 'link-redirected'],
    ['[a](../older.html)', 'link-redirected'],
    ['[a](../deep.html)', 'link-redirected'],
    ['[a](/pets.md)', 'upstream-ci'],
    ['[a](../p%65ts.md)', 'upstream-ci'],
    ['[a](../../reference/dogs.md)', 'upstream-ci'],
    ['<a href="../x/">a</a>', 'link-broken'],
    ['<urn:a:b>', 'upstream-ci'],
    ['<a name="b"></a>\n\n[b](#b)', 'upstream-ci'],
    ['<a id="a"></a>', 'upstream-ci'],
    ['[a](mailto:a@example.com)', 'upstream-syntax'],
    ['[a]()', 'upstream-syntax'],
    ['[a](pets.cats "Cats")', 'upstream-syntax'],
    ['See [a].\n\n> [a]: pets.cats', 'upstream-syntax'],
    ['See [pets].\n\n```text\nopen', 'upstream-ci'],

    ['r[pets.cats]\nAgain.', 'rule-duplicate'],
    ['```text\nr[dogs]\n```', 'upstream-syntax'],
    ['r[pets.dogs] Text.', 'rule-marker'],
    ['r[two words]\nText.', 'rule-name'],
    ['r[^dogs]\nText.', 'rule-name'],
    ['> [!TIP]\n> Text.', 'upstream-syntax'],
    ['> [!NOTES]\n> Text.', 'admonition-unknown'],
    ['> [!NOTE]', 'upstream-syntax'],
    ['> > [!NOTE]\n> > Text.', 'upstream-syntax'],
    ['```text\n> [!NAME]\n> Text.\n```', 'upstream-syntax'],

    [production('Bone'), 'grammar-undefined'],
    [production('( `a`'), 'grammar-syntax'],
    [production('`a`*?'), 'upstream-syntax'],
    [production('[`ab`]'), 'upstream-syntax'],
    [production('[U+0041]'), 'upstream-syntax'],
    [production('~U+0041'), 'upstream-syntax'],
    [production('Pet').replace('Pet', 'Cat\n\nBone -> `b`'), 'grammar-unreachable'],
    [`${production('`a` _not [a cat]_')}\n\n[a cat]: pets.cats`, 'upstream-ci'],
    [production('`a` _not [grammar-Cat]_'), 'upstream-ci'],
    [production('`a` _not [a pet](../pets.md)_'), 'upstream-ci'],
  ])('%j', async (text, id) => expect(await errors(text)).toEqual([id]));

  test.each([
    [{ 'book.toml': `[output.html]\nsmart = true\n${UPSTREAM}` }, 'config-ignored'],
    [{ 'src/a.txt': 'Text.\n' }, 'file-type'],
    [{ 'src/a.html': 'A\tb.\n' }, 'upstream-ci'],
    [{ 'src/a.html': '<a href="dogs.html">a</a>\n' }, 'upstream-ci'],
    [{ 'src/unlisted.md': '' }, 'upstream-ci'],
    [{ 'src/unlisted.md': grammarBlock('@root Pet -> `a`') }, 'upstream-ci'],
    [{ 'src/SUMMARY.md': '- [Pets](pets.md)\n- Text\n' }, 'summary-entry'],
    [
      { 'book.toml': `[output.html.redirect]\n"/pets.html" = "x/a.html"\n${UPSTREAM}` },
      'redirect-broken',
    ],
  ])('%j', async (files, id) => expect(await errors('Text.', files)).toEqual([id]));
});

describe('what upstream lets through is no error', () => {
  test.each([
    'A wrapped\nparagraph.',
    '[a](../pets.html#cats), [b](../old.html#cats), [c](../pets.md#12), [d](../../reference/pets.md)',
    '![a](gone.png)',
    '[a](cfg)',
    '<b>Open.',
    '{{#include gone.txt}}',
    '```gramar,x\nA -> B\n```',
    'r[Dogs]\nText.',
    'A `b\nr[dogs]\nc` d.',
    '> [!NOTE]\n> See [a\nb].',
    'r[dogs]\n    Indented.',
    '<div>\nr[dogs]\n</div>\n\nSee [dogs].',
    'See r[pets.cats].',
    '[unused]: <pets.cats>',
    '> [!EDITION-next]\n> Text.',
    '- Item\n\n  > [!NOTE]\n  > Text.',
    '> [!NOTE]\n> Text\nand [dogs].',
    production('[`z`-`a`] `a`{n}'),
    production('( `a` | ) ! `b` |'),
    production('`a`\n\n    | `b`'),
    '~~~grammar,items\n@root Dog -> Bone\n~~~',
  ])('%j', async (text) => expect(await errors(text)).toEqual([]));

  test.each([
    { 'src/unlisted.md': '[dogs] and [a](dogs.md)\n\nr[pets]\n' },
    { 'src/x/a.md': '{{#include ../../tabs.md}}\n', 'tabs.md': 'A\tb.\n' },
    { 'src/SUMMARY.md': '- [Pets](pets.md)\n- [Dogs](dogs.md)\n' },
    { 'book.toml': `[output.html.redirect]\n"/old.html" = "gone.html"\n${UPSTREAM}` },
  ])('%j', async (files) => expect(await errors('Text.', files)).toEqual([]));
});

describe('what only we can build is fixed into a form that both take', () => {
  test.each([
    ['[a cat](pets.cats)', '[a cat][pets.cats]'],
    ['[a cat](Cat), [Cat](Cat)', '[a cat][Cat], [Cat]'],
    [
      '[a](Cat) [cat]\n\n[cat]: https://example.com',
      '[a][grammar-Cat] [cat]\n\n[cat]: https://example.com',
    ],
    ['See [a].\n\n [a]:\n  <pets.cats>', 'See [a].\n\n[a]: pets.cats'],
    ['[match](keyword@match)', '[match](../../std/keyword.match.html)'],
    ['[`std::u8`]', '[`std::u8`](../../std/u8/index.html)'],
    [
      '[`std::str::Chars::rposition`]',
      '[`std::str::Chars::rposition`](../../std/str/struct.Chars.html#method.rposition)',
    ],
    [
      '[`pointer::is_null`]',
      '[`pointer::is_null`](../../std/primitive.pointer.html#method.is_null)',
    ],
    ['[`()`]', '[`()`](unit)'],
    ['[`Result<T, fn() -> S>`]', '[`Result<T, fn() -> S>`](Result)'],
    ['[`Option`][]', '[`Option`]'],
    ['>[!NOTE]\n>Text.', '> [!NOTE]\n>Text.'],
    ['> [!NOTE]\nText.', '> [!NOTE]\n> Text.'],
    ['- > [!NOTE]\n  > Text.', '-\n  > [!NOTE]\n  > Text.'],
    [grammarBlock('@root Dog-> `a`'), grammarBlock('@root Dog -> `a`')],
    [grammarBlock('\n@root Dog -> `a`'), grammarBlock('@root Dog -> `a`')],
    [production('Bone\nBone -> `b`'), production('Bone\n\nBone -> `b`')],
  ])('%j', async (wrong, right) => {
    expect(await errors(wrong)).toContain('upstream-syntax');
    expect(await fixed(book(wrong), 'upstream-syntax')).toEqual(book(right));
    expect(await errors(right)).toEqual([]);
  });

  test.each([
    ['> [!NOTE]\n> Text\nand more.', '> [!NOTE]\n> Text\n> and more.'],
    ['> [!NOTE]\n> Text.\n## Dogs', '> [!NOTE]\n> Text.\n\n## Dogs'],
    ['~~~grammar,items\n@root Dog -> `a`\n~~~', production('`a`')],
  ])('%j is rendered otherwise, which is a warning', async (wrong, right) => {
    const found = (await findings(book(wrong))).filter(({ rule }) => rule === 'upstream-syntax');
    expect(found).toMatchObject([{ severity: 'warning' }]);
    expect(await fixed(book(wrong), 'upstream-syntax')).toEqual(book(right));
  });

  test('a grammar block that is never closed keeps its last line', async () => {
    const open = book('```grammar,items\n@root Dog -> `a`\n    ```');
    expect(await findings(open, 'upstream-syntax')).toMatchObject([{ fixable: false }]);
  });

  test.each([
    'See [Vec<T>].',
    '{{ summary-table }}',
    '```markdown\n[a cat]: pets.cats\n```',
    '```markdown\n[a cat]: grammar-Cat\n```',
    '<!--\n```grammar,items\n@root Dog -> `a`\n```\n-->',
  ])('%j is rendered otherwise, and has no fix', async (text) =>
    expect(await findings(book(text))).toMatchObject([
      { rule: 'upstream-syntax', severity: 'warning', fixable: false },
    ]),
  );

  test.each(['[a]: pets.dogs', '[a]: ../pets.md', ' [a]: pets.cats'])(
    'the Rust tool leaves %j alone in code',
    async (line) =>
      expect(await findings(book(`~~~markdown\n${line}\n~~~`), 'upstream-syntax')).toEqual([]),
  );

  test('under `guide` it is a warning, and under `correctness` nothing', async () => {
    const under = (preset: string) =>
      findings(
        book('A [cat](pets.cats).', { 'book.toml': `[preprocessor.spec]\npreset = "${preset}"\n` }),
      );
    expect(await under('guide')).toMatchObject([{ rule: 'upstream-syntax', severity: 'warning' }]);
    expect(await under('correctness')).toEqual([]);
  });

  test('a book that is published elsewhere may use all of our syntax', async () => {
    const toml = '[preprocessor.spec]\npublished-url = "https://example.com/pets/"\n';
    const text = '> [!TIP]\n> See [a cat](pets.cats).';
    expect(await findings(book(text, { 'book.toml': toml }))).toEqual([]);
  });

  test('no other lint advises such a form', async () => {
    const text = '[a](../pets.md#r-pets.cats "Cats"), [b](../../std/u8/index.html)';
    expect(await findings(book(text))).toEqual([]);
  });
});

describe('levels and comments', () => {
  const withLevel = (level: string) =>
    findings(book('Cats\tsleep.', { 'book.toml': `${UPSTREAM}lint.tab = "${level}"\n` }));

  test('a level in book.toml overrides the preset', async () => {
    expect(await withLevel('warn')).toMatchObject([{ rule: 'tab', severity: 'warning' }]);
    expect(await withLevel('off')).toEqual([]);
  });

  test('an example that fails `spec-lint doctest` stays an error', () => {
    const config = readConfig(
      { preprocessor: { spec: { preset: 'upstream' } } },
      sourceFile('', ''),
    );
    const chosen = chooseLints(LINTS, config).find(({ lint }) => lint.id === 'example-failed');
    expect(chosen?.severity).toBe('error');
  });

  test('a comment for another lint does not hide that upstream fails', async () => {
    const text = (id: string) => `<!-- spec-lint-disable-next-line ${id} -->\n\nCats\tsleep.`;
    expect(await errors(text('tab'))).toEqual(['upstream-ci']);
    expect(await errors(text('upstream-ci'))).toEqual([]);
  });

  test('a checkout with CRLF has no error but that', async () => {
    const text = `> [!NOTE]\n> See [a].\n\n${production('Bone\n\nBone ->\n    `b`')}\n\n[a]: pets.cats`;
    const files = Object.entries(book(text)).map(([name, lf]) => [
      name,
      lf.replaceAll('\n', '\r\n'),
    ]);
    const found = await findings(Object.fromEntries(files));
    expect(new Set(found.map(({ rule }) => rule))).toEqual(new Set(['carriage-return']));
  });
});
