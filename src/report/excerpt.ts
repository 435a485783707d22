// Sets the change of a passage as it will read: paragraphs, lists, tables and code.
import { type Block, type CodeLine, type Inline, paragraph, type Run } from './output/document.js';
import {
  closesFence,
  CONTAINERS,
  fenceInfo,
  GRAMMAR_MENTION,
  isTableRow,
  marksOf,
} from './lines.js';
import { codeLines, PARAGRAPH_SIGN, type Piece, piecesOf, type Row, rowsOf } from './rows.js';
import { abridge, GAP, runsOf } from './runs.js';
import type { DiffPart, TextChange } from './types.js';

const PRODUCTION_NAME = /^(?:@root )?([^\s`]+) -> /;
const SEE_GRAMMAR: Run = {
  text: '(The grammar is shown above.)',
  change: 'same',
  style: 'emphasis',
};
const HEADING = /^#{1,6} /;
const BOX = /^\[!([A-Z])([A-Z\d-]*)\] ?/;

/** A grammar block without the productions in `told`, which have entries of their own. */
function untold(rows: readonly Row[], told: ReadonlySet<string>): Row[] {
  let name = '';
  // A comment belongs to the production below it.
  const kept = rows.toReversed().filter(({ text }) => {
    if (!text.startsWith('//')) name = PRODUCTION_NAME.exec(text)?.[1] ?? '';
    return !told.has(name);
  });
  const isFence = ({ text }: Row): boolean => fenceInfo(text) !== undefined || closesFence(text);
  const saysMore = kept.some((row) => row.kind !== 'same' && !isFence(row));
  return saysMore || kept.length === rows.length ? kept.reverse() : [];
}

function codeBlock(rows: readonly Row[]): Block {
  const [first] = rows;
  const last = rows.at(-1);
  if (!first || last?.kind !== first.kind || last.text !== '```')
    return {
      kind: 'diff',
      lines: codeLines(rows.filter((row) => row.text !== '```' || row.kind !== 'same')),
    };
  const info = fenceInfo(first.text) ?? '';
  const title: CodeLine[] = /[, ]/.test(info) ? [{ kind: 'title', text: info }] : [];
  return { kind: 'diff', lines: [...title, ...codeLines(rows.slice(1, -1))] };
}

/** Takes a mark from the start of a row, unless it is the mark that changed. */
function takeLead(row: Row, mark: RegExp): [match: RegExpExecArray | null, rest: Row] {
  const [first, ...others] = row.parts;
  const match =
    first && (row.kind !== 'edited' || first.kind === 'same') ? mark.exec(first.text) : null;
  if (!first || !match) return [null, row];
  return [
    match,
    { ...row, parts: [{ ...first, text: first.text.slice(match[0].length) }, ...others] },
  ];
}

function cellsOf(runs: readonly Run[]): Inline[][] {
  const cells: Run[][] = [[]];
  for (const run of runs) {
    for (const [index, text] of (run.style === 'code'
      ? [run.text]
      : run.text.split(/ ?\| ?/)
    ).entries()) {
      if (index > 0) cells.push([]);
      if (text !== '') cells.at(-1)?.push({ ...run, text });
    }
  }
  return cells.slice(1, -1);
}

/** The blocks into which a line with these marks goes, which are opened where need be. */
function containerOf(root: Block[], marks: readonly string[]): Block[] {
  let blocks = root;
  for (const mark of marks.filter((each) => !each.startsWith('['))) {
    const kind = mark === '> ' ? 'quote' : 'list';
    if (blocks.at(-1)?.kind !== kind)
      blocks.push(kind === 'quote' ? { kind, blocks: [] } : { kind, items: [] });
    const open = blocks.at(-1);
    if (open?.kind === 'quote') blocks = open.blocks;
    if (open?.kind !== 'list') continue;
    if (mark !== '  ' || open.items.length === 0) open.items.push([]);
    blocks = open.items.at(-1) ?? blocks;
  }
  return blocks;
}

function addRow(root: Block[], whole: Row, links: ReadonlySet<string>, isNew: boolean): void {
  const [lead, inner] = takeLead(whole, CONTAINERS);
  const [heading, untitled] = takeLead(inner, HEADING);
  const [box, row] = takeLead(untitled, BOX);
  const marks = marksOf(lead?.[0] ?? '');
  const blocks = containerOf(root, marks);
  const change: DiffPart['kind'] = isNew || row.kind === 'edited' ? 'same' : row.kind;
  const runs = runsOf(row.parts, links).map((run): Run => ({
    ...run,
    ...(isNew && { change }),
    ...(heading && { style: run.style ?? 'strong' }),
  }));
  if (isTableRow(row.text)) {
    const table = blocks.at(-1);
    const cells = cellsOf(runs);
    if (table?.kind === 'table') table.rows.push({ cells, change });
    else blocks.push({ kind: 'table', rows: [{ cells, change }] });
    return;
  }
  const labels = marks.filter((mark) => /^[\d[]/.test(mark)).map((text): Run => ({ text, change }));
  if (box)
    labels.push(
      { text: `${box[1]}${box[2]?.toLowerCase()}:`, change, style: 'strong' },
      ...(runs.length > 0 ? [{ text: ' ', change }] : []),
    );
  blocks.push({ kind: 'paragraph', content: [...labels, ...(isNew ? runs : abridge(runs))] });
}

function isChanged(piece: Piece | undefined): boolean {
  return piece?.kind === 'code' ? piece.rows.some(isChanged) : !!piece && piece.kind !== 'same';
}

function isRow(piece: Piece | undefined): boolean {
  return !!piece && piece.kind !== 'code' && isTableRow(piece.text);
}

/** How many list items or definitions a line stands within, without opening them. */
function indentOf(piece: Piece | undefined): number {
  return marksOf(piece?.text ?? '').filter((mark) => mark === '  ').length;
}

/** The changed pieces, and those that say where they stand. */
function placesShown(pieces: readonly Piece[]): Set<number> {
  const shown = new Set<number>();
  for (const [at, piece] of pieces.entries()) {
    if (!isChanged(piece)) continue;
    const above = pieces[at - 1];
    if (piece.kind === 'edited' && piece.text.endsWith(PARAGRAPH_SIGN)) shown.add(at + 1);
    shown.add(at);
    if (isChanged(above)) continue;
    // What comes or goes whole needs the line above it, a row needs its table's head, and an item its parents.
    if (piece.kind !== 'edited' && above?.kind !== 'code' && (isRow(piece) || !isRow(above)))
      shown.add(at - 1);
    let top = at;
    while (isRow(pieces[top]) && isRow(pieces[top - 1])) top--;
    shown.add(top);
    for (let indent = indentOf(piece); indent > 0 && top-- > 0;) {
      if (indentOf(pieces[top]) >= indent) continue;
      indent = indentOf(pieces[top]);
      shown.add(top);
    }
  }
  // A definition says little without its term.
  for (let at of [...shown]) {
    if (marksOf(pieces[at]?.text ?? '')[0] !== ': ') continue;
    while (/^(?:: | {2})/.test(pieces[at]?.text ?? '')) at--;
    shown.add(at);
  }
  return shown;
}

/** Nothing, if the productions in `told` are all that changed. */
export function excerptOf({ diff, links, change }: TextChange, told: ReadonlySet<string>): Block[] {
  const pieces = piecesOf(rowsOf(diff)).flatMap((piece): Piece[] => {
    if (piece.kind !== 'code' || !fenceInfo(piece.text)?.startsWith('grammar')) return [piece];
    const rows = untold(piece.rows, told);
    return rows.length > 0 ? [{ ...piece, rows }] : [];
  });
  if (pieces.every(({ text }) => text === GRAMMAR_MENTION)) return [];
  const shown = placesShown(pieces);
  const blocks: Block[] = [];
  const known = new Set(links);
  for (const [at, piece] of pieces.entries()) {
    if (!shown.has(at)) continue;
    const last = blocks.at(-1);
    if (last && !shown.has(at - 1)) {
      if (last.kind === 'table' && isRow(piece) && isRow(pieces[at - 1]))
        last.rows.push({ cells: [[GAP]], change: 'same' });
      else if (indentOf(piece) === 0) blocks.push(paragraph(GAP));
    }
    if (piece.kind === 'code') containerOf(blocks, marksOf(piece.text)).push(codeBlock(piece.rows));
    else if (piece.text === GRAMMAR_MENTION) blocks.push(paragraph(SEE_GRAMMAR));
    else addRow(blocks, piece, known, change === 'added');
  }
  const whole = change === 'added' || change === 'removed' ? change : undefined;
  return blocks.length > 0 ? [{ kind: 'quote', blocks, change: whole }] : [];
}
