import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { findSource, type Source } from '../../scripts/std-index/source.js';
import { groupBy } from '../../src/base/collections.js';
import { DEAD_SCOPE, expandTarget, INDEX_FOLDER, NAME_SCOPE } from '../../src/std/index-format.js';
import { openIndex } from '../../src/std/index-reader.js';
import { DISAMBIGUATORS } from '../../src/std/kinds.js';
import { askRustdoc } from '../../src/std/rustdoc.js';
import { skipWithNotice } from '../support/tools.js';
import { type Documented, documentedPaths, sampleOf } from './sample.js';
import { DATA, setUp, urlOf } from './support.js';

/** The share of all documented paths to compare. With `STD_SAMPLE` set, the figures are printed. */
const SHARE = Number(process.env.STD_SAMPLE ?? 0.1);

const { version, host, shards } = openIndex(DATA).manifest();
const shardTexts = () =>
  Object.keys(shards).map((name) => fs.readFileSync(path.join(DATA, INDEX_FOLDER, name), 'utf8'));
const candidate = findSource({ ...process.env, RUSTUP_TOOLCHAIN: 'nightly' });
const present =
  ('version' in candidate && candidate.version === version && candidate.host === host) ||
  skipWithNotice(
    `Rust ${version} for ${host} as nightly`,
    'install it, or run `npm run std-index`',
  );

test('the index packs into less than 1.5 MB', () => {
  expect(gzipSync(shardTexts().join('')).length).toBeLessThan(1_500_000);
});

describe.runIf(present)('against the toolchain that the index came from', () => {
  const source = candidate as Source;
  let sample: Documented[];
  beforeAll(() => {
    sample = sampleOf(documentedPaths(source.docsFolder), SHARE, 25);
  });

  /** Asks rustdoc itself, without our parser or resolver in between. */
  async function compare<T extends { path: string }>(entries: T[]) {
    const texts = entries.map((entry) => entry.path);
    const { urls } = await askRustdoc(source.toolchain, [texts], 300_000);
    const answers = await setUp().resolver.resolve(texts);
    return entries.map((entry) => ({
      ...entry,
      theirs: urls.get(entry.path),
      ours: urlOf(answers.get(entry.path)),
    }));
  }

  test('the index has every live link that rustdoc gives, and none for a path that it rejects', async () => {
    const rows = await compare(sample);
    const resolved = rows.filter(({ theirs }) => theirs !== undefined);
    const differing = resolved.filter(({ ours, theirs }) => ours !== theirs);
    if (process.env.STD_SAMPLE) {
      const kinds = [...groupBy(differing, ({ kind }) => kind)];
      const counts = kinds.map(([kind, group]) => `${kind} ${group.length}`).join(', ');
      process.stderr.write(
        `${rows.length} paths, ${resolved.length} resolved; differ: ${counts}\n`,
      );
    }
    expect(resolved.length).toBeGreaterThanOrEqual(3000);
    expect(new Set(resolved.map(({ kind }) => kind)).size).toBeGreaterThanOrEqual(19);
    expect(rows.filter(({ ours, theirs }) => ours && !theirs)).toEqual([]);
    expect(differing.filter(({ theirs }) => source.docs.has(theirs!))).toEqual([]);
  });

  test('the index and rustdoc modes give the same links, dead ones mended', async () => {
    const texts = sampleOf(sample, 8000 / sample.length, 25).map((entry) => entry.path);
    const env = { ...process.env, RUSTUP_TOOLCHAIN: 'nightly' };
    const toolchain = setUp({ mode: 'rustdoc', env }, 300_000);
    const theirs = await toolchain.resolver.resolve(texts);
    const ours = await setUp().resolver.resolve(texts);
    expect(toolchain.notices).toEqual([]);
    const resolved = texts.filter((text) => urlOf(theirs.get(text)));
    expect(resolved.length).toBeGreaterThanOrEqual(3000);
    expect(texts.filter((text) => urlOf(ours.get(text)) !== urlOf(theirs.get(text)))).toEqual([]);
  });

  test('they agree on disambiguators, and on paths that are nearly right', async () => {
    const prefixes = Object.keys(DISAMBIGUATORS).filter((name) => name !== 'keyword');
    const variants = sampleOf(sample, 0, 12).flatMap(({ path: full }) => [
      ...prefixes.map((prefix) => `${prefix}@${full}`),
      `${full}!`,
      `${full}()`,
      `${full}s`,
      `${full}::new`,
      `::${full}`,
      full.toLowerCase(),
      full.replace(/^\w+::/, ''),
      full.replace(/^\w+::/, 'alloc::'),
      full.split('::').slice(-2).join('::'),
    ]);
    const rows = await compare(variants.map((text) => ({ path: text })));
    expect(rows.filter(({ theirs }) => theirs).length).toBeGreaterThan(500);
    const wrong = rows.filter(
      ({ ours, theirs }) => ours !== theirs && (!theirs || source.docs.has(theirs)),
    );
    expect(wrong).toEqual([]);
  });

  test('every URL in the index exists, page and anchor', () => {
    const urls = new Set<string>();
    let scope = '';
    for (const line of shardTexts().join('').trimEnd().split('\n')) {
      const [name, ...targets] = line.split(' ');
      if (name!.startsWith('@')) scope = name!.slice(1);
      else if (scope !== NAME_SCOPE && scope !== DEAD_SCOPE)
        targets.forEach((to) => urls.add(expandTarget(scope, name!, to)));
    }
    if (process.env.STD_SAMPLE) process.stderr.write(`${urls.size} URLs in the index\n`);
    expect(urls.size).toBeGreaterThan(30_000);
    expect([...urls].filter((url) => !source.docs.has(url))).toEqual([]);
    expect(source.docs.has('core/option/enum.Option.html#method.absent')).toBe(false);
  });

  test('the path for a page leads rustdoc to the item that the page describes', async () => {
    const { resolver } = setUp();
    const spelled = sample.flatMap(({ path: documented, url }) => {
      const spelling = resolver.pathFor(url);
      return spelling ? { path: spelling, documented, url } : [];
    });
    const rows = await compare(spelled);
    expect(rows.length).toBeGreaterThan(3000);
    const leaf = (url = '') =>
      url.includes('#') ? url.replace(/.*#/, '') : url.replace(/.*\//, '').split('.')[0];
    expect(rows.filter(({ theirs, url }) => leaf(theirs) !== leaf(url))).toEqual([]);
    const bare = (text: string) => text.replace(/.*@|!$/g, '');
    expect(rows.filter((row) => bare(row.path) !== row.documented)).toEqual([]);
  });
});
