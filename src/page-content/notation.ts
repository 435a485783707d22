// The lines of a passage, and the notation in which the export and the report's JSON print them.
// It looks like Markdown but escapes nothing, so it cannot be parsed back. Users store hashes of it.
import { joint } from '../markdown/joint.js';
import { labelKey } from '../markdown/links.js';
import { type Edge, isEdge, type Mark, type Run, withEdges, withoutLabels } from './model.js';

/** One container around a line. The later lines of an item or description have an `indent`. */
export type Lead =
  | { kind: 'quote' | 'description' | 'indent' }
  | { kind: 'item'; number: number | null; checked: boolean | null }
  | { kind: 'footnote'; label: string };

export interface SourceLine {
  text: string;
  /** The production that this line of a grammar defines, or comments on. */
  production?: string;
}

/** A paragraph, a heading with its `depth`, a table row, a whole code block or a thematic break. */
export type Line = {
  /** Outermost first. */
  leads: readonly Lead[];
  /** The name of the box that it opens. */
  box?: string;
} & (
  | { kind: 'text'; runs: readonly Run[]; depth?: number }
  | { kind: 'row'; cells: (readonly Run[])[]; isHead: boolean }
  | { kind: 'code'; info: string; source: SourceLine[]; isGrammar: boolean; links: number[] }
  | { kind: 'break' }
);

export const FENCE = '```';
export const THEMATIC_BREAK = '---';

const SIGNS: Record<Mark['kind'], Record<Edge['kind'], string>> = {
  emphasis: { open: '*', close: '*' },
  strong: { open: '**', close: '**' },
  delete: { open: '~~', close: '~~' },
  link: { open: '[', close: ']' },
  image: { open: '![', close: ']' },
  url: { open: '', close: '' },
  label: { open: '', close: '' },
};

function printPiece(piece: Run | Edge): string {
  if (isEdge(piece)) return SIGNS[piece.mark.kind][piece.kind];
  if (piece.kind === 'code') return `\`${piece.text}\``;
  if (piece.kind === 'note') return `[^${labelKey(piece.text)}]`;
  if (piece.kind === 'break') return ' \\ ';
  return piece.kind === 'html' ? piece.text.replace(/<!--[^]*?-->/g, '') : piece.text;
}

/** Each run and edge with its text, such that the texts together are one line with single spaces. */
export function printPieces(runs: readonly Run[]): { piece: Run | Edge; text: string }[] {
  const pieces = withEdges(runs).map((piece) => ({ piece, text: printPiece(piece) }));
  const whole = pieces.map(({ text }) => text).join('');
  const [first, last] = [whole.length - whole.trimStart().length, whole.trimEnd().length];
  const jointAt = (start: number, end: number): string =>
    joint(whole.slice(Math.max(0, start - 2), start), whole.slice(end, end + 2));
  let end = 0;
  let followsSpace = false;
  return pieces.map(({ piece, text: typed }) => {
    const start = end;
    end += typed.length;
    let text = typed
      .replace(/\r?\n/g, (ending, at: number) => jointAt(start + at, start + at + ending.length))
      .replace(/[ \t]+/g, ' ');
    if (start <= first) text = text.trimStart();
    if (end >= last) text = text.trimEnd();
    if (followsSpace && text.startsWith(' ')) text = text.slice(1);
    if (text !== '') followsSpace = text.endsWith(' ');
    return { piece, text };
  });
}

export function printRuns(runs: readonly Run[]): string {
  return printPieces(withoutLabels(runs).filter(({ isUnexported }) => !isUnexported))
    .map(({ text }) => text)
    .join('');
}

export function printLead(lead: Lead): string {
  if (lead.kind === 'footnote') return `[^${labelKey(lead.label)}]: `;
  if (lead.kind !== 'item') return { quote: '> ', description: ': ', indent: '  ' }[lead.kind];
  const checkbox = lead.checked === null ? '' : `[${lead.checked ? 'x' : ' '}] `;
  return `${lead.number === null ? '-' : `${lead.number}.`} ${checkbox}`;
}

/** All that stands before a line's content. */
export function printOpening(line: Line): string {
  const isEmpty = line.kind === 'text' && line.runs.length === 0;
  const box = line.box === undefined ? '' : `[!${line.box}]${isEmpty ? '' : ' '}`;
  const heading = line.kind === 'text' && line.depth ? `${'#'.repeat(line.depth)} ` : '';
  return line.leads.map(printLead).join('') + box + heading;
}

function printContent(line: Line): string {
  switch (line.kind) {
    case 'text':
      return printRuns(line.runs);
    case 'row':
      return `| ${line.cells.map(printRuns).join(' | ')} |`;
    case 'code':
      return [FENCE + line.info, ...line.source.map(({ text }) => text), FENCE].join('\n');
    case 'break':
      return THEMATIC_BREAK;
  }
}

export function printLines(lines: readonly Line[]): string {
  return lines.map((line) => printOpening(line) + printContent(line)).join('\n');
}
