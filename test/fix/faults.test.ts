import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { findings, fixed } from '../support/books.js';
import { folder, lintJson, POSIX, read, specLint } from '../support/tools.js';

const SPEC = '[preprocessor.spec]\n';
const TWO = '- [A](a.md)\n- [B](b.md)\n';
const book = (a: string, more: Record<string, string> = {}) => ({
  'book.toml': SPEC,
  'src/a.md': a,
  ...more,
});
const reasons = async (files: Record<string, string>) =>
  (await findings(files)).flatMap(({ withheld }) => withheld ?? []);

describe('what is left as it is', () => {
  test.each<[string, Record<string, string>, string?]>([
    [
      'a paragraph that goes on past an included range',
      book('{{#include b.md:3:4}}\n', { 'src/b.md': '# B\n\nOne\ntwo\nsecret.\n' }),
      'a.md includes this file by line numbers',
    ],
    [
      'a paragraph above an included range',
      book('{{#include b.md:4:}}\n', {
        'src/b.md': 'One\ntwo.\n\nThree.\n',
        'src/SUMMARY.md': TWO,
      }),
      'a.md includes this file by line numbers',
    ],
    [
      'the anchors of an include',
      book('{{#include b.md:x}}\n', {
        'src/b.md': '// ANCHOR: x\nText\n// ANCHOR_END: x\n',
        'src/SUMMARY.md': TWO,
      }),
    ],
    [
      'a chapter that another shows as code',
      book('```text\n{{#include b.md}}\n```\n', {
        'src/b.md': 'One\ntwo.\n',
        'src/SUMMARY.md': TWO,
      }),
      'it would change the text of a.md',
    ],
    [
      'a definition that only an including chapter uses',
      book('See [x].\n\n{{#include b.md}}\n', {
        'src/b.md': 'Text.\n\n[x]: a.md\n',
        'src/SUMMARY.md': TWO,
      }),
    ],
    [
      'a definition that only a fence of another tool uses',
      book('```admonish\nSee [x].\n```\n\n[x]: a.md\n'),
    ],
    [
      "a definition that another tool's directive may use",
      book('{{#template note.md}}\n\n[x]: a.md\n'),
      'it would change the math or directives of a.md',
    ],
    [
      'a link in a part that two folders include',
      book('{{#include part.md}}\n', {
        'book.toml': `${SPEC}published-url = "https://example.com/book/"\n`,
        'src/SUMMARY.md': '- [A](a.md)\n- [B](sub/b.md)\n',
        'src/sub/b.md': '{{#include ../part.md}}\n',
        'src/part.md': 'See [it](https://example.com/book/a.html).\n',
      }),
      'it would change a link of a.md',
    ],
    [
      'an included README',
      book('{{#include ../README.md}}\n', {
        'README.md': 'A — [b](../std/mem/fn.swap.html)\nc.\n',
      }),
      'this file is not among the paths given',
    ],
    [
      'a chapter that is Rust source',
      { 'src/SUMMARY.md': '- [A](a.md.rs)\n', 'src/a.md.rs': 'fn main() {\nlet x = 1;\n}\n' },
      'only `.md` files are written',
    ],
    ['a list in a definition', book('Dog\n:   Has:\n    - paws\n    - a tail\n')],
    [
      'a definition between two lists',
      book('- One\n\n[old]: https://example.com\n\n- Two\n'),
      'it would change the text of a.md',
    ],
    ['display math', book('$$\na = 1 % one\nb = 2\n$$\n')],
    ['display math in a sentence', book('So $$a = 1 % one\nb = 2$$ holds.\n')],
    [
      'white space in display math',
      book('$$\na\t= 1 \n$$\n'),
      'it would change the math or directives of a.md',
    ],
    [
      'math of MathJax',
      book('\\\\[\na = 1 % one\nb = 2\n\\\\]\n', {
        'book.toml': 'output.html.mathjax-support = true\n',
      }),
    ],
    ['TOML front matter', book('+++\ntitle = "Cats"\n+++\n\nText.\n')],
    ['YAML front matter', book('---\nminutes: 5\n---\n\nText.\n')],
    [
      'a dash in the summary',
      book('Text.\n', {
        'book.toml': 'output.html.smart-punctuation = true\n',
        'src/SUMMARY.md': '- [Cats — dogs](a.md)\n',
      }),
    ],
    [
      'a dash where the version of mdBook decides',
      book('Cats — dogs.\n'),
      'book.toml does not turn `smart-punctuation` on',
    ],
    [
      'a dash under 0.4',
      book('# Cats — dogs\n', { 'book.toml': `${SPEC}mdbook-version = "0.4"\n` }),
    ],
    [
      'a sibling book, with no published URL',
      book('[It](https://doc.rust-lang.org/nomicon/a.html)\n'),
      'book.toml does not set `published-url`',
    ],
    [
      'a link to another release',
      book('[It](https://doc.rust-lang.org/nightly/reference/a.html)\n', {
        'book.toml': `${SPEC}published-url = "https://doc.rust-lang.org/reference/"\n`,
      }),
      'it would lead to another release or address',
    ],
    [
      'a std URL, with no preprocessor',
      { 'book.toml': '', 'src/a.md': '[It](../std/mem/fn.swap.html)\n' },
      'the fix needs our preprocessor, and book.toml does not ensure that it runs',
    ],
    [
      'a note, with a preprocessor that may be absent',
      book('> Note: Text.\n', { 'book.toml': `${SPEC}optional = true\n` }),
      'the fix needs our preprocessor, and book.toml does not ensure that it runs',
    ],
    [
      'a std URL online, with relative links',
      book('[It](https://doc.rust-lang.org/std/mem/fn.swap.html)\n'),
      'a path may lead to another site or release',
    ],
    [
      'std URLs, with links that go online',
      book(
        '[It](../std/mem/fn.swap.html), [it](https://doc.rust-lang.org/stable/std/mem/fn.swap.html)\n',
        { 'book.toml': `${SPEC}relative-std-links = false\n` },
      ),
      'a path may lead to another site or release',
    ],
    [
      'a destination that joining would make',
      book('[link](<foo\nbar>)\n'),
      'it would change the text of a.md',
    ],
    [
      'a footnote that joining would make',
      book('A[^foo\n]\n\n[^foo]: B.\n'),
      'it would change the text of a.md',
    ],
    [
      'lines in an open `pre`',
      book('<div><pre>\n\nOne\ntwo\n\n</pre></div>\n'),
      'it would change the text of a.md',
    ],
    [
      'lines after an end tag that stands in another container than its `pre`',
      book('<div><pre>\n\n> </pre>\n\nOne\ntwo\n'),
      'it would change the text of a.md',
    ],
    [
      'a note that would then have a rule',
      book('r[a]\n> Note: Text.\n'),
      'it would leave a finding of `rule-on-note`',
    ],
    [
      'the 404 page, on which no preprocessor runs',
      book('Text.\n', {
        'src/SUMMARY.md': '- [A](a.md)\n',
        'src/404.md': '> Note: Gone.\n\n[It](../std/mem/fn.swap.html).\n',
      }),
      'it would change a link of 404.md',
    ],
    ['spaces in a grammar block that is shown as code', book('```grammar,a\n? \n```\n')],
    ['a TeX environment', book('\\begin{align}\na % one\nb\n\\end{align}\n')],
    [
      'display math with a blank line and a dollar in it',
      book('$$\na = \\$1 % one\nb\n\nc % two\nd\n$$\n'),
    ],
    ['blocks of other dialects', book('!!! note\n    A cat.\n\n{% if x %}\nA.\n{% endif %}\n')],
    [
      'a dash in a bare URL',
      book('See https://example.com/a–b.\n', {
        'book.toml': 'output.html.smart-punctuation = true\n',
      }),
    ],
    [
      'other Markdown beside the sources',
      {
        'book.toml': 'book.src = "."\noutput.html.smart-punctuation = true\n',
        'SUMMARY.md': '- [A](a.md)\n',
        'a.md': 'A.\n',
        'NEWS.md': 'A — b.\n',
      },
      'this file is read outside the book too',
    ],
  ])('%s', async (_, files, reason) => {
    expect(await fixed(files)).toEqual(files);
    expect((await findings(files)).filter(({ fixable }) => fixable)).toEqual([]);
    if (reason) expect(await reasons(files)).toContain(reason);
  });
});

