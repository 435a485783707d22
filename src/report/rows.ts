// Cuts a diff into the lines that it is read by.
import type { CodeLine } from './output/document.js';
import { closesFence, fenceInfo } from './lines.js';
import type { DiffPart } from './types.js';

export interface Row {
  kind: DiffPart['kind'] | 'edited';
  parts: DiffPart[];
  /** Of the new version, unless only the old one has the row. */
  text: string;
}

/** A row of prose, or all the rows of one code block. */
export type Piece = Row | { kind: 'code'; rows: Row[]; text: string };

/** Shows where a paragraph is split, or two are joined. */
export const PARAGRAPH_SIGN = '¶';
const CONTEXT_LINES = 2;

export function rowsOf(diff: readonly DiffPart[]): Row[] {
  const rows: Row[] = [];
  const lastSame = diff.findLastIndex(({ kind }) => kind === 'same');
  let open: DiffPart[] = [];
  const textOf = (parts: readonly DiffPart[]): string => parts.map(({ text }) => text).join('');
  const close = (ending: DiffPart['kind']): void => {
    const kinds = new Set(open.length > 0 ? open.map(({ kind }) => kind) : [ending]);
    if (kinds.has('same') && kinds.size > 1) {
      rows.push({
        kind: 'edited',
        parts: open,
        text: textOf(open.filter(({ kind }) => kind !== 'removed')),
      });
    } else {
      for (const kind of kinds) {
        const parts = open.filter((part) => part.kind === kind);
        rows.push({ kind, parts, text: textOf(parts) });
      }
    }
    open = [];
  };
  for (const [at, { kind, text }] of diff.entries()) {
    for (const [index, line] of text.split('\n').entries()) {
      if (index > 0) {
        const splits =
          kind !== 'same' && at < lastSame && open.some((part) => part.kind === 'same');
        if (splits) open.push({ kind, text: PARAGRAPH_SIGN });
        if (!splits || kind === 'added') close(kind);
      }
      if (line !== '') open.push({ kind, text: line });
    }
  }
  if (open.length > 0) close('same');
  return rows;
}

export function piecesOf(rows: readonly Row[]): Piece[] {
  const pieces: Piece[] = [];
  const inCode = { removed: false, added: false };
  for (const row of rows) {
    const sides = (['removed', 'added'] as const).filter(
      (side) => row.kind === side || row.kind === 'same',
    );
    const last = pieces.at(-1);
    const opens = sides.length > 0 && fenceInfo(row.text) !== undefined;
    if ((inCode.removed || inCode.added) && last?.kind === 'code') last.rows.push(row);
    else pieces.push(opens ? { kind: 'code', rows: [row], text: row.text } : row);
    for (const side of sides) inCode[side] = inCode[side] ? !closesFence(row.text) : opens;
  }
  return pieces;
}

/** The changed lines with a few around each. With `keepsFirst`, also the line that says what this is. */
export function codeLines(rows: readonly Row[], keepsFirst = false): CodeLine[] {
  const isNear = (at: number, reach: number): boolean =>
    rows.slice(Math.max(0, at - reach), at + reach + 1).some(({ kind }) => kind !== 'same');
  const isKept = (at: number): boolean =>
    at < 0 || at >= rows.length || (keepsFirst && at === 0) || isNear(at, CONTEXT_LINES);
  return rows.flatMap(({ kind, text }, at): CodeLine[] => {
    if (isKept(at) || (isKept(at - 1) && isKept(at + 1)))
      return [{ kind: kind === 'edited' ? 'added' : kind, text }];
    return isKept(at - 1) ? [{ kind: 'gap', text: '…' }] : [];
  });
}
