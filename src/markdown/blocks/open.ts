// Opens the container whose mark a line has next. `cursor` is past `indent` columns, and moves on.
import type { Blockquote, ListItem } from 'mdast';
import { isBoxName } from '../admonitions.js';
import { labelKey } from '../labels.js';
import type { Cursor } from '../lines.js';
import { spanOf } from '../nodes.js';
import type { DefListTerm } from '../syntax.js';
import { type Reader, withPrefix } from './reader.js';
import { footnoteStart, LIST_MARKER, THEMATIC_BREAK } from './starts.js';

/** What the rest of the line is: any block, nothing, the text of a task, or nothing after the name of a box. */
export type Then = 'blocks' | 'nothing' | 'text' | 'box';

const TASK = /^\[([ \txX])\](?=[ \t]|$)/;
const BOX_NAME = /^(\[!([^\]]{1,100})\])[ \t]*$/;

/** Passes the spaces after a mark. Five or more are one space, and then code. */
function padding(cursor: Cursor): number {
  return cursor.indent(cursor.copy().indent(5) === 5 ? 1 : 4);
}

function openFootnote(reader: Reader, cursor: Cursor): Then | undefined {
  const { name, length } = footnoteStart(reader, cursor.rest) ?? {};
  if (name === undefined || length === undefined) return undefined;
  const { containers } = reader;
  containers.endList();
  if (containers.top.node.type === 'footnoteDefinition') containers.close();
  const leaf = reader.leaves.at(-1);
  const above = containers.top.children.findLast(({ type }) => type !== 'definition');
  if (leaf && leaf.node === above && above.type === 'paragraph')
    leaf.aboveNoteIn = containers.parent?.node;
  const identifier = labelKey(name);
  const position = reader.lines.position(cursor.at, cursor.at + length);
  reader.footnotes.add(identifier);
  containers.open(
    { type: 'footnoteDefinition', identifier, label: name, children: [], position },
    4,
  );
  cursor.at += length;
  cursor.trim();
  return 'blocks';
}

function readTask({ host, containers, text }: Reader, cursor: Cursor, item: ListItem): Then {
  const ahead = cursor.copy();
  ahead.indent(3);
  const state = host.commonMark ? undefined : TASK.exec(ahead.rest)?.[1];
  const after = ahead.at + '[ ]'.length;
  containers.checkbox = undefined;
  if (state === undefined || after === (host.version === '0.4' ? ahead.end : text.length))
    return 'blocks';
  item.checked = /x/i.test(state);
  cursor.indent(3);
  cursor.at = after;
  if (host.version === '0.4') {
    containers.checkbox = ahead.at;
    return 'blocks';
  }
  containers.inEmptyItem = cursor.isBlank;
  return cursor.isBlank ? 'nothing' : 'text';
}

function openItem(reader: Reader, cursor: Cursor, indent: number): Then | undefined {
  const [marker, number] = LIST_MARKER.exec(cursor.rest) ?? [];
  if (marker === undefined || THEMATIC_BREAK.test(cursor.rest)) return undefined;
  const { containers, lines } = reader;
  const mark = marker.slice(-1);
  containers.endEmptyItem();
  const { node: list, mark: listMark } = containers.top;
  if (list.type === 'list' && listMark === mark) list.spread ||= containers.afterBlank;
  else {
    containers.endList();
    const start = number === undefined ? null : Number(number);
    const position = lines.position(cursor.at, cursor.end);
    const ordered = start !== null;
    containers.open(
      { type: 'list', ordered, start, spread: false, children: [], position },
      0,
      mark,
    );
  }
  containers.afterBlank = false;
  const position = lines.position(cursor.at, cursor.end);
  const item: ListItem = { type: 'listItem', spread: false, checked: null, children: [], position };
  cursor.at += marker.length;
  const { isBlank } = cursor;
  containers.open(item, indent + marker.length + (isBlank ? 1 : padding(cursor)));
  containers.inEmptyItem = isBlank;
  return isBlank ? 'nothing' : readTask(reader, cursor, item);
}

function openDescription(reader: Reader, cursor: Cursor, indent: number): Then | undefined {
  const { containers, lines, host, leaves } = reader;
  if (!host.definitionLists) return undefined;
  const { children } = containers.top;
  const index = children.findLastIndex(({ type }) => type !== 'definition');
  const above = children[index];
  const leaf = leaves.at(-1);
  if (above && leaf?.node === above && above.type === 'paragraph') {
    const { position } = above;
    const term: DefListTerm = {
      type: 'defListTerm',
      children: [],
      position,
      data: { hName: 'dt' },
    };
    children[index] = leaf.node = term;
    if (containers.top.node.type !== 'defList')
      containers.open({
        type: 'defList',
        spread: false,
        children: children.splice(index) as DefListTerm[],
        position: lines.position(spanOf(term).start, cursor.end),
        data: { hName: 'dl' },
      });
  } else if (above?.type !== 'defListDescription') return undefined;
  const list = containers.top.node;
  if (list.type === 'defList') list.spread ||= containers.afterBlank;
  containers.afterBlank = false;
  const position = lines.position(cursor.at++, cursor.end);
  containers.open(
    { type: 'defListDescription', spread: false, children: [], position, data: { hName: 'dd' } },
    indent + 1 + padding(cursor),
  );
  containers.inEmptyItem = cursor.isBlank;
  return cursor.isBlank ? 'nothing' : 'blocks';
}

function openQuote(reader: Reader, cursor: Cursor): Then {
  const { containers, lines, host } = reader;
  containers.endList();
  // A tab that only 0.4 overlooks goes with the quote, since no other block could follow it.
  const position = lines.position(cursor.at++ - Math.sign(cursor.spare), cursor.end);
  const quote = withPrefix<Blockquote>(reader, { type: 'blockquote', children: [], position });
  containers.open(quote);
  cursor.indent(1);
  const [, value = '', name] = BOX_NAME.exec(cursor.rest) ?? [];
  if (name === undefined || !isBoxName(name, host)) return 'blocks';
  quote.data = { ...quote.data, admonition: name };
  quote.children.push({
    type: 'paragraph',
    children: [
      { type: 'text', value, position: lines.position(cursor.at, cursor.at + value.length) },
    ],
    position: lines.position(cursor.at, cursor.end),
  });
  return 'box';
}

export function openContainer(reader: Reader, cursor: Cursor, indent: number): Then | undefined {
  switch (cursor.next) {
    case '[':
      return openFootnote(reader, cursor);
    case ':':
      return openDescription(reader, cursor, indent);
    case '>':
      return openQuote(reader, cursor);
    default:
      return openItem(reader, cursor, indent);
  }
}