test.each([
  ['> [!NOTE]  \n> Text.\n', '> [!NOTE]\n> Text.\n'],
  ['Cat  \n: A pet.\n', 'Cat\n: A pet.\n'],
  ['r[a.b]  \nText.\n', 'r[a.b]\nText.\n'],
  ['See [it](a.md).\nr[a.b] \nSee [it](a.md).\n', 'See [it](a.md).\nr[a.b]\nSee [it](a.md).\n'],
  ['> NOTE:\n> Cats sleep.\n', '> [!NOTE]\n> Cats sleep.\n'],
  ['> **Note:**  \n> Cats\n> sleep.\n', '> [!NOTE]\n> Cats sleep.\n'],
  ['> *Warning*:\n>\n> Cats bite.\n', '> [!WARNING]\n>\n> Cats bite.\n'],
  ['One.\n\n[x]: a.md\n[y]: a.md\n\nTwo.\n\n[z]: a.md\n', 'One.\n\nTwo.\n'],
  ['[x]: a.md\n\nText.\n', 'Text.\n'],
  ['See [y].\n\n[y]: a.md\n\n[x]: a.md\n[y]: a.md\n\nText.\n', 'See [y].\n\n[y]: a.md\n\nText.\n'],
  ['[`std::mem`](../std/mem/index.html).\n', '[`std::mem`].\n'],
  ['See [`std::mem`].\n\n[`std::mem`]: ../std/mem/index.html\n', 'See [`std::mem`].\n'],
  ['r[a.b]\nSee [a.b](#r-a.b).\n', 'r[a.b]\nSee [a.b].\n'],
  ['See <a href="a.html">it</a>.\n', 'See <a href="a.md">it</a>.\n'],
  ['> One\n> two\n    > three [x](a.md).\n', '> One two\n    > three [x](a.md).\n'],
  ['One.\n\n  \nTwo.\n \n \nThree.\n \n', 'One.\n\nTwo.\n\nThree.\n'],
  [
    'It costs $$.\n\nA cat\nsleeps.\n\nAnd $$ again.\n',
    'It costs $$.\n\nA cat sleeps.\n\nAnd $$ again.\n',
  ],
  ['It costs $5,\nor $6.\n', 'It costs $5, or $6.\n'],
])('%j is fixed to %j', async (text, expected) => {
  expect(await fixed(book(text))).toEqual(book(expected));
});

