// How each kind of block begins, and which of them cut a paragraph short.
import { footnoteName, labelEnd } from '../labels.js';
import type { Cursor } from '../lines.js';
import type { Line } from './containers.js';
import type { Reader } from './reader.js';
import { tableColumns } from './table-head.js';

export const THEMATIC_BREAK = /^([-*_])[ \t]*(?:\1[ \t]*){2,}$/;
export const ATX_HEADING = /^#{1,6}(?=[ \t]|$)/;
export const FENCE = /^(?:`{3,}(?=[^`]*$)|~{3,})/;
export const LIST_MARKER = /^(?:[-*+]|(\d{1,9})[.)])(?=[ \t]|$)/;
export const UNDERLINE = /^(?:=+|-+)[ \t]*$/;
const RULE_MARKER = /^r\[([^[\]]+)\]$/;

const RAW_ELEMENT = /^<(pre|style|script|textarea)(?=[\s>]|$)/i;
const DECLARATIONS: readonly [open: RegExp, close: string][] = [
  [/^<!--/, '-->'],
  [/^<\?/, '?>'],
  [/^<!\[CDATA\[/, ']]>'],
  [/^<![A-Za-z]/, '>'],
];
const BLOCK_NAMES =
  'address article aside base basefont blockquote body caption center col colgroup dd details ' +
  'dialog dir div dl dt fieldset figcaption figure footer form frame frameset h[1-6] head header ' +
  'hr html iframe legend li link main menu menuitem nav noframes ol optgroup option p param ' +
  'search section summary table tbody td tfoot th thead title tr track ul';
const BLOCK_ELEMENT = new RegExp(`^</?(?:${BLOCK_NAMES.replaceAll(' ', '|')})(?=[ \t>]|/>|$)`, 'i');
const ATTRIBUTE = String.raw`[ \t]+[A-Z_:][\w.:-]*(?:[ \t]*=[ \t]*(?:"[^"]*"|'[^']*'|[^ \t"'=<>\x60]+))?`;
export const LONE_TAG = new RegExp(
  String.raw`^<(?:[A-Z][A-Z\d-]*(?:${ATTRIBUTE})*[ \t]*/?|/[A-Z][A-Z\d-]*[ \t]*)>[ \t]*$`,
  'i',
);

/** What ends the HTML block that starts here: a text, or for a blank line the empty one. */
export function htmlCloser(rest: string): string | undefined {
  const raw = RAW_ELEMENT.exec(rest)?.[1];
  if (raw) return `</${raw.toLowerCase()}>`;
  return BLOCK_ELEMENT.test(rest) ? '' : DECLARATIONS.find(([open]) => open.test(rest))?.[1];
}

/** The `[^name]:` that starts here. */
export function footnoteStart(
  { host }: Reader,
  rest: string,
): { name: string; length: number } | undefined {
  const end = !host.commonMark && rest.startsWith('[^') && labelEnd(rest, 0);
  const name = end && rest[end] === ':' && footnoteName(rest.slice(1, end - 1));
  return name ? { name, length: end + 1 } : undefined;
}

/** The id of the marker that is the whole of this line. */
export function markerId({ host, lines }: Reader, cursor: Cursor): string | undefined {
  if (cursor.next !== 'r' || host.commonMark) return undefined;
  if (cursor.at !== lines.spans[cursor.index]?.start) return undefined;
  return RULE_MARKER.exec(cursor.rest)?.[1];
}

/** The line above: text, a table row, or a definition or name of a box, which act much as text does. */
type Above = 'paragraph' | 'row' | 'other';

function listInterrupts(rest: string, anyItem: boolean): boolean {
  const [marker, number] = LIST_MARKER.exec(rest) ?? [];
  if (marker === undefined) return false;
  return anyItem || (Number(number ?? 1) === 1 && /[^ \t]/.test(rest.slice(marker.length)));
}

/** The line past its indentation, unless it has so much that it can start no block. */
export function unindented({ cursor }: Line): Cursor | undefined {
  const ahead = cursor.copy();
  return ahead.indent(4) < 4 ? ahead : undefined;
}

/** Whether a line starts a block of its own, and so does not continue the one above. */
export function interrupts(reader: Reader, line: Line, above: Above): boolean {
  const cursor = above === 'row' ? line.cursor.copy().trim() : unindented(line);
  if (!cursor) return false;
  const { next, rest } = cursor;
  switch (next) {
    case '':
    case '>':
      return true;
    case '#':
      return ATX_HEADING.test(rest);
    case '`':
    case '~':
      return FENCE.test(rest);
    case '<':
      return htmlCloser(rest) !== undefined;
    case '[':
      return footnoteStart(reader, rest) !== undefined;
    case 'r':
      return markerId(reader, cursor) !== undefined;
    case '|':
      return above !== 'row' && tableColumns(reader, cursor) !== undefined;
    case ':':
      if (line.leaves) return line.leaves.node.type === 'defListDescription';
      return above === 'paragraph' && reader.host.definitionLists;
    default:
      return THEMATIC_BREAK.test(rest) || listInterrupts(rest, above === 'row' || !!line.leaves);
  }
}
