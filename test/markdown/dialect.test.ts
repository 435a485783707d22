import { describe, expect, test } from 'vitest';
import { hostOf } from '../../src/markdown/host.js';
import { findings, specOf } from '../support/books.js';
import { NAMES_CHAPTER } from '../support/chapters.js';
import { differences, pagesOf } from '../support/differential.js';
import { bookFiles, hasMdbook, hasOldMdbook } from '../support/mdbook.js';
import { idsIn, outline } from '../support/outline.js';
import { parseMarkdown } from '../support/parse.js';

const bookOf = (text: string, toml = '') =>
  bookFiles({ 'a.md': `${text}\n`, ...NAMES_CHAPTER }, toml);
const said = async (text: string, toml?: string) =>
  (await findings(bookOf(text, toml))).filter(({ file }) => file === 'src/a.md');
const broken = async (text: string, toml?: string) =>
  (await said(text, toml))
    .filter(({ rule }) => rule === 'link-broken')
    .map(({ message }) => message);
const types = (text: string, host = hostOf('0.5')) =>
  parseMarkdown(text, host).children.map(({ type }) => type);

const MATHJAX = '[output.html]\nmathjax-support = true';
const KATEX = '[preprocessor.katex]';

/** Each chapter, and what its page must show. */
const PAGES: [text: string, shown: string][] = [
  ['Cat\n:   A pet.\n\n    See [a.b].', '‹p›See ‹a names.html#r-a.b›a.b‹/a›.‹/p›‹/dd›'],
  ['- Cat\n  : > Pet\n    > : [a.b]', '‹dd›‹a names.html#r-a.b›a.b‹/a›‹/dd›‹/dl›‹/blockquote›'],
  [
    'Eel\n: ```text\n  [u8]\n  ```\n\nr[eel.x]\n[a.b]',
    'CODE text %5Bu8%5D‹hr›‹/dd›‹/dl›r[eel.x]‹p›‹a',
  ],
  ['Cat\n:A pet.', '‹dt›Cat‹/dt›‹dd›A pet.‹/dd›'],
  ['A[^a b]\n\n[^a b]: Vec', '‹li›‹p›Vec‹/p›‹/li›'],
  ['Name | Age\n- | -:\nTom | [a.b]', '‹td style=text-align: right›‹a names.html#r-a.b›'],
  ['Intro\na | b\n--|--', '‹p›Intro a | b -|-‹/p›'],
  ['| a |\n|---|\n[x]: https://example.com', '‹td›[x]: https://example.com‹/td›'],
  ['> [!WARNING]\nDo not feed.', '‹p›BOX‹/p›‹p›Do not feed.‹/p›‹/blockquote›'],
  ['> [!NOTE]\n> 2. Not a list.', '‹p›BOX‹/p›‹p›2. Not a list.‹/p›'],
  ['> [!NOTE]\n> [d]: https://example.com\n> See [d].', '‹p›See ‹a https://example.com›d‹/a›.‹/p›'],
  ['- One\n  > [!NOTE]\n  > Two\n- Three', '‹/blockquote›‹/li›‹li›Three‹/li›'],
  ['- One\n  ```grammar,a\n  @root Tight -> `a` _b_\n  ```\n- Two', '‹li›Two‹/li›'],
  ['- - One\n  - > [!NOTE]\n    > - Two\n    >\n  Three', '‹ul›‹li›One‹/li›'],
  ['- > 1. One\n  >\n  > 2.\n\n  Two', '‹/ul›‹p›Two‹/p›'],
  ['-   ` a\n  ` ``b\n  ` c``', '‹code›a‹/code› ‹code›b ` c‹/code›'],
  ['`\r\na ` ` b\r\n`', '‹code› a‹/code› ‹code›b ‹/code›'],
  ['[one][no such][a.b]', '[one]‹a names.html#r-a.b›no such‹/a›'],
  ['[see [a.b]](names.md)', '[see ‹a names.html#r-a.b›a.b‹/a›](names.md)'],
];

/** Each chapter, with its ids under 0.5 and under 0.4. */
const IDS: [text: string, now: string[], old?: string[]][] = [
  ['## The [rule][a.b] here', ['the-rule-here']],
  ['## The [rule][no.such] here', ['the-rulenosuch-here']],
  ['## On [Vec<T>]', ['on-vect']],
  ['## Naps[^n] by day\n\n[^n]: Long.', ['footnote-n', 'fr-n-1', 'naps1-by-day']],
  ['## The \\-\\-edition flag', ['the---edition-flag']],
  ['## The --edition flag', ['the-edition-flag'], ['the---edition-flag']],
  ['## Start {#__start__}', ['__start__']],
  ['## Naps {id=sleep}', ['sleep']],
  ['## Naps {lang=en}', ['naps'], []],
  ['- [x] Naps\n  ---', ['naps'], []],
  ['<h2>Raw one</h2>', [], ['raw-one']],
  ['[Cats][a.b] and *dogs*\n: Pets.', ['cats-and-dogs'], []],
  ['[^n]: ## Cats\n\n## Cats', ['cats-1'], ['cats']],
  ['---\nminutes: 5\n---', ['minutes-5']],
];

