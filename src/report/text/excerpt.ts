// Sets the change of a passage as it will read: paragraphs, lists, tables and code.
import { type Lead, type Line, printLead, printOpening } from '../../page-content/notation.js';
import { type CodeLine, codeLines, type DiffKind, type DiffPart } from '../line-diff.js';
import { type Block, paragraph, type Run } from '../output/document.js';
import type { TextChange } from '../types.js';
import { abridge, GAP } from './abridge.js';
import { type Row, rowsOf, runsOf, type Step } from './rows.js';

const SEE_GRAMMAR: Run = {
  text: '(The grammar is shown above.)',
  change: 'same',
  styles: ['emphasis'],
};

function isMention({ steps }: Row): boolean {
  return steps.some(({ token }) => token.kind === 'mention');
}

/** A grammar block without the productions in `told`, which have entries of their own. */
function untold(row: Row, told: ReadonlySet<string>): Row[] {
  const steps = row.steps.filter(
    ({ token }) => token.kind !== 'source' || !told.has(token.production ?? ''),
  );
  const saysMore = steps.some(({ change, token }) => change !== 'same' && token.kind === 'source');
  return saysMore || steps.length === row.steps.length ? [{ ...row, steps }] : [];
}

/** An edited block shows its fence, and the links of a grammar, only where they changed. */
function codeBlock({ kind, steps }: Row, info: string): Block {
  const isEdit = ({ change }: Step): boolean => kind === 'edited' && change !== 'same';
  const parts = steps.flatMap((step): DiffPart[] => {
    const { change, token } = step;
    if (token.kind === 'source') return [{ kind: change, text: token.text }];
    if (!isEdit(step)) return [];
    if (token.kind === 'target') return [{ kind: change, text: `→ ${token.url || 'no target'}` }];
    return token.kind === 'fence'
      ? [{ kind: change, text: printOpening(token.line) + token.text }]
      : [];
  });
  const isTitled =
    /[, ]/.test(info) && !steps.some((step) => step.token.kind === 'fence' && isEdit(step));
  const title: CodeLine[] = isTitled ? [{ kind: 'title', text: info }] : [];
  return { kind: 'diff', lines: [...title, ...codeLines(parts)] };
}

function cellsOf(steps: readonly Step[]): Step[][] {
  const cells: Step[][] = [[]];
  for (const step of steps) {
    if (step.token.kind === 'bar') cells.push([]);
    else cells.at(-1)?.push(step);
  }
  const [opening = [], first = [], ...rest] = cells.slice(0, -1);
  return [[...opening, ...first], ...rest];
}

/** The blocks into which a line goes, which are opened where need be. */
function containerOf(root: Block[], leads: readonly Lead[]): Block[] {
  let blocks = root;
  for (const lead of leads.filter(({ kind }) => kind !== 'footnote')) {
    const kind = lead.kind === 'quote' ? 'quote' : 'list';
    if (blocks.at(-1)?.kind !== kind)
      blocks.push(kind === 'quote' ? { kind, blocks: [] } : { kind, items: [] });
    const open = blocks.at(-1);
    if (open?.kind === 'quote') blocks = open.blocks;
    if (open?.kind !== 'list') continue;
    if (lead.kind !== 'indent' || open.items.length === 0) open.items.push([]);
    blocks = open.items.at(-1) ?? blocks;
  }
  return blocks;
}

/** What the nesting does not show: a number, a checkbox, and the name of a footnote or box. */
function labelsOf({ leads, box }: Line, change: DiffKind): Run[] {
  const labels = leads.flatMap((lead): Run[] => {
    const isShown = lead.kind === 'footnote' || lead.kind === 'item';
    const text = isShown ? printLead(lead).replace(/^- /, '') : '';
    return text ? [{ text, change, styles: [] }] : [];
  });
  if (box === undefined) return labels;
  const text = `${box.charAt(0).toUpperCase()}${box.slice(1).toLowerCase()}:`;
  return [...labels, { text, change, styles: ['strong'] }, { text: ' ', change, styles: [] }];
}

/** Whether a step is an unchanged bullet or quote mark, or the space after one. The nesting shows those. */
function isDrawn(steps: readonly Step[], at: number): boolean {
  const isMark = (index: number): boolean =>
    steps[index]?.change === 'same' &&
    ['-', '>', ':'].includes(steps[index].token.text) &&
    steps[index + 1]?.token.text === ' ';
  return isMark(at) || isMark(at - 1);
}

