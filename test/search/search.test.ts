import { beforeAll, describe, expect, test } from 'vitest';
import { buildIndex } from '../../src/search/build-index.js';
import { readCatalog } from '../../src/search/query/catalog.js';
import { nearestRules, ruleWithId } from '../../src/search/query/identifiers.js';
import { createSearch, type Search } from '../../src/search/query/search.js';
import { grammarBlock, specOf } from '../support/books.js';
import { bookFiles } from '../support/mdbook.js';
import { CHAPTERS, REDIRECTS } from './zoo.js';

/** Stands in for mdBook's stemmer, which the browser tests use. */
const LANGUAGE = {
  stem: (word: string) => word.replace(/(?<=..)s$/, ''),
  isStopWord: (word: string) => ['the', 'of', 'a', 'not', 'if'].includes(word),
};

async function catalogOf(chapters: Record<string, string>, toml = '') {
  const index = buildIndex(await specOf(bookFiles(chapters, toml) as Record<string, string>));
  return readCatalog(JSON.parse(JSON.stringify(index)));
}

async function firstOf(chapters: Record<string, string>, query: string) {
  return createSearch(await catalogOf(chapters), LANGUAGE)(query)[0];
}

describe('a query finds first', () => {
  let search: Search;
  beforeAll(async () => {
    search = createSearch(await catalogOf(CHAPTERS, REDIRECTS), LANGUAGE);
  });

  test.each([
    ['feed.portion.limit', 'rule', 'care/feeding.html#r-feed.portion.limit'],
    ['[feed.portion]', 'rule', 'care/feeding.html#r-feed.portion'],
    ['r[feed.portion]', 'rule', 'care/feeding.html#r-feed.portion'],
    ['r-feed.portion', 'rule', 'care/feeding.html#r-feed.portion'],
    ['https://example.com/old.html#r-feed.portion', 'rule', 'care/feeding.html#r-feed.portion'],
    ['feed.portion.li', 'rule', 'care/feeding.html#r-feed.portion.limit'],
    ['portion.limit', 'rule', 'care/feeding.html#r-feed.portion.limit'],
    ['feed.protion.limit', 'rule', 'care/feeding.html#r-feed.portion.limit'],
    ['feed', 'rule', 'care/feeding.html#r-feed'],
    ['Feed', 'production', 'care/feeding.html#grammar-Feed'],
    ['PortionRange', 'production', 'care/feeding.html#grammar-PortionRange'],
    ['PortoinRange', 'production', 'care/feeding.html#grammar-PortionRange'],
    ['portionrange', 'production', 'care/feeding.html#grammar-PortionRange'],
    ['PortionSizeRange', 'production', 'care/feeding.html#grammar-PortionRange'],
    ['ｆｅｅｄ．ｐｏｒｔｉｏｎ', 'rule', 'care/feeding.html#r-feed.portion'],
    ['？', 'symbol', 'cages.html#optional-doors'],
    ['unless', 'keyword', 'care/feeding.html#feeding'],
    ['give unless', 'keyword', 'care/feeding.html#feeding'],
    ['..=', 'symbol', 'care/feeding.html#portions'],
    ['1..=n', 'symbol', 'care/feeding.html#portions'],
    ['`..=`', 'symbol', 'care/feeding.html#portions'],
    ['?', 'symbol', 'cages.html#optional-doors'],
    ['cage<x>', 'code', 'cages.html#cages'],
    ['#[nocturnal]', 'attribute', 'attributes.html#the-nocturnal-attribute'],
    ['#![nocturnal(always)]', 'attribute', 'attributes.html#the-nocturnal-attribute'],
    ['#[trusted(nocturnal = "x")]', 'attribute', 'attributes.html#the-nocturnal-attribute'],
    ['#[noct', 'attribute', 'attributes.html#the-nocturnal-attribute'],
    ['#[diet]', 'attribute', 'attributes.html#diets'],
    ['#[diet(plants)]', 'heading', 'attributes.html#plants'],
    ['optional door', 'heading', 'cages.html#optional-doors'],
    ['optoinal doors', 'heading', 'cages.html#optional-doors'],
    ['doors of the cage', 'heading', 'cages.html#optional-doors'],
    ['opt', 'heading', 'cages.html#optional-doors'],
    ['Question', 'heading', 'cages.html#optional-doors'],
    ['meal size', 'heading', 'care/feeding.html#portions'],
    ['ration', 'term', 'care/feeding.html#portions'],
    ['keeper', 'term', 'words.html#keeper'],
    ['HK', 'term', 'words.html#head-keeper'],
    ['latch', 'term', 'cages.html#latch'],
    ['steel', 'code', 'cages.html#cages'],
    ['trap doors', 'old name', 'cages.html#optional-doors'],
    ['food.amount', 'old name', 'care/feeding.html#r-feed.portion'],
  ])('%s: a %s', (query, kind, url) => expect(search(query)[0]).toMatchObject({ kind, url }));

  test.each(['', ' ', 'not', 'zebra', 'cafe', '§', 'XyzzyPlugh'])('nothing for "%s"', (query) =>
    expect(search(query)).toEqual([]),
  );

  test('a section that lacks a word only if mdBook found it there, or found nothing', () => {
    const doors = [{ url: 'cages.html#optional-doors' }];
    expect(search('optional doors hinge', ['cages.html#optional-doors'])).toMatchObject(doors);
    expect(search('optional doors hinge', ['words.html#aviary'])).toEqual([]);
    expect(search('optional doors hinge', [])).toMatchObject(doors);
  });

  test('the nearest form, for code with a symbol that the book does not show there', () => {
    expect(search('cage<&x>', ['words.html#aviary'])[0]?.text).toBe('cage<…>');
  });
});

