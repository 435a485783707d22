// A book beside other preprocessors, on a server, on another kind of disk, and under a later mdBook.
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { loadBook } from '../../src/library.js';
import { planLabelRename } from '../../src/workspace/rename/labels.js';
import { planRename, type RenameRequest } from '../../src/workspace/rename/rename.js';
import { file, heading, renamed, rule, type Texts } from '../rename/support.js';
import { findings, fixed, SETTINGS, specOf, workspaceOf } from '../support/books.js';
import { folder, mdbookSpec, specLint } from '../support/tools.js';

const SPEC = '[preprocessor.spec]\npreset = "correctness"\n';
const book = (toml: string, a = '', others: Texts = {}): Texts => ({
  'book.toml': toml,
  'src/SUMMARY.md': '- [A](a.md)\n- [Cat](cat.md)\n',
  'src/a.md': `# A\n\n## Three\n\n${a}\n`,
  'src/cat.md': 'r[cat]\n# Cat\n',
  ...others,
});
const said = async (files: Texts) =>
  (await findings(files)).map(({ severity, rule, message }) => `${severity} ${rule} ${message}`);
const expectOnly = async (files: Texts, ...patterns: RegExp[]) =>
  expect(await said(files)).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));

/** Runs the preprocessor as mdBook would, on one chapter whose text has become `content`. */
function preprocess(written: string, content: string, config: object, version = '0.5.4') {
  const root = folder({ 'src/SUMMARY.md': '- [A](a.md)\n', 'src/a.md': written });
  const context = { root, config, renderer: 'html', mdbook_version: version };
  const items = [{ Chapter: { name: 'A', content, path: 'a.md' } }];
  return mdbookSpec([], { input: JSON.stringify([context, { items }]) });
}

describe('gettext', () => {
  const AFTER = 'after = ["links"]\n';

  test.each([
    [`${AFTER}[preprocessor.gettext]\n${AFTER}`, 1],
    ['[preprocessor.gettext]\n', 1],
    ['[preprocessor.i18n]\ncommand = "bin/mdbook-gettext"\n', 1],
    [`[preprocessor.gettext]\n${AFTER}`, 0],
    [`${AFTER}before = ["gettext"]\n[preprocessor.gettext]\n${AFTER}`, 0],
    ['[preprocessor.gettext]\nrenderers = ["pdf"]\n', 0],
    ['[preprocessor.admonish]\n', 0],
  ])('must run after us: %j', (toml, count) =>
    expectOnly(book(SPEC + toml), ...Array(count).fill(/^warning preprocessor-order .*before = /)),
  );

  test('or any preprocessor that escapes the markers is a warning in the build', () => {
    const spec = { 'lint-on-build': 'off', 'deny-warnings': true };
    const config = { preprocessor: { reprint: {}, spec } };
    expect(preprocess('r[a]\n# A\n', 'r\\[a\\]\n\n# A\n', config)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/warning: book.toml.* markers of a.md .*\["reprint"\]/),
    });
    expect(preprocess('r\\[a]\n', 'r\\[a\\]\n', config)).toMatchObject({ status: 0, stderr: '' });
  });
});

describe('a missing anchor', () => {
  const FENCE = '```admonish note title="Cats"\nThey sleep.\n```\n\n';

  test.each([
    ['[preprocessor.admonish]', FENCE, 'warning'],
    ['[preprocessor.listings]', '', 'warning'],
    ['[preprocessor.admonish]', '', 'error'],
    ['[preprocessor.mermaid]', FENCE, 'error'],
    ['', FENCE, 'error'],
  ])('beside %j, with %j, is a %s', (table, fence, severity) =>
    expectOnly(
      book(
        `${SPEC}${table}\n[output.html.redirect]\n"/old.html" = "a.html#admonition-cats"\n`,
        `${fence}[Cats](#admonition-cats), [again](old.html).`,
      ),
      new RegExp(`^${severity} redirect-broken`),
      ...Array(2).fill(new RegExp(`^${severity} link-broken`)),
    ),
  );
});

describe('a rename lists the links that it breaks in an admonish fence', () => {
  const links = ['[cat]', '[it](cat.md#r-cat)', '[top](#three)', '[own]', '[web](https://a.org)'];
  const fence = ['```admonish note', ...links, '```'].map((line) => `> ${line}\n`).join('');
  const files = book(
    `${SPEC}[preprocessor.admonish]\n`,
    `${fence}\n\`\`\`text\n[cat]\n\`\`\`\n\n[own]: cat.md#r-cat`,
  );

  test.each<[RenameRequest, number[]]>([
    [rule('cat', 'feline'), [6, 7]],
    [heading('three', 'Four'), [8]],
    [file('cat.md', 'dog.md'), [7]],
    [file('a.md', 'pets/a.md'), [7]],
  ])('%#', async (request, lines) => {
    const snapshot = workspaceOf(files).snapshot();
    const { notices } = await planRename(snapshot, request, SETTINGS.dataDirectory);
    expect(notices).toEqual(lines.map((line) => expect.stringContaining(`a.md:${line} is not`)));
  });

  test('when it renames a label', async () => {
    const snapshot = workspaceOf(files).snapshot();
    const { pages } = await snapshot.spec();
    const { notices } = await planLabelRename(snapshot, pages[0]!, 'own', 'mine');
    expect(notices).toEqual([expect.stringContaining('`own` at src/a.md:9 is not')]);
  });
});