describe.runIf(hasMdbook())('under mdBook 0.5', () => {
  test('each page shows what it should, and what mdBook alone would', async () => {
    const texts = PAGES.map(([text]) => `${text}\n`);
    pagesOf(texts, { version: '0.5' }).forEach((page, index) =>
      expect(outline(page!).replaceAll('\n', ''), texts[index]).toContain(PAGES[index]![1]),
    );
    expect(await differences(texts, { version: '0.5' })).toEqual([]);
  });

  test('a summary stays in its container', () => {
    const texts = ['Text\n- {{ grammar-summary }}\n- Next\n', 'Term\n: {{summary-table}}\n'];
    const [list, table] = pagesOf(texts, { version: '0.5' }).map((page) =>
      outline(page!).replaceAll('\n', ''),
    );
    expect(list).toMatch(/^‹p›Text‹.p›‹ul›‹li›‹h2›Pets summary‹.h2›.*‹.li›‹li›‹p›Next/);
    expect(table).toMatch(/^‹dl›‹dt›Term‹.dt›‹dd›‹table›.*‹.table›‹.dd›‹.dl›$/);
  });
});

describe.each(['0.5', '0.4'] as const)('ids under %s', (version) => {
  const expected = IDS.map(([, now, old = now]) => (version === '0.5' ? now : old));

  test('the linter knows them', async () => {
    const chapters = Object.fromEntries(IDS.map(([text], index) => [`c${index}.md`, text]));
    const spec = await specOf(
      bookFiles({ ...chapters, ...NAMES_CHAPTER }, `mdbook-version = "${version}"`),
    );
    const known = spec.pages.slice(0, -1).map((page) => [...spec.site.anchors(page)].sort());
    expect(known).toEqual(expected);
  });

  test.runIf(version === '0.5' ? hasMdbook() : hasOldMdbook())('the pages have them', () => {
    const pages = pagesOf(
      IDS.map(([text]) => text),
      { version },
    );
    expect(pages.map((page) => idsIn(page!))).toEqual(expected);
  });
});

describe('findings', () => {
  test.each([
    ['Cat\n:   A pet.\n\n    See [a.b] and [gone](gone.md).', /gone\.md/],
    ['Cats[^Big]\n\n[^big]: Words.', /`Big` is not defined in this letter case/],
    ['| a |\n|---|\n[x]: https://example.com\n\nSee [this][x].', /\[x\]|`x`/],
    ['See <a href=./sub/gone.md>it</a>.', /sub\/gone\.md/],
    ['## Cats\n\n[x](#dogs:~:text=Cats)', /dogs/],
  ])('%j has a dead link', async (text, message) =>
    expect(await broken(text)).toContainEqual(expect.stringMatching(message)),
  );

  test.each([
    ['Cat\n:   A pet.\n\n    See [a.b].'],
    ['Cat\n:A pet.'],
    ['Cats[^a b]\n\n[^a b]: Vec'],
    ['Cats[^n] and dogs[^N]\n\n[^n]: One.\n[^N]: Two.'],
    ['Name | Age\n- | -:\nTom | 3'],
    ['> [!NOTE]\n> [d]: https://example.com\n> See [d].'],
    ['## Cats\n\n[x](#:~:text=Cats) [y](#cats:~:text=Cats)'],
    ['[`&str`] has [`&str::len`].'],
    ['---\ntitle: [no.such.rule] — it  \n\n\ntags:\n\t- a\n---\n\n# Cats'],
    ['+++\ntitle = "Cats"\ntags = [a.b.c]\n+++\n\n# Cats'],
    ['\\\\[ x^2 \\\\] and \\\\( [a.b.c] — y \\\\)', MATHJAX],
    ['$$\na = [a.b.c] % one\nb = 2\n$$', MATHJAX],
    ['$[0, 1]$ and $[a.b.c]$', KATEX],
    ['$$\na\n=\n\n- [a.b.c]\n$$', KATEX],
    ['\\( [a.b.c] \\)', `${KATEX}\ninline-delimiter = { left = '\\(', right = '\\)' }`],
  ])('%j has none', async (text, toml?: string) => expect(await said(text, toml)).toEqual([]));

  test.each([
    ['$[a.b.c]$', ''],
    ['$[a.b.c]$', MATHJAX],
    ['\\$ [a.b.c] \\$', KATEX],
    ['`$$` [a.b.c]\n\n`$$`', KATEX],
  ])('%j is no math with %j', async (text, toml) =>
    expect(await broken(text, toml)).toHaveLength(1),
  );
});

test('`&str` leads to the primitive type', async () => {
  const spec = await specOf(bookOf('[`&str`]'));
  const page = spec.pages[0]!;
  expect(spec.resolve(page, page.facts.links[0]!)).toMatchObject({ url: 'std/primitive.str.html' });
});

test('the options decide what is read', () => {
  expect(types('Cat\n: A pet.')).toEqual(['defList']);
  expect(types('Cat\n: A pet.', hostOf('0.5', { definitionLists: false }))).toEqual(['paragraph']);
  expect(types('Cat\n: A pet.', hostOf('0.4'))).toEqual(['paragraph']);
  const tip = (host = hostOf('0.5')) => parseMarkdown('> [!TIP]\n> a', host).children[0]!.data;
  expect(tip()).toMatchObject({ admonition: 'TIP' });
  expect(tip(hostOf('0.5', { admonitions: false }))).toBeUndefined();
  expect(types('---\nCats\n---')).toEqual(['thematicBreak', 'heading']);
});
