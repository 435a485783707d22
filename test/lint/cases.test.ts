import { describe, expect, test } from 'vitest';
import { inBook } from '../../src/lint/helpers/fixes.js';
import { findings, fixed, grammarBlock, ids, specOf } from '../support/books.js';

const messages = async (...args: Parameters<typeof findings>) =>
  (await findings(...args)).map(({ message }) => message).join('\n');

describe('the lint finds one fault, at ‸', () => {
  test.each([
    ['rule-marker', '‸r[a.b] \nText.\n', 'as text'],
    ['rule-marker', '‸r[a.b] <!-- note -->\nText.\n', 'as text'],
    ['rule-marker', ' ‸r[a.b]\nText.\n', 'as text'],
    ['rule-marker', '> ‸r[a]\n> Text.\n', 'as text'],
    ['rule-marker', '<div>\n‸r[a.b]\n</div>\n', 'as text'],
    ['rule-name', '‸r[a.b.]\nText.\n', '`a.b`'],
    ['rule-name', '‸r[a;b]\nText.\n', '`a.b`'],
    ['rule-name', '‸r[a.B]\nText.\n', '`a.b`'],
    ['rule-name', '‸r[a.two_words]\nSee [a.two_words].\n', '`a.two-words`'],
    ['rule-name', '‸r[a.no-mangle]\nThe `no_mangle` attribute.\n', '`a.no_mangle`'],
    ['rule-prefix', 'r[coerce]\n# C\n\n‸r[coerse.site]\nText.\n', '`coerce.site`'],
    ['rule-spelling', '‸r[a.inner-atributes]\nOn inner attributes.\n', '`a.inner-attributes`'],
    ['rule-keyword', `‸r[a.grammar]\n${grammarBlock('@root A -> `a`')}`, '`a.syntax`'],
    ['rule-edition', '> ‸[!EDITION-2021]\n> Text.\n', '.edition2021'],
    ['rule-empty', 'Text.\n\n‸r[a]\n\n[x]: https://example.com\n', 'labels nothing'],
    ['link-broken', 'Claim.‸[^nope]\n', 'footnote `nope`'],
    ['link-broken', 'See ‸[keywords].\n\nkeywords: ../grammar.html\n', '[keywords] is not defined'],
    ['link-broken', 'r[cat.sleep]\nSee [it].\n\n[it]: ‸cat.slep\n', '`cat.sleep`'],
    ['link-broken', '| a |\n|---|\n| ‸[`std::mem::swop`] |\n', '`std::mem::swap`'],
    ['link-broken', '<a href="‸gone.md">x</a>\n', 'no gone.md'],
    ['link-broken', '![x](‸gone.png)\n', 'no gone.png'],
    ['link-broken', '[x](‸../a.md)\n', 'Did you mean `a.md`?'],
    [
      'link-broken',
      `> ${grammarBlock('@root A -> `a` _not ‸[Nope]_').replace(/\n(?=.)/g, '\n> ')}`,
      '[Nope]',
    ],
    ['link-old-production', '‸[_OldName_](a.md)\n', 'no production `OldName`'],
    ['grammar-shadowed', grammarBlock('@root Op -> `<` | ‸`<=`', 'lexer'), 'never match'],
    ['grammar-shadowed', grammarBlock('@root Op -> `a` `b` | `c` | ‸`a` `b`'), 'never match'],
    ['grammar-escape', grammarBlock('@root A -> ~[`"` ‸`\\n`]', 'lexer'), 'U+000A'],
    ['grammar-escape', grammarBlock('@root GAP -> ` ` | ‸`\\t`', 'lexer'), 'U+0009'],
    ['grammar-escape', grammarBlock('@root Newline -> ‸`\\r\\n`'), 'U+000D U+000A'],
    [
      'grammar-except',
      grammarBlock('@root A -> L ‸L* _except `if`_\nL -> [`a`-`z`]', 'lexer'),
      'only to L*,',
    ],
    ['grammar-undefined', grammarBlock('@root A -> `a` ‸except `b`'), '`A _except [B]_`'],
    ['grammar-undefined', grammarBlock('@root A -> `a` ‸EOF'), 'the whole text'],
    ['grammar-undefined', grammarBlock('@root A -> `a` ‸LF'), 'U+000A'],
    [
      'grammar-unreachable',
      grammarBlock('@root A -> `a` _except KEY_\n‸KEY -> `b`'),
      '`_except [KEY]_`',
    ],
    ['grammar-syntax', grammarBlock('@root A -> [‸a-z]'), 'in backticks'],
    ['grammar-nullable', grammarBlock('@root A -> ‸(`x`?)*'), 'for ever'],
    [
      'grammar-nullable',
      grammarBlock('@root A -> `a` ‸B?\nB -> C | `b`\nC -> `c`*'),
      'adds nothing',
    ],
    ['grammar-syntax', '‸```grammar\n@root A -> `a`\n```\n', 'no category'],
    ['html-unbalanced', 'Up to 2‸<sup>8.\n', '</sup>'],
    ['html-unbalanced', 'A Vec‸<T> grows.\n', 'backticks'],
    ['html-unbalanced', 'Text.\n\n‸</div>\n', 'closes nothing'],
    ['admonition-unknown', '> ‸[!NOTE] Text.\n', 'alone on its line'],
    ['word-doubled', 'It is ‸a a cat.\n', 'doubled'],
    ['include-broken', 'A ‸{{#include a.md:nowhere}}\n', 'selects no line'],
    [
      'suppression-invalid',
      '‸<!-- spec-lint-disable-next-lin -->\nText.\n',
      '`spec-lint-disable-next-line`',
    ],
  ])('%s in %j', async (id, marked, words) => {
    const before = marked.slice(0, marked.indexOf('‸')).split('\n');
    expect(await findings(marked.replace('‸', ''), id)).toEqual([
      expect.objectContaining({
        line: before.length,
        column: before.at(-1)!.length + 1,
        message: expect.stringContaining(words),
      }),
    ]);
  });
});

