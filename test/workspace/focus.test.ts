import { expect, test } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import { exampleFiles } from '../../src/lint/output/explain.js';
import { show } from '../../src/lint/output/format.js';
import type { Finding } from '../../src/lint/lint.js';
import { workspaceOf } from '../support/books.js';

const ALL_ON = LINTS.map((lint) => ({ ...lint, level: 'warn' as const }));
const shown = (findings: Finding[]) => findings.map((finding) => show(finding, String).result);

test.each(LINTS.filter(({ scope }) => scope === 'book' || scope === 'built-in'))(
  'on the example of $id, a look at one file finds what the whole run finds there',
  async ({ wrong }) => {
    const files = {
      ...exampleFiles(wrong),
      'src/z.md': '# Other\n\nSee [`Vec`] and [it](z.md).\n',
    };
    const snapshot = workspaceOf(files, { lints: ALL_ON }).snapshot();
    const all = shown((await snapshot.lint()).findings);
    for (const name of Object.keys(files))
      expect(shown((await snapshot.lintFile(name)).findings)).toEqual(
        all.filter(({ file }) => file === name),
      );
  },
);