test('an old rule id gives its new place, or the nearest ids', async () => {
  const catalog = await catalogOf(CHAPTERS, REDIRECTS);
  expect(ruleWithId(catalog, 'food.amount')?.url).toBe('care/feeding.html#r-feed.portion');
  expect(ruleWithId(catalog, 'feed.serving.limit')).toBeUndefined();
  expect(nearestRules(catalog, 'feed.serving.limit')[0]?.text).toBe('feed.portion.limit');
  expect(nearestRules(catalog, 'xyzzy')).toEqual([]);
});

test.each([
  ['# 式\n\n## 演算子の優先順位\n\n## 型の推論\n', '優先順位', '演算子の優先順位'],
  ['# Выражения\n\n## Приоритет операторов\n', 'приоритет', 'Приоритет операторов'],
  ['# Types\n\n## Durée de vie\n', 'duree', 'Durée de vie'],
  ['# Typen\n\n## Größe\n', 'grösse', 'Größe'],
  ['# Typen\n\n## Lebensdauerverlängerung\n', 'Verlängerung', 'Lebensdauerverlängerung'],
])('a translation is searched in its own words: %#', async (text, query, title) => {
  expect((await firstOf({ 'a.md': text }, query))?.text).toBe(title);
});

test('a curled quote finds the straight one', async () => {
  const text = "# A\n\n## Labels (`'l`)\n\n## The `l` suffix\n";
  expect((await firstOf({ 'a.md': text }, '’l'))?.text).toBe("'l");
});

test('a heading that is the query comes before one that mentions it as code', async () => {
  const text = '# Marker\n\n## Table of `Marker` patterns\n';
  expect((await firstOf({ 'a.md': text }, 'Marker'))?.url).toBe('a.html#marker');
});

test("the section that had an id's last part as its name is the nearest", async () => {
  const text = 'r[items.traits.safety]\n# Safety\n\nr[items.traits.dynamic]\n## Dynamic use\n';
  const toml = '[output.html.redirect]\n"/a.html#object-safety" = "a.html#dynamic-use"';
  const catalog = await catalogOf({ 'a.md': text }, toml);
  expect(nearestRules(catalog, 'items.traits.object-safety')[0]?.text).toBe('items.traits.dynamic');
});

test('a repeated name leads to its first use, and an unlisted chapter has none', async () => {
  const text = `r[a.b]\nText.\n\n${grammarBlock('Leaf -> `l`')}`;
  const files = {
    ...bookFiles({ 'one.md': text, 'two.md': text }),
    'src/draft.md': 'r[c.d]\nText.',
  };
  const { rules, productions } = readCatalog(
    buildIndex(await specOf(files as Record<string, string>)),
  );
  expect([...rules.values(), ...productions.values()].map(({ url }) => url)).toEqual([
    'one.html#r-a.b',
    'one.html#grammar-Leaf',
  ]);
});

test('URLs are escaped, and follow the ids that mdBook gives', async () => {
  const chapters = { 'my notes?.md': '# A\n\n## Same\n\n## Same `x`\n\n## Own {#mine}\n' };
  expect((await firstOf(chapters, 'own'))?.url).toBe('my%20notes%3F.html#mine');
  expect((await firstOf(chapters, 'same x'))?.url).toBe('my%20notes%3F.html#same-x');
});