test.each([
  `${grammarBlock('@root Pet -> `cat`[^n]')}\n[^n]: Purrs.\n`,
  `${grammarBlock('@root Pet -> `cat` _not a [dog]_')}\n[dog]: https://example.com\n`,
  grammarBlock('@root KEYWORD -> `as` | `async`', 'lexer'),
  grammarBlock('@root Op -> `<` | `<=`'),
  '> [!NOTE]\n> Text.\n',
  '- [x] done\n- [ ] open\n',
  'Take `r[a.b]` and \\[this\\].\n',
  'r[a.no_std]\nA `no_std` crate.\n\nr[a.va-list]\nA `VaList` is like `va_list`.\n',
  'r[a.attributes]\nOne attribute.\n',
  '<div>\n\nText<br>more <img src="https://example.com/a.png" />.\n\n</div>\n',
  '# Cats in Unicode and `Rust`\n\n## The Debug trait\n\nIt has that that CR CR, precise contours and parentheses.\n',
  'Term\n: Its meaning.\n\nSee [it](#term).\n',
  'One\\\ntwo<br>\nthree.\n',
  '[old](https://doc.rust-lang.org/1.49.0/reference/a.html) [new](https://doc.rust-lang.org/nightly/unstable-book/) [far](../nomicon/x.html)\n',
  '[x86](../std/arch/macro.is_x86_feature_detected.html)\n',
  '[//]: # (A comment)\n',
])('nothing is found in %j', async (text) => {
  expect(await findings(text)).toEqual([]);
});

test.each([
  ['grammar-escape', '@root ESCAPE -> `\\n` | `\\t` | `\\\\`'],
  ['grammar-except', '@root RAW -> `r#` [`a`-`z`]+ _except `self`_'],
  ['grammar-except', '@root A -> L L _except `x`_\nL -> [`a`-`z`]'],
])('%s lets %j through', async (id, grammar) => {
  expect(await findings(grammarBlock(grammar, 'lexer'), id)).toEqual([]);
});

