import { expect, test } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import { wordDoubled } from '../../lint-rules/word-doubled.js';
import type { Finding, Lint } from '../../src/lint/lint.js';
import { exampleFiles } from '../../src/lint/output/explain.js';
import { show } from '../../src/lint/output/format.js';
import { plainText, spanOf } from '../../src/markdown/nodes.js';
import { testerOf } from '../../src/workspace/lint-tester.js';
import { SETTINGS, workspaceOf } from '../support/books.js';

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

test('`checkExamples` rejects a lint that takes the pages in focus for the whole book', async () => {
  const sameTitles = (among: 'focus' | 'pages'): Lint => ({
    id: 'same-titles',
    summary: 'Two chapters with one title',
    level: 'warn',
    wrong: { 'src/a.md': '# Cats\n', 'src/b.md': '# Cats\n' },
    right: { 'src/a.md': '# Cats\n', 'src/b.md': '# Dogs\n' },
    scope: 'book',
    check({ spec, reportIn }) {
      for (const page of spec.focus)
        if (spec[among].some((other) => other !== page && other.chapter.text === page.chapter.text))
          reportIn(page, { start: 0, end: 1 }, 'Another chapter has this title.');
    },
  });
  const check = (lint: Lint) => testerOf(lint, { ...SETTINGS, lints: [lint] }).checkExamples();
  await check(sameTitles('pages'));
  await expect(check(sameTitles('focus'))).rejects.toThrow('Report on `spec.focus`');
});

test('`checkExamples` rejects a lint that claims to read parts, and compares across them', async () => {
  const repeated = {
    ...wordDoubled,
    wrong: '# Cats\n\n# Cats\n',
    right: '# Cats\n\n# Dogs\n',
    check({ nodes, report }) {
      const titles = nodes('heading').map((heading) => plainText(heading));
      for (const [at, heading] of nodes('heading').entries())
        if (titles.indexOf(titles[at]!) < at) report(spanOf(heading), 'This heading is repeated.');
    },
  } as Lint & { scope: 'chapter' };
  const check = (lint: Lint) => testerOf(lint, { ...SETTINGS, lints: [lint] }).checkExamples();
  await check({ ...repeated, reads: undefined });
  await expect(check(repeated)).rejects.toThrow("Remove `reads: 'part'`");
  // Even so, the full check that follows a pause in the typing finds it.
  const snapshot = workspaceOf('# A\n\nText.\n\n# A\n', { lints: [repeated] }).snapshot();
  expect((await snapshot.lintFile('src/a.md')).findings).toHaveLength(0);
  expect((await snapshot.lint()).findings).toHaveLength(1);
});
