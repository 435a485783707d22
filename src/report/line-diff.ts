// Compares a file or a production line by line.
import { diffArrays } from 'diff';

export type DiffKind = 'same' | 'added' | 'removed';

export interface DiffPart {
  kind: DiffKind;
  text: string;
}

/** A `gap` stands for lines that are left out, and a `title` tells what kind of code follows. */
export interface CodeLine {
  kind: DiffKind | 'gap' | 'title';
  text: string;
}

/** Beyond this, a diff is slow and says no more than "rewritten". */
const MAX_EDITS = 3000;
const CONTEXT_LINES = 2;

/** The stretches that two lists share, as `now` has them, and those that only one has. */
export function diffLists<T>(
  old: readonly T[],
  now: readonly T[],
  comparator: (old: T, now: T) => boolean = Object.is,
): { kind: DiffKind; items: readonly T[] }[] {
  return (
    diffArrays([...old], [...now], { comparator, maxEditLength: MAX_EDITS })?.map(
      ({ added, removed, value }) => ({
        kind: added ? 'added' : removed ? 'removed' : 'same',
        items: value,
      }),
    ) ?? [
      { kind: 'removed', items: old },
      { kind: 'added', items: now },
    ]
  );
}

function linesOf(text: string): string[] {
  return text ? text.replace(/\n$/, '').split('\n') : [];
}

export function lineDiff(old: string, now: string): DiffPart[] {
  return diffLists(linesOf(old), linesOf(now)).map(({ kind, items }) => ({
    kind,
    text: items.map((line) => `${line}\n`).join(''),
  }));
}

/** What differs between two lists of texts, each of which may have several lines. */
export function changedLines(old: readonly string[], now: readonly string[]): DiffPart[] {
  return lineDiff(old.join('\n'), now.join('\n')).filter(({ kind }) => kind !== 'same');
}

/** The changed lines with a few around each. With `keepsFirst`, also the line that says what this is. */
export function codeLines(diff: readonly DiffPart[], keepsFirst = false): CodeLine[] {
  const lines = diff.flatMap(({ kind, text }) =>
    linesOf(text).map((each) => ({ kind, text: each })),
  );
  const isNearChange = (at: number): boolean =>
    lines
      .slice(Math.max(0, at - CONTEXT_LINES), at + CONTEXT_LINES + 1)
      .some(({ kind }) => kind !== 'same');
  const isKept = (at: number): boolean =>
    at < 0 || at >= lines.length || (keepsFirst && at === 0) || isNearChange(at);
  return lines.flatMap((line, at): CodeLine[] => {
    if (isKept(at) || (isKept(at - 1) && isKept(at + 1))) return [line];
    return isKept(at - 1) ? [{ kind: 'gap', text: '…' }] : [];
  });
}
