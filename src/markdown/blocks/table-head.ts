// Whether two lines are the head of a table.
import type { AlignType } from 'mdast';
import type { Cursor } from '../lines.js';
import type { Reader } from './reader.js';

const DELIMITER_ROW = /^ {0,3}(?=[-:|])[-:| ]+$/;
/** Even a backslash that is itself escaped keeps a pipe from dividing cells. */
export const PIPE = /(?<!\\)\|/;

function cellsOf(row: string): string[] {
  const cells = row.trim().split(PIPE);
  if (cells[0] === '') cells.shift();
  if (cells.at(-1) === '') cells.pop();
  return cells;
}

function alignmentOf(cell: string): AlignType {
  const marks = cell.trim();
  const right = marks.includes(':', 1);
  if (marks[0] === ':') return right ? 'center' : 'left';
  return right ? 'right' : null;
}

/** The alignment of each column, if this line is a row and the next one has as many delimiters. */
export function tableColumns(reader: Reader, head: Cursor): AlignType[] | undefined {
  const { rest } = head;
  if (reader.host.commonMark || !rest.includes('|') || !PIPE.test(rest)) return undefined;
  const row = reader.containers.inside(head.index + 1)?.rest ?? '';
  if (!DELIMITER_ROW.test(row) || !row.includes('|') || !row.includes('-')) return undefined;
  const cells = cellsOf(row);
  // A last cell with no pipe after it gets by without a hyphen.
  const closed = row.trimEnd().endsWith('|') ? cells : cells.slice(0, -1);
  const fits = closed.every((cell) => cell.includes('-')) && cells.length === cellsOf(rest).length;
  return fits ? cells.map(alignmentOf) : undefined;
}
