import path from 'node:path';
import { LINTS } from '../../lint-rules/index.js';
import { NO_CACHE } from '../../src/base/cache.js';
import { NO_FILES, overlay } from '../../src/book/store.js';
import { exampleFiles } from '../../src/lint/output/explain.js';
import { show } from '../../src/lint/output/format.js';
import type { Example } from '../../src/lint/lint.js';
import { compareVersions } from '../../src/report/compare.js';
import type { Report } from '../../src/report/types.js';
import type { RustcTests } from '../../src/spec/rustc-tests.js';
import { checkedFindings, fixAll } from '../../src/workspace/fix.js';
import { versionOf } from '../../src/workspace/report.js';
import type { Settings } from '../../src/workspace/settings.js';
import { inStore } from '../../src/workspace/sources.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { PROJECT } from './tools.js';

// Books in memory, for tests that need no process.

export const SETTINGS: Settings = {
  lints: LINTS,
  dataDirectory: path.join(PROJECT, 'data'),
  env: {},
  notice: () => undefined,
  stdMode: 'index',
};

export function workspaceOf(example: Example, settings: Partial<Settings> = {}) {
  const files = Object.entries(exampleFiles(example)).map(
    ([name, text]) => [name, Buffer.from(text)] as const,
  );
  const source = inStore({ root: PROJECT, bareSrc: 'src' }, overlay(NO_FILES, new Map(files)));
  return openWorkspace(source, { ...SETTINGS, ...settings });
}

/** With `only`, every other lint is off. */
function snapshotOf(example: Example, only?: string) {
  const lints = only
    ? LINTS.map((lint) => ({
        ...lint,
        level: lint.id === only ? ('error' as const) : ('off' as const),
      }))
    : LINTS;
  return workspaceOf(example, { lints }).snapshot();
}

export async function findings(example: Example, only?: string) {
  return (await checkedFindings(snapshotOf(example, only))).map(
    (finding) => show(finding, String).result,
  );
}

export const ids = async (example: Example) => (await findings(example)).map(({ rule }) => rule);

export async function fixed(example: Example, only?: string): Promise<Example> {
  const { files } = await fixAll(
    snapshotOf(example, only),
    async (version) => (await version.lint()).findings,
  );
  if (typeof example === 'string') return files.get('src/a.md')?.after ?? example;
  return {
    ...example,
    ...Object.fromEntries([...files].map(([name, { after }]) => [name, after])),
  };
}

export const specOf = (example: Example) => snapshotOf(example).spec();

export async function reportOf(
  before: Example,
  after: Example,
  tests: RustcTests = new Map(),
): Promise<Report> {
  const version = (example: Example) => versionOf(workspaceOf(example));
  return {
    base: 'a',
    head: 'b',
    ...compareVersions(await version(before), await version(after), {
      cache: NO_CACHE,
      tests,
      dataDirectory: path.join(PROJECT, 'data'),
      nameOf: String,
    }),
  };
}

export const grammarBlock = (text: string, category = 'items') =>
  `\`\`\`grammar,${category}\n${text}\n\`\`\`\n`;