describe('links between chapters', () => {
  const book = (link: string, toml = '') => ({
    'src/a.md': `${link}\n`,
    'src/b.md': '# B\n\n## Part\n',
    'src/x/README.md': '# X\n',
    'book.toml': toml,
  });

  test.each([
    ['[x](b.html#part)', 'link-relative-md', '`b.md#part`'],
    ['[x](/b.md)', 'link-relative-md', '`b.md`'],
    ['[x](b.mdx)', 'link-relative-md', '`b.md`'],
    [
      '[x](https://doc.rust-lang.org/nightly/reference/b.html#part)',
      'link-relative-md',
      '`b.md#part`',
    ],
    ['[x](https://doc.rust-lang.org/cargo/)', 'link-relative-md', '`../cargo/index.html`'],
    ['[x](b.md#gone)', 'link-broken', 'no anchor `#gone`'],
    ['[x](b.md#prat)', 'link-broken', '`b.md#part`'],
    ['[x](#part)', 'link-broken', '`b.md#part`'],
    ['[x](x/README.md)', 'link-broken', '`x/index.md`'],
    ['[x](B.md)', 'link-broken', "differ from the file's. Write `b.md`"],
  ])('%s is reported, with the link that works', async (link, rule, words) => {
    expect(await findings(book(link))).toEqual([
      expect.objectContaining({ rule, message: expect.stringContaining(words) }),
    ]);
  });

  test('these work', async () => {
    const links = '[x](x/index.md) [y](x/) [z](./b.md#part) [p](print.html)';
    expect(await findings(book(links, '[preprocessor.spec]\npublished-url = ""'))).toEqual([]);
  });

  test('a book elsewhere has its own URL, and no siblings', async () => {
    const toml = '[preprocessor.spec]\npublished-url = "https://example.com/spec"';
    expect(
      await messages(
        book('[x](https://example.com/spec/b.html) [y](https://doc.rust-lang.org/cargo/)', toml),
      ),
    ).toBe('A chapter is linked by its published URL. Write `b.md`.');
  });

  test('a redirected fragment is accepted, with a hint', async () => {
    const toml = '[output.html.redirect]\n"/b.html#old" = "c.html"\n"/c.html" = "b.html#part"\n';
    expect(await findings(book('[x](b.md#old)', toml))).toEqual([
      expect.objectContaining({
        rule: 'link-redirected',
        severity: 'warning',
        message: expect.stringContaining('`b.md#part`'),
      }),
    ]);
  });

  test('a broken redirect is reported at its line', async () => {
    const toml =
      '[output.html.redirect]\n# "/p.html" = "x"\n"/p.html" = "gone.html"\n\'/q.html\' = "b.html#gone"\n"/r.html" = "r.html"\n';
    expect(
      (await findings(book('Text.', toml))).map(
        ({ file, line, rule }) => `${file}:${line} ${rule}`,
      ),
    ).toEqual([3, 4, 5].map((line) => `book.toml:${line} redirect-broken`));
  });

  test('an included file is checked from its chapter, and reported where it is written', async () => {
    const files = {
      'src/SUMMARY.md': '- [A](a.md)\n',
      'src/a.md': '{{#include x/part.md}}\n\n[in](#inside)\n',
      'src/x/part.md': '# Inside\n\n[up](a.md) [no](gone.md)\nwrapped.\n',
    };
    expect(
      (await findings(files)).map(({ file, line, rule }) => `${file}:${line} ${rule}`),
    ).toEqual(['src/x/part.md:3 line-wrap', 'src/x/part.md:3 link-broken']);
    expect(await fixed(files)).toMatchObject({
      'src/x/part.md': '# Inside\n\n[up](a.md) [no](gone.md) wrapped.\n',
    });
  });

  test('a chapter that is not in the summary cannot be linked to, but knows its own rules', async () => {
    expect(
      await ids({
        'src/SUMMARY.md': '- [A](a.md)\n',
        'src/a.md': '[b](b.md)\n',
        'src/b.md': 'r[b]\n# B\n\n[b] [top](#b)\n',
      }),
    ).toEqual(['link-broken', 'summary-unlisted']);
  });
});

