import { expect } from 'vitest';
import type { Example } from '../../src/lint/lint.js';
import { toHtml } from '../../src/report/output/html.js';
import { type JsonReport, toJson } from '../../src/report/output/json.js';
import { toMarkdown } from '../../src/report/output/markdown.js';
import { describeReport } from '../../src/report/sections.js';
import { reportOf } from '../support/books.js';
import { specLint } from '../support/tools.js';

export function report(cwd: string, ...args: string[]): JsonReport {
  const { status, stdout, stderr } = specLint(['report', '--format', 'json', ...args], { cwd });
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

/** The report on two books in memory, in each of its formats. */
export async function read(before: Example, after: Example) {
  const made = await reportOf(before, after);
  const [json, document] = [toJson(made), describeReport(made, () => undefined)];
  const changed = json.rules.flatMap(({ diff }) => diff.filter(({ kind }) => kind !== 'same'));
  return { ...json, changed, markdown: toMarkdown(document), html: toHtml(document) };
}

export const rule = (text: string) => `r[a]\n${text}\n`;
export const edit = (before: string, after: string) => read(rule(before), rule(after));

export const bound = (chapter: string, bindings: string) => ({
  'book.toml': '[preprocessor.spec]\ngrammar-bindings = "b.toml"\n',
  'b.toml': bindings,
  'src/a.md': `# A\n\n${chapter}`,
});
