// Prints the diffs of a report as the text that its JSON holds.
import type { DiffPart } from '../line-diff.js';
import { type Part, printPart } from '../text/word-diff.js';
import type { Report } from '../types.js';

export type JsonReport = Report<DiffPart[]>;

/** Joins neighbours of one kind, and takes away the line break that ends each version. */
export function printDiff(parts: readonly Part[]): DiffPart[] {
  const all = parts.map((part) => ({ kind: part.kind, text: printPart(part) }));
  const tail = all.findLastIndex(({ kind }) => kind === 'same');
  const ends = (['removed', 'added'] as const).flatMap(
    (kind) => all.slice(tail + 1).findLast((part) => part.kind === kind) ?? [],
  );
  const [last, first] = [all[tail], all[tail + 1]];
  for (const part of ends) part.text = part.text.slice(0, -1);
  if (last && ends.length < 2) {
    last.text = last.text.slice(0, -1);
    if (first) first.text = `\n${first.text}`;
  }
  const joined: DiffPart[] = [];
  for (const part of all.filter(({ text }) => text !== '')) {
    const previous = joined.at(-1);
    if (previous?.kind === part.kind) previous.text += part.text;
    else joined.push(part);
  }
  return joined;
}

export function toJson(report: Report): JsonReport {
  return {
    ...report,
    rules: report.rules.map((rule) => ({ ...rule, diff: printDiff(rule.diff) })),
    texts: report.texts.map((text) => ({ ...text, diff: printDiff(text.diff) })),
  };
}
