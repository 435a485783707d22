import path from 'node:path';
import { LINTS } from '../../lint-rules/index.js';
import { NO_CACHE } from '../../src/base/cache.js';
import { bookFromStore, configFromStore } from '../../src/book/from-store.js';
import { type FileStore, overlay } from '../../src/book/store.js';
import { exampleFiles } from '../../src/lint/explain.js';
import { fixAll } from '../../src/lint/fix.js';
import { show } from '../../src/lint/format.js';
import type { Example } from '../../src/lint/lint.js';
import { lintBook } from '../../src/lint/runner.js';
import { compareVersions } from '../../src/report/compare.js';
import type { Report } from '../../src/report/types.js';
import type { RustcTests } from '../../src/spec/rustc-tests.js';
import { createStdResolver } from '../../src/std/resolver.js';
import { PROJECT } from './tools.js';

// Books in memory, for tests that need no process.

const std = createStdResolver({
  mode: 'index',
  bookRoot: PROJECT,
  dataDirectory: path.join(PROJECT, 'data'),
  env: {},
  cache: NO_CACHE,
  notice: () => undefined,
});

function storeOf(example: Example): FileStore {
  const files = Object.entries(exampleFiles(example)).map(
    ([name, text]) => [name, Buffer.from(text)] as const,
  );
  return overlay({ read: () => undefined, list: () => [] }, new Map(files));
}

/** With `only`, every other lint is off. */
async function lintStore(store: FileStore, only?: string) {
  const config = configFromStore(store);
  if (only)
    config.options = {
      ...config.options,
      lint: Object.fromEntries(LINTS.map(({ id }) => [id, id === only ? 'error' : 'off'])),
    };
  return lintBook(bookFromStore(store, config, NO_CACHE), { lints: LINTS, cache: NO_CACHE, std });
}

export async function findings(example: Example, only?: string) {
  return (await lintStore(storeOf(example), only)).findings.map(
    (finding) => show(finding, String).result,
  );
}

export const ids = async (example: Example) => (await findings(example)).map(({ rule }) => rule);

export async function fixed(example: Example, only?: string): Promise<Example> {
  const { files } = await fixAll(
    storeOf(example),
    async (store) => (await lintStore(store, only)).findings,
  );
  if (typeof example === 'string') return files.get('src/a.md')?.after ?? example;
  return {
    ...example,
    ...Object.fromEntries([...files].map(([name, { after }]) => [name, after])),
  };
}

export const specOf = async (example: Example) => (await lintStore(storeOf(example))).spec;

export async function reportOf(
  before: Example,
  after: Example,
  tests: RustcTests = new Map(),
): Promise<Report> {
  const version = async (example: Example) => ({
    store: storeOf(example),
    ...(await lintStore(storeOf(example))),
  });
  return {
    base: 'a',
    head: 'b',
    ...compareVersions(await version(before), await version(after), {
      cache: NO_CACHE,
      tests,
      nameOf: String,
    }),
  };
}

export const grammarBlock = (text: string, category = 'items') =>
  `\`\`\`grammar,${category}\n${text}\n\`\`\`\n`;
