import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NO_CACHE } from '../../src/base/cache.js';
import type { Example } from '../../src/lint/lint.js';
import { printLines } from '../../src/page-content/notation.js';
import { passagesOf } from '../../src/page-content/passages.js';
import { printDiff } from '../../src/report/output/json.js';
import { textDiff } from '../../src/report/text/diff.js';
import { tokenEquality, tokensOf } from '../../src/report/text/tokens.js';
import { grammarBlock, specOf } from '../support/books.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';
import { edit, read, rule } from './support.js';

describe('nothing goes unnamed', () => {
  const summary = { 'src/SUMMARY.md': '- [A](a.md)\n', 'src/a.md': '# A\n' };

  test('a chapter that is not in SUMMARY.md is said to be unpublished', async () => {
    const { notes, markdown } = await read(
      { ...summary, 'src/draft.md': 'Cats.\n' },
      { ...summary, 'src/draft.md': 'Dogs.\n', 'src/new.md': 'Eels.\n' },
    );
    expect(notes).toEqual([
      expect.stringMatching(/src\/draft.md is changed.* unpublished/),
      expect.stringMatching(/src\/new.md is added.* unpublished/),
    ]);
    expect(markdown).toContain('Other text: 2 changes');
    expect(markdown).toContain('```diff\n- Cats.\n+ Dogs.\n```');
  });

  test('the 404 page is not said to be unpublished', async () => {
    const { notes } = await read(
      { ...summary, 'src/404.md': 'Gone.\n' },
      { ...summary, 'src/404.md': 'Lost.\n' },
    );
    expect(notes).toEqual(['The file 404.md is changed.']);
  });

  test('a link that leads elsewhere because another chapter changed', async () => {
    const book = (b: string, redirect = '') => ({
      'book.toml': `[output.html.redirect]\n${redirect}`,
      'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n',
      'src/a.md': rule('See [b.cat] and [dogs](old.md).'),
      'src/b.md': b,
    });
    const changes = async (after: Example) =>
      (await read(book('Cats.\n'), after)).rules.map(({ id }) => id);
    expect(await changes(book('Dogs.\n'))).toEqual([]);
    expect(await changes(book('r[b.cat]\nCats.\n'))).toEqual(['a', 'b.cat']);
    expect(await changes(book('Cats.\n', '"/old.html" = "b.html"'))).toEqual(['a']);
  });

  test('book.toml and the theme', async () => {
    const book = (title: string, colour: string) => ({
      ...summary,
      'book.toml': `[book]\ntitle = "${title}"\n[output.html]\nadditional-css = ["./own.css"]\n`,
      'own.css': colour,
      'theme/css/general.css': colour,
      'theme/same.js': '',
    });
    const { notes, markdown } = await read(book('Cats', 'red'), book('Dogs', 'blue'));
    expect(notes).toEqual([
      'book.toml is changed.',
      "The theme's file theme/css/general.css is changed.",
      "The theme's file own.css is changed.",
    ]);
    expect(markdown).toContain('- title = "Cats"\n+ title = "Dogs"');
  });

  test('line endings alone are no change', async () => {
    const book = (end: string) => ({
      ...summary,
      'book.toml': `[book]${end}`,
      'src/a.svg': `<svg/>${end}`,
    });
    expect(await read(book('\n'), book('\r\n'))).toMatchObject({ notes: [], files: [] });
  });

  test('an HTML comment, but not one in code', async () => {
    const { notes, markdown } = await edit('Cats. <!-- Check. -->', 'Cats. <!-- Checked. -->');
    expect(notes).toEqual(['An HTML comment is changed in src/a.md.']);
    expect(markdown).toContain('- <!-- Check. -->\n+ <!-- Checked. -->');
    expect((await edit('`<!-- a -->`', '`<!-- b -->`')).notes).toEqual([]);
  });

  test.each([
    ['| a |\n|---|\n| 1 |', '| a |\n|--:|\n| 1 |', '+ |--:|'],
    ['[Cats](a.md "One")', '[Cats](a.md "Two")', '+ [Cats](a.md "Two")'],
    ['[Cats]\n\n[cats]: a.md "One"', '[Cats]\n\n[cats]: a.md "Two"', '+ [cats]: a.md "Two"'],
    ['Cats.\n\n[spare]: a.md', 'Cats.\n\n[spare]: b.md', '+ [spare]: b.md'],
    ['Use `a b`.', 'Use `a  b`.', '+ Use `a  b`.'],
    ['A \\*b\\*.', 'A *b*.', '+ A *b*.'],
    ['Cats.\n{{#title A}}', 'Cats.\n{{#title B}}', '+ {{#title B}}'],
  ])('markup, beside a change of words: %j', async (before, after, line) => {
    const { notes, markdown } = await read(
      `r[b]\nOld.\n\n${rule(before)}`,
      `r[b]\nNew.\n\n${rule(after)}`,
    );
    expect(notes).toEqual(['Markup is changed in src/a.md.']);
    expect(markdown).toContain(`\n${line}\n`);
  });

  test('but not markup that shows the same', async () => {
    const { notes } = await edit('* _A_ [cat](a.md)', '- *A*\n  [cat]\n\n[cat]: a.md');
    expect(notes).toEqual([]);
  });

  test('a comment in SUMMARY.md, in a new chapter and in one that moved', async () => {
    const text = (comment: string) => `${rule('Cats sleep all day.')}\n<!-- ${comment} -->\n`;
    const { notes } = await read(
      { 'src/SUMMARY.md': '- [A](a.md)\n', 'src/a.md': text('Old.') },
      {
        'src/SUMMARY.md': '- [A](b.md)\n- [C](c.md)\n\n<!-- Later. -->\n',
        'src/b.md': text('New.'),
        'src/c.md': '# C\n\n<!-- Write this. -->\n',
      },
    );
    expect(notes).toEqual([
      'An HTML comment is changed in src/b.md.',
      'An HTML comment is added in src/c.md.',
      'An HTML comment is added in src/SUMMARY.md.',
    ]);
  });

  test('an included file, where the change is outside what is included', async () => {
    const book = (word: string) => ({
      'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n',
      'src/a.md': '{{#include part.md:1}}\n\n{{#include ../code.rs:1}}\n',
      'src/b.md': `${word}\n\n{{#include shown.md}}\n`,
      'src/part.md': `Same.\n${word}\n`,
      'src/shown.md': `${word}\n`,
      'code.rs': `same\n${word}\n`,
    });
    expect((await read(book('Cats'), book('Dogs'))).files.map(({ file }) => file).sort()).toEqual([
      'code.rs',
      'src/part.md',
    ]);
  });

  test('a changed definition is shown with its term', async () => {
    const list = (word: string) => `Cat\n: It purrs.\n\nDog\n: It barks ${word}.`;
    expect((await edit(list('often'), list('seldom'))).markdown).toContain('> Dog\n');
  });

  test('a chapter that is only wrapped in another way', async () => {
    const { notes, markdown } = await edit('Cats\nsleep.', 'Cats sleep.');
    expect(notes).toEqual([]);
    expect(markdown).toContain('with the same words and links: `src/a.md`');
  });
});