describe('a site that is published in a folder', () => {
  const PUBLISHED = 'published-url = "https://example.com/zoo/"\n';
  const SITE = '[output.html]\nsite-url = "/zoo/"\n';
  const TOML = SPEC + PUBLISHED + SITE;
  const both = (url: string, toml = TOML) =>
    book(`${toml}[output.html.redirect]\n"/old.html" = "${url}"\n`, `[It](${url})`);
  const DEAD = [/^error redirect-broken/, /^error link-broken/];

  test.each([
    '/cat.md',
    '/cat.html#cat',
    '/zoo/gone.html',
    '/zoo/cat.html#gone',
    'https://example.com/zoo/gone.html',
    'https://example.com/zoo/cat.md',
    'http://example.com/zoo/cat.html#gone',
    '//example.com/zoo/gone.html',
  ])('has nothing at %s', (url) => expectOnly(both(url), ...DEAD));

  test.each([
    '/',
    '/index.html',
    '/zoo',
    '/zoo/#three',
    '/zoo/cat.html#r-cat',
    '/zoology/gone.html',
    'https://example.com/zoo/cat.html?x#cat',
    'https://example.com/gone.html',
    'https://example.org/zoo/gone.html',
  ])('may link and redirect to %s', (url) => expectOnly(both(url)));

  test('has a dead autolink reported as a whole, with a suggestion that replaces it', async () => {
    const link = '<https://example.com/zoo/cat.html#r-cot>';
    const span = { column: 1, endColumn: link.length + 1 };
    expect(await findings(book(TOML, link))).toMatchObject([
      { ...span, suggestions: [{ edits: [{ ...span, text: '[cat.md#r-cat](cat.md#r-cat)' }] }] },
    ]);
  });

  test("does not say that an absolute path starts at the chapter's folder", () =>
    expectOnly(book(TOML, '[It](/zoo/elephants.html)'), /Correct the path\.$/));

  test('may link to a chapter by its source', () => expectOnly(book(TOML, '[It](/zoo/cat.md)')));

  test.each([PUBLISHED, SITE, '[output.html]\nsite-url = "https://example.com/zoo"\n'])(
    'is known from %j alone',
    (toml) => expectOnly(both('/zoo/gone.html', SPEC + toml), ...DEAD),
  );

  test('is not known without those, or while mdBook serves it', async () => {
    await expectOnly(both('/zoo/gone.html', SPEC));
    const serving = '[output.html]\nsite-url = "/"\nlive-reload-endpoint = "x"\n';
    await expectOnly(both('/gone.html', SPEC + serving));
  });

  test('shares the root of a server with other folders', async () => {
    const toml = `${SPEC}[output.html]\nsite-url = "/"\n`;
    for (const url of ['/', '/about', '/api/gone.html']) await expectOnly(both(url, toml));
    await expectOnly(both('/gone.html', toml), ...DEAD);
  });

  test('cannot redirect a page above it', () =>
    expectOnly(
      book(`${TOML}[output.html.redirect]\n"../up.html" = "zoo/a.html"\n`),
      /^error redirect-broken .*outside the site/,
    ));

  test('keeps its absolute links through a rename', async () => {
    const links = (name: string, id: string) =>
      `[1](/zoo/${name}.md#r-${id}) [2](https://example.com/zoo/${name}.html#r-${id}) [3](/zoo#a) <https://example.com/zoo/${name}.html#r-${id}>`;
    const toml = `${TOML}[output.html.redirect]\n"/cat.html#old" = "/zoo/cat.html#r-cat"\n`;
    const after = await renamed(
      book(toml, links('cat', 'cat')),
      rule('cat', 'dog'),
      file('cat.md', 'pets/dog.md'),
    );
    expect(after['src/a.md']).toContain(links('pets/dog', 'dog'));
    await expectOnly(after);
  });
});