test('a withheld fix says why, and holds back no other in its file', async () => {
  const part = (last: string) => `One\ntwo.\n\nThree.\n\n${last}\n`;
  const files = (b: string) =>
    book('{{#include b.md:4:}}\n', { 'src/b.md': b, 'src/SUMMARY.md': TWO });
  expect(await findings(files(part('Four\nfive.')))).toMatchObject([
    {
      line: 1,
      fixable: false,
      message: expect.stringMatching(/ Not fixed: a\.md includes this file by line numbers\.$/),
    },
    { line: 6, fixable: true },
  ]);
  expect(await fixed(files(part('Four\nfive.')))).toEqual(files(part('Four five.')));
});

test('a `pre` that is left open ends with its list item', async () => {
  expect(await fixed('- <pre>\n\nOne\ntwo.\n')).toBe('- <pre>\n\nOne two.\n');
});

test('among many safe and harmful fixes, each gets its own verdict', async () => {
  const text = (safe: string) =>
    `${safe}\n\n[a](<b\nc>) with\ttabs\there.\n\n`.repeat(300) + 'End.\n';
  expect(await fixed(text('One\ntwo.'))).toBe(text('One two.').replaceAll('\t', ' '));
});

describe('the command', () => {
  test('counts and prints only what changes', () => {
    const cwd = folder(
      book('[Dead](<a\nb>).\n\n{{#include part.md}}\n', { 'src/part.md': 'More.\n\n' }),
    );
    expect(specLint(['--diff'], { cwd })).toMatchObject({ status: 0, stdout: '' });
    expect(specLint(['--fix'], { cwd }).stderr).toBe('');
  });

  test('writes a file outside the source folder only when it is named, and only what holds anywhere', () => {
    const readme = 'A — b\nc.\n';
    const cwd = folder(
      book('{{#include ../README.md}}\n', {
        'book.toml': 'output.html.smart-punctuation = true\n',
        'README.md': readme,
      }),
    );
    for (const paths of [[], ['src/']]) specLint(['--fix', ...paths], { cwd });
    expect(read(cwd, 'README.md')).toBe(readme);
    expect(specLint(['--fix', 'src', 'README.md'], { cwd }).stderr).toBe('Fixed 1 finding.\n');
    expect(read(cwd, 'README.md')).toBe('A — b c.\n');
  });
});

test.runIf(POSIX)('a file is judged by where a symbolic link leads', () => {
  const targets = {
    'x.rs': 'fn a() {\n  b();\n}\n',
    'README.md': 'A — b.\n',
    'src/b.md': 'A cat\nsleeps.\n\nLast.\n',
  };
  const cwd = folder({
    ...targets,
    'book.toml': 'output.html.smart-punctuation = true\n',
    'src/SUMMARY.md': `${TWO}- [X](x.md)\n- [R](r.md)\n`,
    'src/a.md': '{{#include link.md:4}}\n',
  });
  for (const [link, target] of Object.entries({ x: '../x.rs', r: '../README.md', link: 'b.md' }))
    fs.symlinkSync(target, path.join(cwd, `src/${link}.md`));
  expect(lintJson(['--fix'], { cwd }).flatMap(({ withheld }) => withheld ?? [])).toEqual([
    'the book also reads this file as src/link.md',
    'this file is read outside the book too',
    'only `.md` files are written',
  ]);
  for (const [name, text] of Object.entries(targets)) expect(read(cwd, name)).toBe(text);
});