describe('code', () => {
  const code = (body: string, info = 'rust') =>
    `Like this:\n\n\`\`\`${info}\nfn f() {\n${body}\n}\n\`\`\``;

  test('a changed example is a fenced diff', async () => {
    const { markdown, html } = await edit(code('    a();'), code('    b();'));
    expect(markdown).toContain('> ```diff\n>   fn f() {\n> -     a();\n> +     b();\n>   }\n> ```');
    expect(html).toContain('<del>    a();</del><ins>    b();</ins>');
  });

  test('so is a new one, with what its fence says', async () => {
    const { markdown } = await edit('Like this:', code('\n    a();', 'rust,compile_fail'));
    expect(markdown).toContain(
      '```diff\n> @@ rust,compile_fail @@\n> + fn f() {\n> +\n> +     a();\n> + }\n> ```',
    );
    expect(markdown).not.toContain('<ins>');
  });

  test('a change to the fence alone shows', async () => {
    expect((await edit(code('a'), code('a', 'rust,ignore'))).markdown).toContain(
      '> - ```rust\n> + ```rust,ignore',
    );
  });
});

test('a new rule is plain, as it will read', async () => {
  const text =
    'A *cat* has [paws](https://example.com) and `a[0]`, in [0, 9]:\n\n- one\n  - two\n\n| A | B |\n|-|-|\n| `a\\|b` | c |';
  const { markdown, html } = await read('# A\n', `# A\n\n${rule(text)}`);
  expect(markdown).toContain(
    '> A *cat* has paws and `a[0]`, in \\[0, 9]:\n>\n> - one\n>   - two\n>\n> | A | B |\n> | - | - |\n> | `a\\|b` | c |\n',
  );
  expect(markdown + html).not.toContain('<ins>');
});

