import path from 'node:path';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { generatedDocs } from '../scripts/generated-docs.js';
import { groupBy } from '../src/base/collections.js';
import { OPTION_NAMES, readConfig } from '../src/book/config/config.js';
import { sourceFile } from '../src/book/source.js';
import { circlesIn, filesIn, importGraph } from './support/imports.js';
import { PROJECT, read } from './support/tools.js';

test('the generated docs are what `npm run docs` writes', async () => {
  const docs = await generatedDocs();
  for (const [name, content] of docs) expect(read(PROJECT, name), name).toBe(content);
  expect(filesIn('docs/lints', '.md').filter((name) => !docs.has(name))).toEqual([]);
});

test('book.toml.example has every option, with its default', () => {
  const file = sourceFile('book.toml', read(PROJECT, 'book.toml.example'));
  const data = parse(file.text) as { preprocessor: { spec: object } };
  expect(Object.keys(data.preprocessor.spec)).toEqual(OPTION_NAMES);
  expect({ ...readConfig(data, file).options, lint: {} }).toEqual(readConfig({}, file).options);
});

test('imports flow one way', () => {
  const layers = [
    'src/base',
    'src/grammar',
    'src/engine',
    'src/markdown',
    'src/std',
    'src/book',
    'src/spec',
    'src/grammar-runner',
    'src/page-content',
    'src/export',
    'src/lint',
    'lint-rules',
    'src/doctest',
    'src/search',
    'src/browser',
    'src/theme',
    'preprocessors',
    'src/report',
    'src/workspace',
    'src/server',
    'src/cli',
    'src/remark',
    'src/library.ts',
    'src/index.ts',
  ];
  const layerOf = (file: string) =>
    layers.findIndex((layer) => file === layer || file.startsWith(`${layer}/`));
  const upwards = [...importGraph()].flatMap(([file, imports]) =>
    imports
      .filter((imported) => layerOf(imported) === -1 || layerOf(imported) > layerOf(file))
      .map((imported) => `${file} imports ${imported}`),
  );
  expect(upwards).toEqual([]);
});

test('no import leads round in a circle, not even one of types', () => {
  const circle = new Map(Object.entries({ a: ['b'], b: ['c'], c: ['b'] }));
  expect(circlesIn(circle)).toEqual(['b → c → b']);
  expect(circlesIn(importGraph())).toEqual([]);
});

test('no folder of src has more than 20 files side by side', () => {
  const folders = groupBy(filesIn('src', '.ts'), path.posix.dirname);
  expect([...folders].filter(([, files]) => files.length > 20).map(([name]) => name)).toEqual([]);
});
