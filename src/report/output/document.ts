// What a report says, apart from whether it is written as Markdown or as HTML.
import type { Style } from '../../page-content/model.js';
import type { CodeLine, DiffKind } from '../line-diff.js';
import type { ProductionChange } from '../types.js';

/** A stretch of the author's text, with one look. */
export interface Run {
  text: string;
  change: DiffKind;
  /** Outermost first. */
  styles: readonly Style[];
  kind?: 'code' | 'break';
}

/** A string is plain text, whoever wrote it. */
export type Inline =
  string | { code: string; href?: string | undefined } | { strong: string } | Run;

/** `change` is that of a row that comes or goes whole. */
interface TableRow {
  cells: Inline[][];
  change: DiffKind;
}

export type Block =
  | { kind: 'paragraph'; content: Inline[] }
  | { kind: 'list'; items: Block[][] }
  | { kind: 'quote'; blocks: Block[]; change?: DiffKind | undefined }
  | { kind: 'table'; rows: TableRow[] }
  | { kind: 'code'; language: string; text: string }
  /** Where it is of `productions`, HTML also draws them. */
  | { kind: 'diff'; lines: CodeLine[]; productions?: readonly ProductionChange[] };

/** About one thing. */
export interface Entry {
  blocks: Block[];
  /** The one line that stands for it where it is folded. */
  folded?: Inline[];
  /** What happened to which rule or passage, and where. It is all that stays when space runs out. */
  subject?: { label: string; id: string; file: string };
  /** Its address in the published book. */
  published?: string | undefined;
  /** It says nothing about what the book means, so it is the first to go. */
  isMinor?: boolean;
}

export interface Section {
  title: string;
  entries: Entry[];
  needsAction?: boolean;
  /** It is the last to be shortened, as are those that need action. */
  isMajor?: boolean;
}

export interface Document {
  /** What a reviewer has to know, if they read nothing else. */
  headline: Inline[];
  counts: string;
  sections: Section[];
}

export function paragraph(...content: Inline[]): Block {
  return { kind: 'paragraph', content };
}

/** Nothing, if there are no items. */
export function list(items: readonly Inline[][]): Block[] {
  if (items.length === 0) return [];
  return [{ kind: 'list', items: items.map((content) => [{ kind: 'paragraph', content }]) }];
}

/** Rows of one width. If any comes or goes whole, a first column says which. */
export function gridOf(rows: readonly TableRow[]): Inline[][][] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const isSigned = rows.some(({ change }) => change !== 'same');
  return rows.map(({ cells, change }) => [
    ...(isSigned ? [change === 'same' ? [] : [{ strong: change === 'added' ? '+' : '−' }]] : []),
    ...Array.from({ length: width }, (_, index) => cells[index] ?? []),
  ]);
}
