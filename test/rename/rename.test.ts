import { parse } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { planRename, type RenameRequest } from '../../src/workspace/rename/rename.js';
import { grammarBlock, SETTINGS, workspaceOf } from '../support/books.js';
import { bookFiles } from '../support/mdbook.js';
import { file, heading, production, renamed, rule, type Texts } from './support.js';

const CATS = `r[cat]
# Cats

${grammarBlock('@root Pet -> Kitten+ `Kitten` Cat\n\nKitten -> `mew`\n\nCat -> `meow` _not [Kitten]_')}
r[cat.sound]
## Sounds

r[cat.sound.purr]
A cat purrs.

r[cat.soundless]
It hunts.
`;

const book = (b: string, redirects = '', more: Texts = {}) =>
  bookFiles(
    { 'a.md': CATS, 'sub/b.md': `# B\n\n${b}\n`, ...more },
    redirects && `\n[output.html.redirect]\n${redirects}`,
  ) as Texts;
const bodyOf = (texts: Texts, name = 'sub/b.md') =>
  texts[`src/${name}`]!.slice('# B\n\n'.length, -1);
const redirectsOf = (texts: Texts) => ({
  ...(parse(texts['book.toml']!) as { output?: { html: { redirect: object } } }).output?.html
    .redirect,
});

describe('a rule', () => {
  const request = rule('cat.sound', 'cat.noise');

  test('takes the rules under it along, and gets redirects', async () => {
    const after = await renamed(book('', '"/old.html" = "a.html#r-cat.sound" # Kept.'), request);
    expect(after['src/a.md']).toBe(CATS.replace('sound]', 'noise]').replace('sound.', 'noise.'));
    expect(after['book.toml']).toContain('"/old.html" = "a.html#r-cat.noise" # Kept.');
    expect(redirectsOf(after)).toMatchObject({
      '/a.html#r-cat.sound': 'a.html#r-cat.noise',
      '/a.html#r-cat.sound.purr': 'a.html#r-cat.noise.purr',
    });
  });

  test.each([
    [
      '[cat.sound], [cat.sound.purr][] and [cat.soundless]',
      '[cat.noise], [cat.noise.purr][] and [cat.soundless]',
    ],
    [
      '[x][cat.sound], [y](cat.sound "t"), [z](<cat.sound>)',
      '[x][cat.noise], [y](cat.noise "t"), [z](<cat.noise>)',
    ],
    ['[x]\n\n[x]: cat.sound', '[x]\n\n[x]: cat.noise'],
    ['[`cat.sound`](../a.md#r-cat.sound)', '[`cat.noise`](../a.md#r-cat.noise)'],
    ['<a href="../a.html#r-cat.sound">x</a>', '<a href="../a.html#r-cat.noise">x</a>'],
    ['[Cat.Sound]', '[Cat.Sound][cat.noise]'],
    ['`[cat.sound]` and cat.sound', '`[cat.sound]` and cat.sound'],
    [
      '[cat.sound] [cat.noise]\n\n[cat.noise]: https://a.example',
      '[cat.noise](../a.md#r-cat.noise) [cat.noise]\n\n[cat.noise]: https://a.example',
    ],
  ])('%j', async (before, after) =>
    expect(bodyOf(await renamed(book(before), request))).toBe(after),
  );

  test('in a heading, it changes the id of that too', async () => {
    const after = await renamed(book('## On [cat.sound]\n\n[x](#on-catsound)'), request);
    expect(bodyOf(after)).toBe('## On [cat.noise]\n\n[x](#on-catnoise)');
    expect(redirectsOf(after)).toHaveProperty(['/sub/b.html#on-catsound'], 'b.html#on-catnoise');
  });

  test('keeps CRLF and a byte order mark, and reaches included text', async () => {
    const before = book('{{#include ../../part.md}}');
    before['part.md'] = '\uFEFFSee\r\n[cat.sound].\r\n';
    before['book.toml'] = `\uFEFF${before['book.toml']!.replaceAll('\n', '\r\n')}`;
    const after = await renamed(before, request);
    expect(after['part.md']).toBe('\uFEFFSee\r\n[cat.noise].\r\n');
    expect(after['book.toml']).toMatch(/^\uFEFF(?:.*\r\n)+$/);
  });

  test('a chain of renames has no chain of redirects, and can be undone', async () => {
    const steps = [
      rule('cat.soundless', 'cat.quiet'),
      rule('cat.quiet', 'cat.silent'),
      rule('cat.silent', 'cat.soundless'),
    ];
    expect(redirectsOf(await renamed(book(''), ...steps))).toEqual({
      '/a.html#r-cat.quiet': 'a.html#r-cat.soundless',
      '/a.html#r-cat.silent': 'a.html#r-cat.soundless',
    });
  });

  test('redirects in an inline table', async () => {
    const before = book('');
    before['book.toml'] +=
      '[output.html]\nredirect = { "/x.html" = "a.html", "/a.html#r-cat.quiet" = "a.html#r-cat.soundless" }\n';
    expect(redirectsOf(await renamed(before, rule('cat.soundless', 'cat.quiet')))).toEqual({
      '/x.html': 'a.html',
      '/a.html#r-cat.soundless': 'a.html#r-cat.quiet',
    });
  });
});