test.each([
  [
    '0.5',
    '# Über\n# a -- b\n# & more\n# `Vec<T>` & co\n# A\n# A\n# A 1\n# X {#own .c}\n',
    ['über', 'a--b', '-more', 'vect--co', 'a', 'a-1', 'a-1-1', 'own'],
  ],
  [
    '0.4',
    '# Über\n# a -- b\n# & more\n# `Vec<T>` & co\n# A\n# A\n# A 1\n',
    ['Über', 'a----b', 'more', 'vect--co', 'a', 'a-1', 'a-1'],
  ],
])('heading ids are those of mdBook %s', async (version, text, expected) => {
  const spec = await specOf({
    'src/a.md': text,
    'book.toml': `[preprocessor.spec]\nmdbook-version = "${version}"`,
  });
  expect([...spec.pages[0]!.headingIds().values()]).toEqual(expected);
});

test.each([
  [
    '## Title\n\nr[a.title]\n\nr[a.title.intro]\nText.\n',
    'r[a.title]\n## Title\n\nr[a.title.intro]\nText.\n',
  ],
  [
    `[Pet][grammar-Pet]\n\n${grammarBlock('@root Pet -> `cat`')}`,
    `[Pet]\n\n${grammarBlock('@root Pet -> `cat`')}`,
  ],
  [`r[pet]\n[Pet][grammar-Pet]\n\n${grammarBlock('@root Pet -> `cat`')}`, undefined],
  [
    '- > One [two\n  > three](a.md) `four\n  > five`\nsix.\n',
    '- > One [two three](a.md) `four five` six.\n',
  ],
  ['A[^n]\n\n[^n]: One\n    two.\n', 'A[^n]\n\n[^n]: One two.\n'],
  ['> [!NOTE]\n> One\n> two\\\n> three.\n', '> [!NOTE]\n> One two\\\n> three.\n'],
  ['| a |\n|---|\n| b |\n\n```text\none \ntwo\n\n\nthree\n```\n', undefined],
  ['猫が\n寝る。\nRust 是\n语言\n', '猫が寝る。Rust 是语言\n'],
  ['고양이가\n잔다\n', '고양이가 잔다\n'],
  ['r[a.b] \nText.\n', 'r[a.b]\nText.\n'],
  ['1. > **Warning:** One\n   > two.\n', '1.\n   > [!WARNING]\n   > One two.\n'],
  ['\uFEFFOne\r\ntwo.\r\n\r\n\r\n[x]: a.md', '\uFEFFOne two.\n'],
])('%j is fixed to %j', async (text, expected) => {
  expect(await fixed(inBook(text))).toEqual(inBook(expected ?? text));
});

test('fixes keep CRLF when that is no finding', async () => {
  const files = {
    'book.toml': '[preprocessor.spec.lint]\ncarriage-return = "off"',
    'src/a.md': '> **Note**: One\r\n> two.',
  };
  expect(await fixed(files)).toMatchObject({ 'src/a.md': '> [!NOTE]\r\n> One two.\r\n' });
});

describe('configuration', () => {
  test('English-only lints are off in another language, unless asked for', async () => {
    const book = (toml: string) => ({
      'book.toml': toml,
      'src/a.md': '# The Big Title\n\nThe the colour — so.\n',
    });
    expect(await ids(book('[book]\nlanguage = "en-US"'))).toHaveLength(4);
    expect(await ids(book('[book]\nlanguage = "zh-CN"'))).toEqual([]);
    expect(
      await ids(
        book('[book]\nlanguage = "zh-CN"\n[preprocessor.spec.lint]\nword-doubled = "error"'),
      ),
    ).toEqual(['word-doubled']);
  });

  test('comments suppress a line, a range and a file', async () => {
    const text = [
      '<!-- spec-lint-disable-file spelling-american -- a quotation -->',
      '<!-- spec-lint-disable-next-line word-doubled -->',
      'The the colour.',
      'The the first.',
      'The the same line. <!-- spec-lint-disable-line -->',
      '<!-- spec-lint-disable word-doubled, tab -->',
      'The the range.',
      '<!-- spec-lint-enable -->',
      'The the second.\n',
    ].join('\n\n');
    expect((await findings(text)).map(({ line, rule }) => `${line} ${rule}`)).toEqual([
      '7 word-doubled',
      '11 suppression-unused',
      '17 word-doubled',
    ]);
    expect(await fixed('<!-- spec-lint-disable-next-line line-wrap -->\nOne\ntwo.\n')).toContain(
      'One\ntwo',
    );
  });
});
