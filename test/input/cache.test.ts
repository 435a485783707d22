import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { openCache } from '../../src/base/cache.js';
import { folder, read, SPEC_LINT, specLint, writeFiles } from '../support/tools.js';
import { faultyExample } from './support.js';

const filesIn = (root: string) =>
  fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .map((name) => path.join(root, name))
    .filter((file) => fs.statSync(file).isFile());

describe('the linter says the same', () => {
  const cwd = faultyExample();
  const uncached = specLint([], { cwd, env: { SPEC_CACHE: '0' } });
  const lint = (SPEC_CACHE_DIR: string) => specLint([], { cwd, env: { SPEC_CACHE_DIR } });

  test.each<[string, (bytes: Buffer) => Buffer | string]>([
    ['whole', (bytes) => bytes],
    ['emptied', () => ''],
    ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    [
      'altered',
      (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('the', 'eht'), 'latin1'),
    ],
  ])('with a cache that is %s', (_, damage) => {
    const cache = folder();
    expect(uncached.stdout).toContain('word-doubled');
    expect(lint(cache)).toEqual(uncached);
    expect(filesIn(cache).length).toBeGreaterThan(5);
    for (const file of filesIn(cache)) fs.writeFileSync(file, damage(fs.readFileSync(file)));
    expect(lint(cache)).toEqual(uncached);
  });

  test('with one that cannot be written', () =>
    expect(lint(path.join(folder({ file: '' }), 'file/below'))).toEqual(uncached));

  test('in four runs at once', async () => {
    const env = { SPEC_CACHE_DIR: folder(), SPEC_STD: 'index' };
    const runs = await Promise.all(
      [1, 2, 3, 4].map(() => promisify(execFile)(process.execPath, [SPEC_LINT], { cwd, env })),
    );
    expect(runs.map(({ stdout, stderr }) => stdout + stderr)).toEqual(
      Array(4).fill(uncached.stdout),
    );
    expect(lint(env.SPEC_CACHE_DIR)).toEqual(uncached);
  });
});

test('a change of options is not answered from the cache', () => {
  const cwd = faultyExample();
  expect(specLint([], { cwd }).stdout).toContain('word-doubled');
  writeFiles(cwd, {
    'book.toml': '[book]\nlanguage = "fr"\n[preprocessor.spec]\npublished-url = ""\n',
  });
  expect(specLint([], { cwd }).stdout).toBe('No findings.\n');
});

test('the cache stays out of what mdBook watches, and SPEC_CACHE=0 writes nothing', () => {
  const cwd = faultyExample();
  expect(specLint([], { cwd, env: { SPEC_CACHE_DIR: 'src/cache' } }).stderr).toContain(
    'The cache is off',
  );
  specLint([], { cwd, env: { SPEC_CACHE_DIR: 'cache', SPEC_CACHE: '0' } });
  expect(['src/cache', 'cache'].filter((name) => fs.existsSync(path.join(cwd, name)))).toEqual([]);
});

test('another build of the tool sees nothing of this one', () => {
  const directory = folder();
  const cache = openCache(directory, 'one');
  cache.set('key', 1);
  cache.save();
  expect(['one', 'two'].map((build) => openCache(directory, build).get('key'))).toEqual([
    1,
    undefined,
  ]);
});

test("it is trimmed to its bound, and the user's files are left", () => {
  const directory = folder({ 'mine.txt': 'x'.repeat(500) });
  const cache = openCache(directory, 'build', 10_000);
  for (let index = 0; index < 50; index++) cache.set(`key ${index}`, 'x'.repeat(1000));
  cache.save();
  const size = filesIn(directory).reduce((sum, file) => sum + fs.statSync(file).size, 0);
  expect(size).toBeGreaterThan(5000);
  expect(size).toBeLessThanOrEqual(10_500);
  expect(read(directory, 'mine.txt')).toHaveLength(500);
});