describe('a production', () => {
  test('changes in the grammar and its notes, but not in a terminal', async () => {
    const after = await renamed(book('{{ grammar-summary }}'), production('Kitten', 'Young'));
    expect(after['src/a.md']).toBe(CATS.replace(/(?<!`)Kitten/g, 'Young'));
    expect(redirectsOf(after)).toEqual({
      '/a.html#grammar-Kitten': 'a.html#grammar-Young',
      '/a.html#railroad-Kitten': 'a.html#railroad-Young',
      '/sub/b.html#grammar-summary-Kitten': 'b.html#grammar-summary-Young',
      '/sub/b.html#railroad-summary-Kitten': 'b.html#railroad-summary-Young',
    });
  });

  test.each([
    [
      'Kitten',
      'Young',
      '[Kitten], [kitten], [_Kitten_][Kitten], [x](grammar-Kitten)',
      '[Young], [kitten][Young], [_Young_][Young], [x](grammar-Young)',
    ],
    ['Kitten', 'Young', '[x](../a.md#railroad-Kitten)', '[x](../a.md#railroad-Young)'],
    [
      'Cat',
      'Tom',
      '[Cat][grammar-Cat], [a cat][grammar-Cat], [Cat]',
      '[Tom], [a cat][grammar-Tom], [Cat]',
    ],
    ['Kitten', 'CAT', '[Kitten], [x](Kitten)', '[CAT][grammar-CAT], [x](CAT)'],
  ])('%s to %s in %j', async (from, to, before, after) =>
    expect(bodyOf(await renamed(book(before), production(from, to)))).toBe(after),
  );

  test("changes in the book's bindings", async () => {
    const bindings = (name: string) =>
      `start = "${name}"\n[add]\n${name} = "${name} \`Kitten\`"\n[fillers]\n${name} = "Kitten"\n`;
    const before = { ...book(''), 'g.toml': bindings('Kitten') } as Texts;
    before['book.toml'] += 'grammar-bindings = "g.toml"\n';
    expect((await renamed(before, production('Kitten', 'Young')))['g.toml']).toBe(
      bindings('Young'),
    );
  });
});

describe('a heading', () => {
  test('gets a new id, with its links and a redirect', async () => {
    const after = await renamed(book('[x](../a.md#sounds)'), heading('sounds', 'Über `noise`'));
    expect(after['src/a.md']).toContain('\n## Über `noise`\n');
    expect(bodyOf(after)).toBe('[x](../a.md#über-noise)');
    expect(redirectsOf(after)).toEqual({ '/a.html#sounds': 'a.html#%C3%BCber-noise' });
  });

  test('its namesakes are numbered anew, and an id of its own stays', async () => {
    const before = book('[x](../a.md#x) [y](../a.md#x-1)', '', {
      'a.md': '# X\n\n## X ##\n\n## Y {#own}\n',
    });
    const after = await renamed(before, heading('x', 'Z'), heading('own', 'W'));
    expect(after['src/a.md']).toBe('# Z\n\n## X ##\n\n## W {#own}\n');
    expect(bodyOf(after)).toBe('[x](../a.md#z) [y](../a.md#x)');
    expect(redirectsOf(after)).toEqual({ '/a.html#x-1': 'a.html#x' });
  });
});

describe('a file', () => {
  test('its own links, images and includes follow it', async () => {
    const body = (up: string, here: string, self: string) =>
      `[a](${up}a.md#sounds) [b](#b) [c](${self}#b) [d](${up}../std/index.html) [cat] ![i](${here}i.png?v=1) <img src="${here}i.png">\n\n\`\`\`rust\n{{#include ${here}x.rs:1}}\n\`\`\``;
    const more = { 'sub/i.png': '', 'sub/x.rs': 'fn f() {}\n' };
    const after = await renamed(
      book(body('../', '', 'b.md'), '', more),
      file('sub/b.md', 'one/two/c.md'),
    );
    expect(bodyOf(after, 'one/two/c.md')).toBe(body('../../', '../../sub/', 'c.md'));
    expect(after['src/SUMMARY.md']).toContain('(<one/two/c.md>)');
    expect(redirectsOf(after)).toEqual({ '/sub/b.html': '../one/two/c.html' });
  });

  test.each([
    [
      'x/c.md',
      '[x](../a.md#sounds) <a href="../a.html">y</a>',
      '[x](../x/c.md#sounds) <a href="../x/c.html">y</a>',
    ],
    ['sub/my (c).md', '[x](../a.md)', '[x](my%20%28c%29.md)'],
    ['c.md', '[x](../a.mdx)', '[x](../c.md)'],
    ['sub/README.md', '[x](../a.md)', '[x](index.md)'],
  ])('links to it follow it to %s', async (to, before, after) =>
    expect(bodyOf(await renamed(book(before), file('a.md', to)))).toBe(after),
  );

  test('a README is named as mdBook publishes it', async () => {
    const before = book('[x](../c/index.md) [y](../c/)', '', { 'c/README.md': '# C\n' });
    const after = await renamed(before, file('c/README.md', 'c.md'));
    expect(bodyOf(after)).toBe('[x](../c.md) [y](../c.md)');
    expect(redirectsOf(after)).toEqual({ '/c/index.html': '../c.html' });
  });

  test('redirects to it are re-pointed, and its old anchors work by either way', async () => {
    const before = book('', '"/old.html" = "a.html"\n"/a.html#gone" = "sub/b.html#b"');
    const after = await renamed(before, file('a.md', 'x/c.md'));
    expect(redirectsOf(after)).toEqual({
      '/old.html': 'x/c.html',
      '/a.html': 'x/c.html',
      '/a.html#gone': 'sub/b.html#b',
      '/x/c.html#gone': '../sub/b.html#b',
    });
    expect(redirectsOf(await renamed(after, file('x/c.md', 'a.md')))).toMatchObject({
      '/old.html': 'a.html',
      '/x/c.html': '../a.html',
    });
  });

  test('search settings and the includes of others follow it', async () => {
    const before = book('{{#include ../c.md:2:}}', '', { 'c.md': '# C\n\nText.\n' });
    before['book.toml'] +=
      '[output.html.search.chapter]\n"c.md" = { enable = false }\nsub = { enable = false }\n';
    const after = await renamed(before, file('c.md', 'd.md'), file('sub/b.md', 'e.md'));
    expect(after['book.toml']).toContain('"d.md" = { enable = false }\n"e.md" = {');
    expect(bodyOf(after, 'e.md')).toBe('{{#include d.md:2:}}');
  });
});

test.each([
  [rule('cat.suond', 'x'), '', 'Did you mean `cat.sound`?'],
  [rule('cat.sound', 'cat.soundless'), '', 'is taken, by the rule at src/a.md:'],
  [rule('cat.sound', 'dog'), 'r[dog.purr]\nText.', '`dog.purr` is taken'],
  [rule('cat.sound', 'a b'), '', 'is not a valid rule id'],
  [rule('cat.sound', 'cat.Noise'), '', 'new error'],
  [rule('cat.sound', 'kitten'), '[Kitten]', 'where a link leads'],
  [rule('cat.soundless', 'x'), 'r[cat.soundless]\nText.', 'defined again'],
  [rule('cat.soundless', 'cat.old'), '', 'book.toml redirects it'],
  [production('Kitten', 'Cat'), '', 'is taken'],
  [production('Kitten', 'A-B'), '', 'is not a valid name'],
  [production('Kitten', 'Option'), '[Option]', 'where a link leads at src/sub/b.md:3'],
  [production('Kitten', 'Young'), grammarBlock('@root X -> ( Kitten'), 'syntax error'],
  [heading('cats', 'Sounds'), '', 'is taken'],
  [heading('sounds', 'See [this](#cats)'), '', 'cannot add a link to a heading'],
  [heading('sounds', '!!!'), '', 'no id to link to'],
  [heading('sounds', 'A\nB'), '', 'one line'],
  [file('a.md', 'sub/B.md'), '', 'taken by src/sub/b.md'],
  [file('a.md', '../a.md'), '', 'must stay in src'],
  [file('a.md', 'sub/b.md/a.md'), '', 'src/sub/b.md is a file'],
  [file('a.md', 'sub'), '', 'name of a folder'],
  [file('a.md', 'a.txt'), '', 'must end in `.md`'],
  [file('a.md', 'a#b.md'), '', 'cannot hold "#"'],
  [file('a.md', 'print.md'), '', 'mdBook uses that name'],
  [file('a.md', 'old.md'), '', 'book.toml redirects it'],
  [file('SUMMARY.md', 'c.md'), '', 'by its name'],
])('refuses %j', async (request, body, message) => {
  const before = book(body, '"/old.html" = "sub/b.html"\n"/a.html#r-cat.old" = "sub/b.html"');
  await expect(renamed(before, request)).rejects.toThrow(message);
});

test('refuses to move a chapter away from another that includes the same link', async () => {
  const before = book('{{#include ../../p.md}}', '', {
    'sub/c.md': '# C\n\n{{#include ../../p.md}}\n',
  });
  await expect(
    renamed({ ...before, 'p.md': '[x](../a.md)\n' }, file('sub/b.md', 'b.md')),
  ).rejects.toThrow('nothing is renamed');
});

test('a style sheet or a script that moves is followed in book.toml', async () => {
  const settings = (css: string, js: string) =>
    `\n[output.html]\nadditional-css = ["other.css", ${css}]\nadditional-js = [${js}]\n`;
  const chapters = { 'a.md': CATS, 'x.css': '', 'x.js': '' };
  const before = bookFiles(chapters, settings("'./src/x.css'", '"src/x.js"')) as Texts;
  const after = await renamed(before, file('x.css', 'css/y.css'), file('x.js', 'y.js'));
  expect(after['book.toml']).toContain(settings('"src/css/y.css"', '"src/y.js"'));
});

describe('notices', () => {
  const noticesOf = async (body: string, request: RenameRequest) => {
    const snapshot = workspaceOf(book(body, '', { 'p.png': '', 'q.png': '' })).snapshot();
    return (await planRename(snapshot, request, SETTINGS.dataDirectory)).notices;
  };
  const HTML = `<img src="../p.png" srcset="../q.png 1x, ../p.png 2x" alt="P">

<video poster="../q.png" src="https://example.com/v"></video>

<iframe src="../a.html#r-cat.sound"></iframe>`;

  test.each([
    [file('p.png', 'r.png'), ['srcset 3']],
    [file('sub/b.md', 'b.md'), ['srcset 3', 'poster 5', 'src 7']],
    [file('sub/b.md', 'sub/c.md'), []],
    [rule('cat.sound', 'cat.noise'), ['src 7']],
  ])('name the HTML that is left behind: %#', async (request, wanted) => {
    const notices = await noticesOf(HTML, request);
    expect(notices.map((each) => each.replace(/.*`(\w+)` at \S+:(\d+).*/, '$1 $2'))).toEqual(
      wanted,
    );
  });

  test('warn of an id that passes to another heading', async () =>
    expect(
      await noticesOf('## Twin\n\n## Twin', {
        kind: 'heading',
        file: 'src/sub/b.md',
        id: 'twin',
        text: 'First',
      }),
    ).toEqual([expect.stringContaining('sub/b.html#twin is now another heading')]));

  test('warn of a redirect that differs from its page only in case', async () =>
    expect(await noticesOf('', file('a.md', 'A.md'))).toEqual([
      expect.stringContaining('/a.html differs from the new page only in case'),
    ]));
});
