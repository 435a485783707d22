// Reads paragraphs and headings. Each reader gives the index of the line after its block.
import type { Heading, Paragraph } from 'mdast';
import type { Span } from '../../base/span.js';
import { MAX_BLOCK_LINES } from '../limits.js';
import type { Cursor } from '../lines.js';
import { mathEnd, unclosedMath } from '../math.js';
import { endsWithCode, isInsideSpan, SPAN_REACH } from '../open-spans.js';
import type { Line } from './containers.js';
import { type Reader, trimEnd, withPrefix } from './reader.js';
import { interrupts, markerId, UNDERLINE, unindented } from './starts.js';
import { tableColumns } from './table-head.js';
import { readTable } from './table.js';

const LEADING_BACKTICKS = /^[ \t]+`+/;
const ATTRIBUTES = /\{[^{}<>\\]*\}$/;

/** `strip` says where the text ends, given where it would with all that is on its last line. */
function addHeading(
  { text, lines, leaves, containers, host }: Reader,
  { depth, start, end }: Span & { depth: number },
  spans: Span[],
  strip = (from: number, to: number): number => trimEnd(text, from, to),
): Heading {
  const position = lines.position(start, end);
  const node: Heading = { type: 'heading', depth: depth as 1, children: [], position };
  const last = spans.at(-1) ?? { start, end };
  const typedEnd = trimEnd(text, last.start, last.end);
  const attributes = host.commonMark ? null : ATTRIBUTES.exec(text.slice(last.start, typedEnd));
  last.end = strip(last.start, typedEnd - (attributes?.[0].length ?? 0));
  if (attributes) {
    const from = trimEnd(text, last.end, last.start + attributes.index);
    const value = text.slice(from, typedEnd);
    node.children.push({
      type: 'headingAttributes',
      value,
      position: lines.position(from, typedEnd),
    });
  }
  leaves.push({ node, spans });
  containers.top.children.push(node);
  return node;
}

export function readAtxHeading(reader: Reader, cursor: Cursor, depth: number): number {
  const { text } = reader;
  const { at: start, end } = cursor;
  cursor.at += depth;
  addHeading(reader, { depth, start, end }, [{ start: cursor.trim().at, end }], (from, to) => {
    const trimmed = trimEnd(text, from, to, ' ');
    const closing = trimEnd(text, from, trimmed, '#');
    return trimEnd(text, from, closing === from || text[closing - 1] === ' ' ? closing : trimmed);
  });
  return cursor.index + 1;
}

function underlineOf(line: Line): string | undefined {
  const rest = line.leaves ? undefined : unindented(line)?.rest;
  return rest !== undefined && UNDERLINE.test(rest) ? rest : undefined;
}

/** Whether this line is a marker that a code span or comment of the paragraph only quotes. */
function isQuotedMarker(reader: Reader, start: number, { cursor }: Line): boolean {
  if (markerId(reader, cursor) === undefined) return false;
  const before = reader.text.slice(Math.max(start, cursor.at - SPAN_REACH), cursor.at);
  if (!/`|<!--/.test(before)) return false;
  let last = cursor;
  while (last.end - cursor.at < SPAN_REACH) {
    const line = reader.containers.line(last.index + 1);
    if (!line || line.cursor.isBlank || underlineOf(line)) break;
    if (interrupts(reader, line, 'paragraph') && markerId(reader, line.cursor) === undefined) break;
    last = line.cursor;
  }
  return isInsideSpan(before, reader.text.slice(cursor.at, last.end));
}

/** The lines below that belong to a formula which this one opens, whatever they look like. */
function formulaLines({ containers, host }: Reader, first: Cursor): Cursor[] {
  const taken: Cursor[] = [];
  let closed = 0;
  let open = unclosedMath(first.rest, 0, host.math);
  while (open && taken.length < MAX_BLOCK_LINES) {
    const cursor = containers.inside(first.index + taken.length + 1);
    if (!cursor) break;
    taken.push(cursor);
    const end = mathEnd(cursor.rest, 0, open);
    if (end === undefined) continue;
    closed = taken.length;
    open = unclosedMath(cursor.rest, end, host.math);
  }
  return taken.slice(0, closed);
}

function endsInBackslash({ rest }: Cursor): boolean {
  return (rest.length - trimEnd(rest, 0, rest.length, '\\')) % 2 === 1;
}

/** Reads the text that starts here, which turns out to be a paragraph, a heading or a table. */
export function readText(reader: Reader, first: Cursor): number {
  const { containers, lines, host } = reader;
  // After a description, a paragraph may be the next term.
  const mayBeTerm =
    containers.top.node.type === 'defList' &&
    containers.top.children.findLast(({ type }) => type !== 'definition')?.type !== 'paragraph';
  if (mayBeTerm) containers.afterBlank = false;
  else containers.endList();

  const { checkbox } = containers;
  containers.checkbox = undefined;
  const columns = tableColumns(reader, first);
  if (columns && !endsInBackslash(first)) {
    containers.endList();
    return readTable(reader, first, columns);
  }
  const spans: Span[] = [];
  let last = first;
  for (;;) {
    for (const cursor of host.math[0]?.block ? [last, ...formulaLines(reader, last)] : [last]) {
      spans.push({ start: cursor.at, end: cursor.end });
      last = cursor;
    }
    const line = containers.line(last.index + 1);
    if (!line || line.cursor.isBlank) break;
    const underline = underlineOf(line);
    if (underline) {
      containers.endList();
      const depth = underline[0] === '=' ? 1 : 2;
      const heading = addHeading(reader, { depth, start: first.at, end: line.cursor.end }, spans);
      if (checkbox !== undefined) heading.data = { checkbox };
      return line.cursor.index + 1;
    }
    if (interrupts(reader, line, 'paragraph') && !isQuotedMarker(reader, first.at, line)) break;
    last = line.cursor;
    // A code span keeps the indentation of a lazy line, but not before its closing backtick.
    const ticks = line.leaves?.indent && LEADING_BACKTICKS.exec(last.rest)?.[0];
    if (
      ticks &&
      endsWithCode(reader.text.slice(Math.max(first.at, last.at - SPAN_REACH), last.at) + ticks)
    )
      last.trim();
  }
  const position = lines.position(first.at, last.end);
  const node = withPrefix<Paragraph>(reader, { type: 'paragraph', children: [], position });
  reader.leaves.push({ node, spans });
  containers.top.children.push(node);
  return last.index + 1;
}
