// Reads a table's rows and cells.
import type { AlignType, TableCell, TableRow } from 'mdast';
import type { Cursor } from '../lines.js';
import { type Reader, trimEnd } from './reader.js';
import { interrupts } from './starts.js';
import { PIPE } from './table-head.js';

/** Cells past the last column are left out, as they are on the page. */
function readRow({ text, lines, leaves }: Reader, cursor: Cursor, columns: number): TableRow {
  const { at: first, rest } = cursor;
  const last = trimEnd(text, first, cursor.end);
  const children: TableCell[] = [];
  const leading = rest[0] === '|' ? 1 : 0;
  let start = first + leading;
  for (const typed of rest.slice(leading).split(PIPE, columns)) {
    if (start >= last) break;
    const end = start + typed.length;
    const position = lines.position(Math.max(first, start - 1), end + 1 >= last ? last : end);
    const node: TableCell = { type: 'tableCell', children: [], position };
    const from = start + typed.search(/[^ \t]|$/);
    leaves.push({ node, spans: [{ start: from, end: trimEnd(text, from, end) }] });
    children.push(node);
    start = end + 1;
  }
  return { type: 'tableRow', children, position: lines.position(first, cursor.end) };
}

/** Gives the index of the line after the table. */
export function readTable(reader: Reader, head: Cursor, align: AlignType[]): number {
  const { containers, lines } = reader;
  const children = [readRow(reader, head, align.length)];
  let index = head.index + 2;
  for (; ; index++) {
    const line = containers.line(index);
    if (!line || line.leaves || interrupts(reader, line, 'row')) break;
    const row = readRow(reader, line.cursor.trim(), align.length);
    if (row.children.length === 0) break;
    children.push(row);
  }
  const position = lines.position(head.at, lines.spans[index - 1]?.end ?? head.end);
  containers.top.children.push({ type: 'table', align, children, position });
  return index;
}