function addRow(root: Block[], row: Row, isNew: boolean): void {
  const { line } = row;
  const blocks = containerOf(root, line.leads);
  const change = isNew || row.kind === 'edited' ? 'same' : row.kind;
  // Where a line has become another kind of line, its opening is the change, and is shown as typed.
  const isReshaped =
    row.kind === 'edited' &&
    row.steps.some((step) => step.token.kind === 'opening' && step.change !== 'same');
  const steps = row.steps
    .filter(({ token }, at, all) => token.kind !== 'opening' || (isReshaped && !isDrawn(all, at)))
    .filter((step, at) => at > 0 || step.change !== 'same' || step.token.text.trim() !== '')
    .map((step): Step => (isNew ? { ...step, change } : step));
  if (isMention(row)) blocks.push(paragraph(SEE_GRAMMAR));
  else if (line.kind === 'code') blocks.push(codeBlock(row, line.info));
  else if (line.kind === 'row') {
    const table = blocks.at(-1);
    const tableRow = { cells: cellsOf(steps).map(runsOf), change };
    const goesOn =
      table?.kind === 'table' && (!line.isHead || table.rows.at(-1)?.change === 'removed');
    if (goesOn) table.rows.push(tableRow);
    else blocks.push({ kind: 'table', rows: [tableRow] });
  } else {
    const isHeading = line.kind === 'text' && line.depth !== undefined;
    const runs = runsOf(steps).map((run): Run =>
      isHeading ? { ...run, styles: [...new Set(['strong' as const, ...run.styles])] } : run,
    );
    const labels = isReshaped ? [] : labelsOf(line, change);
    if (runs.length === 0 && labels.at(-1)?.text === ' ') labels.pop();
    blocks.push({ kind: 'paragraph', content: [...labels, ...(isNew ? runs : abridge(runs))] });
  }
}

function isChanged(row: Row | undefined): boolean {
  return !!row && row.kind !== 'same';
}

function isInTable(row: Row | undefined): boolean {
  return row?.line.kind === 'row';
}

function isBelowHead(row: Row | undefined): boolean {
  return row?.line.kind === 'row' && !row.line.isHead;
}

/** How many list items or definitions a line stands within, without opening them. */
function indentOf(row: Row | undefined): number {
  return row?.line.leads.filter(({ kind }) => kind === 'indent').length ?? 0;
}

/** The changed rows, and those that say where they stand. */
function placesShown(rows: readonly Row[]): Set<number> {
  const shown = new Set<number>();
  for (const [at, row] of rows.entries()) {
    if (!isChanged(row)) continue;
    const above = rows[at - 1];
    const isCode = row.line.kind === 'code';
    if (!isCode && row.steps.at(-1)?.token.kind === 'end') shown.add(at + 1);
    shown.add(at);
    if (isChanged(above)) continue;
    // What comes or goes whole needs the line above it, a row needs its table's head, and an item its parents.
    const needsAbove = isCode || row.kind !== 'edited';
    if (needsAbove && above?.line.kind !== 'code' && (isInTable(row) || !isInTable(above)))
      shown.add(at - 1);
    let top = at;
    while (isBelowHead(rows[top])) top--;
    shown.add(top);
    for (let indent = indentOf(row); indent > 0 && top-- > 0;) {
      if (indentOf(rows[top]) >= indent) continue;
      indent = indentOf(rows[top]);
      shown.add(top);
    }
  }
  // A definition says little without its term.
  const outermost = (at: number): string | undefined => rows[at]?.line.leads[0]?.kind;
  for (let at of [...shown]) {
    if (outermost(at) !== 'description') continue;
    while (outermost(at) === 'description' || outermost(at) === 'indent') at--;
    shown.add(at);
  }
  return shown;
}

/** Nothing, if the productions in `told` are all that changed. */
export function excerptOf({ diff, change }: TextChange, told: ReadonlySet<string>): Block[] {
  const rows = rowsOf(diff).flatMap((row) => untold(row, told));
  if (rows.every(isMention)) return [];
  const shown = placesShown(rows);
  const blocks: Block[] = [];
  for (const [at, row] of rows.entries()) {
    if (!shown.has(at)) continue;
    const last = blocks.at(-1);
    if (last && !shown.has(at - 1)) {
      if (last.kind === 'table' && isBelowHead(row))
        last.rows.push({ cells: [[GAP]], change: 'same' });
      else if (indentOf(row) === 0) blocks.push(paragraph(GAP));
    }
    addRow(blocks, row, change === 'added');
  }
  const whole = change === 'added' || change === 'removed' ? change : undefined;
  return blocks.length > 0 ? [{ kind: 'quote', blocks, change: whole }] : [];
}
