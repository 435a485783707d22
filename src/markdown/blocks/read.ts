// Reads a chapter's blocks a line at a time, as mdBook does. Inline content is left for later.
import type { Nodes, Root } from 'mdast';
import type { Span } from '../../base/span.js';
import type { Host } from '../host.js';
import { type Cursor, Lines } from '../lines.js';
import { Containers } from './containers.js';
import { readDefinition } from './definition.js';
import { openContainer, type Then } from './open.js';
import type { Reader } from './reader.js';
import {
  ATX_HEADING,
  FENCE,
  htmlCloser,
  interrupts,
  LONE_TAG,
  markerId,
  THEMATIC_BREAK,
} from './starts.js';
import { readAtxHeading, readText } from './text.js';
import { readFenced, readFrontMatter, readHtml, readIndented } from './verbatim.js';

/**
 * The line after a definition or the name of a box goes on from it as it would from text, even lazily.
 * So does a line of four spaces and nothing else, which after a definition starts a paragraph.
 */
function continuation(reader: Reader, index: number): Cursor | undefined {
  const line = reader.containers.line(index);
  if (!line || interrupts(reader, line, 'other')) return undefined;
  return line.cursor.isBlank ? line.cursor : line.cursor.trim();
}

function readDefinitionsAndText(reader: Reader, first: Cursor): number {
  for (let cursor = first; ;) {
    // The list ends here, and a definition is no child of one.
    if (reader.containers.top.node.type !== 'defList') reader.containers.endList();
    const next = readDefinition(reader, cursor);
    if (next === undefined) return readText(reader, cursor);
    const below = continuation(reader, next);
    if (!below) {
      reader.containers.endList();
      return next;
    }
    cursor = below;
  }
}

/** Reads the block, other than a container, that the rest of a line starts. */
function readLeaf(reader: Reader, typed: Cursor): number {
  const { containers, lines } = reader;
  if (typed.isBlank) {
    if (containers.top.prefix.includes('>')) containers.reach(typed.end);
    containers.blankLine();
    return typed.index + 1;
  }
  const cursor = typed.copy();
  const indent = cursor.indent(4);
  const { rest, at, end, index } = cursor;
  const closer = rest[0] === '<' ? (htmlCloser(rest) ?? (LONE_TAG.test(rest) && '')) : false;
  const hashes = ATX_HEADING.exec(rest)?.[0];
  const fence = FENCE.exec(rest)?.[0];
  const id = markerId(reader, cursor);
  if (indent < 4 && closer === false && !(hashes ?? fence ?? id) && !THEMATIC_BREAK.test(rest))
    return readDefinitionsAndText(reader, cursor);

  containers.endList();
  if (indent === 4) return readIndented(reader, cursor, typed.at);
  if (closer !== false) return readHtml(reader, typed, closer);
  if (hashes) return readAtxHeading(reader, cursor, hashes.length);
  if (fence) return readFenced(reader, cursor, fence, indent);
  const position = lines.position(at, end);
  containers.top.children.push(
    id === undefined ? { type: 'thematicBreak', position } : { type: 'ruleMarker', id, position },
  );
  return index + 1;
}

/** Reads what a line starts, and gives the index of the first line that is still to be read. */
function readLine(reader: Reader, start: Cursor): number {
  let cursor = start;
  let then: Then = 'blocks';
  while (then === 'blocks') {
    const ahead = cursor.copy();
    const indent = ahead.indent(3);
    // What is left of a tab is a fourth column, which 0.4 overlooks before a quote.
    const fits = ahead.spare === 0 || (ahead.next === '>' && reader.host.version === '0.4');
    const opened = fits ? openContainer(reader, ahead, indent) : undefined;
    if (!opened) return readLeaf(reader, cursor);
    cursor = ahead;
    then = opened;
  }
  if (then === 'text') return readText(reader, cursor.trim());
  const below = then === 'box' ? continuation(reader, cursor.index + 1) : undefined;
  if (!below) return cursor.index + 1;
  const box = reader.containers.top.node;
  box.data = { ...box.data, bodyStart: below.trim().at };
  return readLeaf(reader, below);
}

export interface Blocks extends Reader {
  tree: Root;
  /**
   * The lines at which reading can start, each with its ending: a marker or heading, below an empty
   * line and a block of content. The blocks above one depend on nothing past it, and those from it
   * on depend on nothing above.
   */
  breaks: Span[];
  /** Where the reading ended. */
  end: number;
}

/** What to read of a text: from its start or a break, up to the first later break that `isLast`. */
interface Stretch {
  from: number;
  isLast(start: number): boolean;
}

/** The search for the end of a formula, or in vain for that of front matter, passes blank lines. */
function looksFar({ text, host, containers }: Reader, from: number): boolean {
  if (host.math.some(({ block, open }) => block && text.includes(open))) return true;
  return from === 0 && containers.top.children.length === 0 && /^(?:---|\+\+\+)/.test(text);
}

const CONTENT = ['paragraph', 'list', 'defList', 'blockquote', 'code', 'table'];

/** A marker or heading looks past any other kind of block, for what it belongs to. */
export function isContent(block: Nodes | undefined): boolean {
  return CONTENT.includes(block?.type ?? '');
}

/** Whether line `index`, which has just been read, is one of `breaks`. */
function isBreak({ lines, containers }: Reader, index: number): boolean {
  const { node, children } = containers.top;
  const block = children.at(-1);
  if (block?.type !== 'ruleMarker' && block?.type !== 'heading') return false;
  const above = lines.spans[index - 1];
  return (
    node.type === 'root' &&
    block.position?.start.line === index + 1 &&
    block.position.end.line === index + 1 &&
    above?.start === above?.end &&
    isContent(children.at(-2)) &&
    containers.checkbox === undefined
  );
}

export function readBlocks(text: string, host: Host, stretch?: Stretch): Blocks {
  const lines = new Lines(text);
  const tree: Root = { type: 'root', children: [], position: lines.position(0, text.length) };
  const containers = new Containers(lines, tree);
  const reader: Blocks = {
    text,
    lines,
    host,
    containers,
    leaves: [],
    links: new Set(),
    footnotes: new Set(),
    lookedUp: [],
    tree,
    breaks: [],
    end: text.length,
  };
  const from = stretch?.from ?? 0;
  let line = containers.line(from > 0 ? lines.point(from).line - 1 : readFrontMatter(reader));
  const hasBreaks = !looksFar(reader, from);
  while (line) {
    if (line.leaves) containers.closeThrough(line.leaves);
    const { index } = line.cursor;
    line = containers.line(readLine(reader, line.cursor));
    if (!line || !hasBreaks || !isBreak(reader, index)) continue;
    const start = lines.spans[index]?.start ?? 0;
    reader.breaks.push({ start, end: line.cursor.at });
    if (!stretch?.isLast(start)) continue;
    reader.end = start;
    if (tree.children.pop()?.type === 'heading') reader.leaves.pop();
    break;
  }
  containers.closeAll();
  for (const { node, spans } of reader.leaves)
    if (spans.length > 1)
      node.data = { ...node.data, lineStarts: spans.slice(1).map(({ start }) => start) };
  return reader;
}
