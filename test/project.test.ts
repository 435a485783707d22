import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { generatedDocs } from '../scripts/generated-docs.js';
import { OPTION_NAMES, readConfig } from '../src/book/config/config.js';
import { toPosix } from '../src/book/paths.js';
import { sourceFile } from '../src/book/source.js';
import { PROJECT, read } from './support/tools.js';

const filesIn = (folder: string, ending: string) =>
  fs
    .readdirSync(path.join(PROJECT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${toPosix(name)}`);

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
    'src/theme',
    'preprocessors',
    'src/report',
    'src/workspace',
    'src/server',
    'src/cli',
    'src/library.ts',
    'src/index.ts',
  ];
  const layerOf = (file: string) =>
    layers.findIndex(
      (layer) => file.replace(/\.js$/, '.ts') === layer || file.startsWith(`${layer}/`),
    );
  const upwards = ['src', 'lint-rules', 'preprocessors']
    .flatMap((folder) => filesIn(folder, '.ts'))
    .flatMap((file) =>
      Array.from(read(PROJECT, file).matchAll(/(?:from |import\()'(\.[^']+)'/g), ([, name]) =>
        path.posix.join(file, '..', name!),
      )
        .filter((imported) => layerOf(imported) === -1 || layerOf(imported) > layerOf(file))
        .map((imported) => `${file} imports ${imported}`),
    );
  expect(upwards).toEqual([]);
});