describe('a chain of redirects', () => {
  const chain = (...pairs: string[]) =>
    book(
      `${SPEC}[output.html.redirect]\n${pairs.map((pair) => `"${pair.replace(' ', '" = "')}"\n`).join('')}`,
    );

  test.each(['#two', 'a.html#two', './a.html#two'])('stops on one page, at %s', async (target) => {
    const found = await findings(chain(`/a.html#one ${target}`, '/a.html#two #three'));
    expect(found).toMatchObject([
      {
        rule: 'redirect-broken',
        line: 4,
        message: expect.stringMatching(/stops at a.html#two.* at `a.html#three`/),
        suggestions: [{ title: 'Write `a.html#three`' }],
      },
    ]);
  });

  test('is told its last target', () =>
    expectOnly(
      chain('/a.html#0 #1', '/a.html#1 #2', '/a.html#2 cat.html'),
      /stops at a.html#1.*`cat.html`/,
      /stops at a.html#2.*`cat.html`/,
    ));

  test('goes on through another page', () =>
    expectOnly(chain('/a.html#one cat.html#two', '/cat.html#two a.html#three')));
});

describe('a fix that brings a marker to life', () => {
  const TOML = '[preprocessor.spec]\n';
  const chapter = (space: string, link: string) =>
    `r[zoo]\n# Zoo\n\nr[zoo.food]${space}\nCats eat.\n\nr[zoo.more]\nSee ${link}.\n`;

  test.each(['[zoo.food]', '[food][zoo.food]', '[food](zoo.food)', '[food](#r-zoo.food)'])(
    'is made, though %s then works',
    async (link) =>
      expect(
        await fixed({ 'book.toml': TOML, 'src/a.md': chapter(' ', link) }, 'trailing-space'),
      ).toHaveProperty(['src/a.md'], chapter('', link)),
  );

  test('is withheld if the rule would take over a link that works', async () => {
    const text = '# Zoo\n\nr[u8] \nCats count.\n\nSee [u8].\n';
    expect(await findings({ 'book.toml': TOML, 'src/a.md': text }, 'trailing-space')).toMatchObject(
      [{ message: expect.stringContaining('it would change a link') }],
    );
  });
});

describe('an include on a disk that ignores case', () => {
  afterEach(() => vi.restoreAllMocks());

  test.each([
    ['Part.txt', 'src/part.txt'],
    ['../Listings/one.txt', 'listings/one.txt'],
    ['../listings/ONE.txt:1', 'listings/one.txt'],
    ['../listings/one.txt', undefined],
  ])('must be spelled as its file: %s', async (name, spelled) => {
    const parts = { 'src/part.txt': 'One.\n', 'listings/one.txt': 'One.\n' };
    const root = folder(book(SPEC, `{{#include ${name}}}`, parts));
    const [exists, realpath] = [fs.existsSync, fs.realpathSync.native];
    const found = (typed: fs.PathLike) =>
      String(typed).endsWith('SUMMARY.md')
        ? typed
        : path.resolve(root, path.relative(root, String(typed)).toLowerCase());
    vi.spyOn(fs, 'existsSync').mockImplementation((typed) => exists(found(typed)));
    vi.spyOn(fs.realpathSync, 'native').mockImplementation((typed) => realpath(found(typed)));
    expect((await loadBook(root)).lint()).toMatchObject(
      spelled
        ? [{ rule: 'include-broken', message: expect.stringContaining(`of ${spelled},`) }]
        : [],
    );
  });
});

describe('mdBook after 0.5.4', () => {
  const under = (version: string) => `${SPEC}mdbook-version = "${version}"\n`;
  const HEADINGS = '## ::\n\n## ?\n\n[One](#section), [two](#section-1).\n';

  test('gives a heading of punctuation an id', async () => {
    await expectOnly(book(under('0.5.5'), HEADINGS));
    await expectOnly(book(under('0.5.4'), HEADINGS), /link-broken/, /link-broken/);
  });

  test.each([
    ['0.5', '> - One\nTwo: A\nB.'],
    ['0.5.10', '> - One\n> - Two: A\n> - Two: B.'],
  ])('repeats what stands before an include: %s', async (version, text) => {
    const parts = { 'src/x.txt': 'One\r\nTwo: {{#include y.txt}}\r\n', 'src/y.txt': 'A\nB\n' };
    const { pages } = await specOf(book(under(version), '> - {{#include x.txt}}.', parts));
    expect(pages[0]!.chapter.text).toContain(text);
  });

  test.each([
    ['0.5.4', /^(?![^]*does not know)[^]*has no anchor/],
    ['0.5.5', /^.*does not know mdBook 0.5.5.*\n$/],
    ['0.40.0-alpha.1', /^.*does not know mdBook 0.40.0.*\n$/],
  ])('is followed in a build, with a notice: %s', (version, message) => {
    const config = { preprocessor: { spec: { preset: 'correctness', 'deny-warnings': true } } };
    expect(preprocess(HEADINGS, HEADINGS, config, version)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(message),
    });
  });
});

test.each([
  [{}, true],
  [{ 'html/index.html': '', 'README.md': '' }, true],
  [{ 'std/index.html': '' }, false],
])('--docs-root with %j is said to hold no book: %s', (docs, isSaid) => {
  const { stderr } = specLint(['--docs-root', folder(docs)], { cwd: folder(book(SPEC)) });
  expect(stderr.includes('holds no book')).toBe(isSaid);
});