test('a definition is shown under its term', async () => {
  const { markdown } = await edit('Cat\n: A pet.', 'Cat\n: A pet.\n\nEel\n: A fish.');
  expect(markdown).toContain('> <ins>Eel</ins>\n>\n> - <ins>A fish.</ins>');
});

describe('what is put between two others is whole', () => {
  test('a row, under the head of its table', async () => {
    const table = (...rows: string[]) =>
      `| Pet | Legs |\n|-|-|\n${rows.map((pet) => `| ${pet} | 4 |`).join('\n')}`;
    const { changed, markdown } = await edit(
      table('ass', 'cat', 'dog', 'fox'),
      table('ass', 'cat', 'dog', 'elk', 'fox'),
    );
    expect(changed).toEqual([{ kind: 'added', text: '| elk | 4 |\n' }]);
    expect(markdown).toContain(
      '> | | Pet | Legs |\n> | - | - | - |\n> | | \\[…] | |\n> | | dog | 4 |\n> | **+** | <ins>elk</ins> | <ins>4</ins> |\n',
    );
  });

  test.each(['-', '1.'])('an item after %s', async (mark) => {
    const items = (...pets: string[]) => pets.map((pet) => `${mark} A ${pet} eats.`).join('\n');
    const { changed } = await edit(items('cat', 'fox'), items('cat', 'dog', 'fox'));
    expect(changed).toEqual([{ kind: 'added', text: `${mark.replace('1', '2')} A dog eats.\n` }]);
  });
});

test.each([
  ['fish and milk', 'fish, meat, and milk', 'fish<ins>, meat,</ins> and milk'],
  ['Use `a b` here.', 'Use `a c` here.', 'Use <del>`a b`</del><ins>`a c`</ins> here.'],
  ['A cat sleeps.', 'A *cat* sleeps.', 'A <del>cat</del><ins>*cat*</ins> sleeps.'],
  [
    'Cats sleep a lot. Dogs do not.',
    'Cats sleep a lot.\n\nDogs do not.',
    'a lot.<del>␣</del><ins>¶</ins>\n>\n> Dogs do not.',
  ],
])('%j to %j', async (before, after, shown) => {
  expect((await edit(before, after)).markdown).toContain(shown);
});

