import { posix } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findings, specOf, workspaceOf } from '../support/books.js';
import { folder, lintJson, specLint } from '../support/tools.js';

type Files = Record<string, string>;

const SUMMARY = 'src/SUMMARY.md';
const book = (files: Files = {}): Files => ({
  [SUMMARY]: '- [A](a.md)\n- [B](b.md)\n',
  'src/a.md': '# A\n',
  'src/b.md': '# B\n',
  ...files,
});
const linking = (url: string, files: Files = {}) =>
  book({ 'src/a.md': `# A\n\nSee [it](${url}).\n`, ...files });

/** Each finding on one line. */
const said = async (files: Files) =>
  (await findings(files))
    .filter(({ rule }) => rule !== 'file-type')
    .map(
      ({ severity, rule, file, line, message }) => `${severity} ${rule} ${file}:${line} ${message}`,
    );
const expectOnly = async (files: Files, ...patterns: RegExp[]) =>
  expect(await said(files)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));

describe('SUMMARY.md', () => {
  test.each([
    ['- [A](a.md)\n- Pets\n  - [B](b.md)\n', /:2 .*not start with a plain link/],
    ['- **[A](a.md)**\n- [B](b.md)\n', /:1 .*not start with a plain link/],
    ['- [A](a.md)\n-\n- [B](b.md)\n', /:2 .*not start with a plain link/],
    ['- [A](a.md)\n\n[Draft]()\n\n- [B](b.md)\n', /:5 .*ended the numbered chapters/],
    ['- [A](a.md)\n\n[B](b.md)\n\n# Part\n', /:5 .*ended the numbered chapters/],
    ['- [A](a.md)\n- [B](b.md)\n- [A](a.md)\n', /:3 a.md is listed twice/],
  ])('is refused as by mdBook: %j', (summary, message) =>
    expectOnly(
      book({ [SUMMARY]: summary }),
      new RegExp(`^error summary-entry ${SUMMARY}${message.source}`),
    ),
  );

  test.each([
    ['https://example.com/x', /takes this URL for the name of a file/],
    ['b.md#part', /takes `#part` for part of the file's name/],
    ['b.md?x=1', /takes `\?x=1` for part of the file's name/],
    ['img/', /img\/ is a folder/],
    ['img', /img is a folder/],
    ['my cats.md', /Write `<my cats.md>`/],
  ])('is told why %s is no chapter', (target, message) =>
    expectOnly(
      book({ [SUMMARY]: `- [A](a.md)\n- [B](b.md)\n- [C](${target})\n`, 'src/img/c.html': '' }),
      new RegExp(`^error summary-entry ${SUMMARY}:3 .*${message.source}`),
    ),
  );

  test.each([
    [['../README.md'], {}, /lies outside the source folder/],
    [['c/README.md', 'c/index.md'], {}, /to c\/index.html, so c\/README.md is not published/],
    [['c/index.md', 'c/README.md'], {}, /to c\/index.html, so c\/index.md is not published/],
    [['c.md'], { 'src/c.html': '<p>Old</p>\n' }, /c.html is copied over the page of c.md/],
  ])('lists a chapter whose page is lost: %j', (paths, others, message) =>
    expectOnly(
      book({
        [SUMMARY]: ['a.md', 'b.md', ...paths].map((path) => `- [C](${path})\n`).join(''),
        ...Object.fromEntries(paths.map((path) => [posix.join('src', path), '# C\n'])),
        ...others,
      }),
      new RegExp(`^warning summary-unlisted ${SUMMARY}:3 .*${message.source}`),
    ),
  );

  test('has no page to link to', () => expectOnly(linking('SUMMARY.md'), /makes the sidebar/));

  test('may not list print.md', () =>
    expectOnly(
      { [SUMMARY]: '- [P](print.md)\n', 'src/print.md': '# P\n' },
      /^error summary-entry .*name of the print page/,
    ));

  test.each([
    '- [A](a.md)\n\n# Part\n\n[B](b.md)\n',
    '- [A](a.md)\n\n  [B](b.md)\n',
    '- [A](a.md)\n\n> [B](b.md)\n',
  ])('loses a chapter, and links to it are dead: %j', (summary) =>
    expectOnly(
      linking('b.md', { [SUMMARY]: summary }),
      /^warning summary-unlisted src\/SUMMARY.md:[35] mdBook drops this link/,
      /^error link-broken src\/a.md:3/,
    ),
  );

  test.each([
    '- [A](a.md) ([source](https://example.com))\n- [B](b.md) (after [A](a.md))\n',
    '- [A](a.md)\n- [B](b.md)\n- [Again](./a.md)\n',
    '- [A](a.md)\n- [B](b.md)\n- [Contents](SUMMARY.md)\n',
    '## [A](a.md)\n\n- [B](b.md)\n',
  ])('is accepted as by mdBook: %j', async (summary) =>
    expect((await said(book({ [SUMMARY]: summary }))).join()).not.toMatch(/summary-|link-/),
  );
});

describe('includes', () => {
  const textOf = async (files: Files) => (await specOf(book(files))).pages[0]!.chapter.text;

  test('find an anchor in any script', async () => {
    const files = {
      'src/a.md': '```rust\n{{#include x.rs:größe}}\n```\n',
      'src/x.rs': 'a\n// ANCHOR: größe\nb\n// ANCHOR_END: größe\n',
    };
    expect(await textOf(files)).toBe('```rust\nb\n```\n');
    await expectOnly(book(files));
  });

  test.each([
    '# A\n\n{{#title Cats}}\n\nText.\n',
    '# A\n\n{{#title Cats}}\n',
    '# A\n\n{{#include empty.txt}}\n\nText.\n',
    '# A\n\n{{#include x.rs:nothing}}\n\nText.\n',
    '# A\n\n{{#playground x.rs}}\n',
    '# A\n\n{{#playground x.rs editable}}\n\nText.\n',
  ])('leave no blank lines to complain of: %j', (text) =>
    expectOnly(
      book({
        'src/a.md': text,
        'src/empty.txt': '',
        'src/x.rs': '// ANCHOR: nothing\n// ANCHOR_END: nothing\n',
      }),
    ),
  );

  test('hide no blank lines that were typed', () =>
    expectOnly(
      book({
        'src/a.md': '# A\n\n\n{{#title Cats}}\n\n{{#include part.md}}\n\n',
        'src/part.md': 'One.\n\n\nTwo.\n',
      }),
      /blank-lines src\/a.md:3 One/,
      /blank-lines src\/a.md:7 The file ends/,
      /blank-lines src\/part.md:3 One/,
    ));

  test('that go in a circle are not followed', async () => {
    const files = { 'src/a.md': '{{#include a.md}}\n\n'.repeat(9) };
    expect(await textOf(files)).toBe('\n\n'.repeat(9));
    expect((await findings(files, 'include-broken')).map(({ message }) => message)).toEqual(
      Array(9).fill(expect.stringContaining('includes itself')),
    );
  });

  test('may take another part of their own file', async () =>
    expect(await textOf({ 'src/a.md': 'One.\n\n{{#include a.md:1}}\n' })).toBe('One.\n\nOne.\n'));

  test('that multiply past the limit leave nothing to parse', async () => {
    const level = (n: number) => [`src/${n}.txt`, `{{#include ${n + 1}.txt}}\n\n`.repeat(9)];
    const files = {
      ...Object.fromEntries([1, 2, 3, 4, 5].map(level)),
      'src/6.txt': 'Text.\n',
      'src/a.md': '{{#include 1.txt}}\n',
    };
    expect(await textOf(files)).toBe(files['src/a.md']);
    expect(await findings(book(files), 'include-broken')).toMatchObject([
      { message: expect.stringContaining('limit of 10000 includes') },
    ]);
  });
});

describe('a link', () => {
  test.each(['#:~:text=Cats', 'b.md#:~:text=a,b', 'b.md#b:~:text=Cats', '#TOP', 'print.html'])(
    'to %s is alive',
    (url) => expectOnly(linking(url)),
  );

  test('with a text to highlight still needs its anchor', () =>
    expectOnly(linking('b.md#gone:~:text=Cats'), /has no anchor `#gone`/));

  test('to a chapter with `.md` inside its name gets advice that works', async () => {
    const files = { [SUMMARY]: '- [A](a.md)\n- [B](b.md.rs)\n', 'src/b.md.rs': '# B\n' };
    const dead = (url: string) =>
      findings({ ...files, 'src/a.md': `[B](${url})\n` }, 'link-broken');
    for (const url of ['b.md.rs', 'b.md.html'])
      expect(await dead(url)).toMatchObject([
        { message: expect.stringMatching(/as b\.md\.html, .* Write `b%2Emd\.html`/) },
      ]);
    expect(await dead('b%2Emd.html')).toEqual([]);
  });

  test.each(['[Dogs](../b.md)', '![Cat](cat.png)', '[b]', '[`Vec`]'])(
    'in a first chapter in a subfolder is dead on index.html: %s',
    async (link) => {
      const files = {
        'src/x/a.md': `# A\n\nSee [the top](#a) and ${link}.\n`,
        'src/x/cat.png': '',
        'src/b.md': 'r[b]\n# B\n',
        'src/README.md': '# Home\n',
      };
      const found = (summary: string) =>
        findings({ ...files, [SUMMARY]: `${summary}- [B](b.md)\n` }, 'link-front-page');
      expect(await found('- [Draft]()\n- [A](x/a.md)\n')).toMatchObject([{ column: 23 }]);
      expect(await found('- [A](x/a.md)\n- [Home](README.md)\n')).toEqual([]);
    },
  );
});

describe('the 404 page', () => {
  const page = '# Lost\n\nGo [home](a.md), or [up](#lost).\n';

  test('is published', () => expectOnly(linking('404.html', { 'src/404.md': page })));

  test('is the one that input-404 names, and its links start at the root', () =>
    expectOnly(
      linking('x/lost.html', {
        'book.toml': '[output.html]\ninput-404 = "x/lost.md"\n',
        'src/x/lost.md': page,
        'src/404.md': page,
      }),
      /summary-unlisted src\/404.md/,
    ));

  test('can be turned off, or be missing', async () => {
    const named = (name: string) => ({ 'book.toml': `[output.html]\ninput-404 = "${name}"\n` });
    await expectOnly(linking('404.html', named('')), /link-broken/);
    await expectOnly(book(named('lost.md')), /config-ignored book.toml:2 There is no lost.md/);
  });

  test('has no links by name', () =>
    expectOnly(
      book({ 'src/404.md': '# Lost\n\nSee [`Vec`].\n' }),
      /link-broken src\/404.md:3 mdBook runs no preprocessor/,
    ));
});

describe('a redirect', () => {
  const redirecting = (...keys: string[]) => ({
    'book.toml': `[output.html.redirect]\n${keys.map((key) => `"${key}" = "b.html"\n`).join('')}`,
    'src/kept.html': '',
  });

  test.each([
    [['/old.html#x'], 'fails the build.*Add a redirect for `/old.html`'],
    [['/a.html'], 'is a chapter.*fails the build'],
    [['/old/'], 'fails the build.*index.html'],
    [['a.html#x'], 'does nothing.*Write `/a.html#x`'],
    [['old.html#x', '/old.html'], 'does nothing.*Spell them alike'],
    [['/index.html'], 'does nothing: mdBook writes'],
    [['/print.html'], 'does nothing: mdBook writes'],
    [['/kept.html'], 'does nothing.*copied over it'],
    [['/a.html#größe'], 'does nothing.*Write `/a.html#gr%C3%B6%C3%9Fe`'],
  ])('from %j is broken', (keys, message) =>
    expectOnly(
      book(redirecting(...keys)),
      new RegExp(`^error redirect-broken book.toml:2 .*${message}`),
    ),
  );

  test.each([
    ['old.html#x', ['old.html', 'old.html#x']],
    ['#größe', ['/a.html#gr%C3%B6%C3%9Fe']],
    ['index.html#x', ['/a.html#x']],
  ])('takes a reader from %s', (url, keys) =>
    expectOnly(linking(url, redirecting(...keys)), /link-redirected/),
  );

  test('is followed through 100 others at most', async () => {
    const chain = Array.from({ length: 103 }, (_, at) => `"/r${at}.html" = "r${at + 1}.html"\n`);
    const toml = `[output.html.redirect]\n${chain.join('').replace('r103', 'a')}`;
    await expectOnly(
      book({ 'book.toml': toml }),
      ...Array(3).fill(/redirect-broken .*part of a loop/),
    );
  });
});

describe('book.toml', () => {
  const NO_DEFAULTS = '[build]\nuse-default-preprocessors = false\n';

  test('can turn the print page off', () =>
    expectOnly(
      linking('print.html', { 'book.toml': '[output.html.print]\nenable = false\n' }),
      /link-broken .*print page is turned off/,
    ));

  test.each([
    ['', 'x/index.html', 'Part.'],
    [NO_DEFAULTS, 'x/README.html', '{{#include part.txt}}'],
    [`${NO_DEFAULTS}[preprocessor.links]\n`, 'x/README.html', 'Part.'],
    [`${NO_DEFAULTS}[preprocessor.index]\n`, 'x/index.html', '{{#include part.txt}}'],
    [
      `${NO_DEFAULTS}[preprocessor.index]\nrenderers = ["pdf"]\n`,
      'x/README.html',
      '{{#include part.txt}}',
    ],
  ])("decides which of mdBook's preprocessors run: %j", async (toml, url, text) => {
    const { pages } = await specOf({
      'book.toml': toml,
      [SUMMARY]: '- [X](x/README.md)\n',
      'src/x/README.md': '{{#include part.txt}}',
      'src/x/part.txt': 'Part.',
    });
    expect(pages).toMatchObject([{ url, chapter: { text } }]);
  });

  test.each([
    ['', '#a--b', '#a----b'],
    ['[output.html]\nsmart-punctuation = false\n', '#a----b', '#a--b'],
    ['[output.html]\ndefinition-lists = true\n', '#cat', '#dog'],
    ['[output.html]\ndefinition-lists = false\n', '#a--b', '#cat'],
  ])('decides the ids: %j', async (toml, alive, dead) => {
    const text = `# a -- b\n\nCat\n: A pet.\n\n[x](${alive})\n\n[x](${dead})\n`;
    expect(await findings({ 'book.toml': toml, 'src/a.md': text }, 'link-broken')).toMatchObject([
      { line: 8 },
    ]);
  });

  test.each([
    ['before = ["links"]', 1],
    ['[preprocessor.links]\nafter = ["spec"]', 1],
    ['[preprocessor.links]\nafter = ["toc"]\n[preprocessor.toc]', 1],
    ['before = ["toc"]\n[preprocessor.toc]', 0],
    ['', 0],
  ])('can run us before the includes: %j', async (order, count) => {
    const files = {
      'book.toml': `[preprocessor.spec]\n${order}\n`,
      'src/a.md': '# A\n\n{{#include part.md}}\n',
      'src/part.md': 'Text.\n',
    };
    await expectOnly(book(files), ...Array(count).fill(/^warning preprocessor-order book.toml/));
  });

  test('may have keys of mdBook 0.4 only if that builds it', async () => {
    const toml = '[output.html]\ncurly-quotes = true\n';
    await expectOnly(book({ 'book.toml': toml }), /^warning config-ignored book.toml:2/);
    await expectOnly(book({ 'book.toml': `${toml}[preprocessor.spec]\nmdbook-version = "0.4"\n` }));
  });

  test('has a bad key reported at its own line, though another table has that key', async () => {
    const toml = '[book]\ntitle = "Cats"\n\n[preprocessor.spec]\ntitle = "Cats"\n';
    const { findings } = await workspaceOf(book({ 'book.toml': toml }))
      .snapshot()
      .lint();
    expect(findings.map(({ place }) => place.file.position(place.start).line)).toEqual([5]);
  });

  test('is linted from stdin', () => {
    const cwd = folder(book({ 'book.toml': '' }));
    const args = ['--stdin-filename', 'book.toml'];
    const input = '[output.html.redirect]\n"/old.html" = "gone.html"\n';
    expect(lintJson(args, { cwd, input })).toMatchObject([{ rule: 'redirect-broken', line: 2 }]);
    expect(specLint(args, { cwd, input: '[book' }).stderr).toContain('book.toml:1');
  });
});