describe('nothing is said twice', () => {
  test('productions that only moved take one line', async () => {
    const block = grammarBlock(
      Array.from({ length: 16 }, (_, n) => `@root P${n} -> \`t${n}\``).join('\n'),
    );
    const summary = { 'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n' };
    const { markdown } = await read(
      { ...summary, 'src/a.md': `# A\n\nr[p]\n${block}`, 'src/b.md': '# B\n' },
      { ...summary, 'src/a.md': '# A\n', 'src/b.md': `# B\n\nr[p]\n${block}` },
    );
    expect(markdown).toMatch(
      /### Grammar\n\n- \*\*Moved\*\* 16 productions unchanged from `src\/a.md` to `src\/b.md`: `P0`, .*`P15`\n\n###/,
    );
    expect(markdown).not.toContain('`t0`');
  });

  test('a production whose footnote changes too is shown once', async () => {
    const book = (body: string, note: string) =>
      `${grammarBlock(`@root P -> ${body}[^n]`)}\n[^n]: Only ${note} cats.`;
    const { markdown } = await edit(book('`a`', 'old'), book('`b`', 'young'));
    expect(markdown.match(/P -> `b`/g)).toHaveLength(1);
    expect(markdown).toContain('Only <del>old</del><ins>young</ins> cats.');
  });

  test('but productions that change places in their block are shown', async () => {
    const [p, q] = ['@root P -> `a`', '@root Q -> `b`'];
    const { markdown } = await edit(grammarBlock(`${p}\n${q}`), grammarBlock(`${q}\n${p}`));
    expect(markdown).toMatch(/\+ @root [PQ] ->/);
  });

  test('rules in which the same link leads elsewhere share a line', async () => {
    const book = (host: string) =>
      `r[a]\nSee [x].\n\nr[b]\nAlso [x], and [x].\n\n[x]: https://${host}.example\n`;
    expect((await read(book('old'), book('new'))).markdown).toContain(
      '### Rules\n\n- A link to `https://old.example` now leads to `https://new.example` in `a`, `b`\n',
    );
  });

  test('so do those in which the same words become a link', async () => {
    const book = (cats: string) => `r[a]\nSee ${cats} here.\n\nr[b]\nFeed ${cats}.\n`;
    expect(
      (await read(book('the cats'), book('[the cats](https://x.example)'))).markdown,
    ).toContain('### Rules\n\n- "the cats" now links to `https://x.example` in `a`, `b`\n');
  });

  test('those that follow a rename are only named', async () => {
    const book = (name: string) => grammarBlock(`@root P -> ${name}+\n${name} -> \`a\``);
    const { markdown } = await edit(book('Old'), book('New'));
    expect(markdown).toContain('Changed only to follow a rename: `P`');
    expect(markdown).not.toContain('```diff');
  });
});

test.each([
  ['bcda', '`b`, `c`, `d` now come before `a`'],
  ['dabc', '`d` now comes before `a`, `b`, `c`'],
])('rules in the order %s', async (order, note) => {
  const book = (ids: string) => [...ids].map((id) => `r[${id}]\nOn ${id}.\n`).join('\n');
  expect((await read(book('abcd'), book(order))).notes).toEqual([`In src/a.md, ${note}.`]);
});

test('a diff holds both texts whole', { timeout: FUZZ_TIMEOUT }, async () => {
  const line = fc.oneof(
    fc
      .array(fc.constantFrom('a', 'b', 'c', ',', '`'), { minLength: 1, maxLength: 6 })
      .map((words) => words.join(' ')),
    fc.constantFrom(
      '- a b',
      '- a c',
      '| a | b |\n|-|-|',
      '| a | c |\n|-|-|',
      '```x\na\n\nb\n```',
      '```x\na\n```',
      '```y\n```',
    ),
  );
  const text = fc.array(line, { maxLength: 5 }).map((lines) => lines.join('\n\n'));
  const versionOf = async (markdown: string) => {
    const spec = await specOf(rule(markdown));
    const { lines } = passagesOf(spec.pages[0]!, NO_CACHE)[0]!;
    return { printed: printLines(lines), tokens: tokensOf(spec, spec.pages[0]!, lines) };
  };
  await fc.assert(
    fc.asyncProperty(text, text, async (before, after) => {
      const [old, now] = [await versionOf(before), await versionOf(after)];
      const diff = printDiff(textDiff(old.tokens, now.tokens, tokenEquality(new Map())));
      const without = (left: string) =>
        diff.flatMap(({ kind, text }) => (kind === left ? [] : text)).join('');
      expect([without('added'), without('removed')]).toEqual(
        old.printed === now.printed ? ['', ''] : [old.printed, now.printed],
      );
    }),
    fuzzing(200),
  );
});
