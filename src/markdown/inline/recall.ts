// Spares an edited chapter the reading of paragraphs that are as they were the last time.
import type { PhrasingContent } from 'mdast';
import type { Span } from '../../base/span.js';
import type { Leaf, Reader } from '../blocks/reader.js';
import type { Position } from '../lines.js';
import type { Candidates, Link } from '../links.js';
import { isTightList } from '../nodes.js';
import { readInlines } from './read.js';

type Point = Position['start'] & { offset: number };

interface Read {
  start: Point;
  children: PhrasingContent[];
  candidates: Candidates | undefined;
}

/** What the last parse of one file left. It starts empty. */
export interface InlineMemory {
  /** All that decides how a leaf is read, besides the leaf. */
  context?: string;
  leaves?: Map<string, Read>;
}

function keyOf(
  { text }: Reader,
  { node, spans, aboveNoteIn }: Leaf,
  { offset, column }: Point,
): string {
  let key = `${node.type} ${column} ${isTightList(aboveNoteIn)}`;
  for (const { start, end } of spans) key += ` ${start - offset} ${end - offset}`;
  return `${key}\n${text.slice(offset, spans.at(-1)?.end ?? offset)}`;
}

/** A copy for a leaf that has moved by whole lines, so that its columns are the same. */
function movedTo(read: Read, start: Point): Read {
  const [by, lines] = [start.offset - read.start.offset, start.line - read.start.line];
  if (by === 0 && lines === 0) return read;
  const span = <T extends Span>(old: T): T => ({
    ...old,
    start: old.start + by,
    end: old.end + by,
  });
  const point = ({ line, column, offset = 0 }: Position['start']): Point => ({
    line: line + lines,
    column,
    offset: offset + by,
  });
  const parts = <T extends { textEnd?: number; destinationSpan?: Span }>(copy: T): T => {
    if (copy.textEnd !== undefined) copy.textEnd += by;
    if (copy.destinationSpan) copy.destinationSpan = span(copy.destinationSpan);
    return copy;
  };
  const node = (old: PhrasingContent): PhrasingContent => {
    const copy = { ...old };
    if (old.position)
      copy.position = { start: point(old.position.start), end: point(old.position.end) };
    if (old.data) copy.data = parts({ ...old.data });
    if ('children' in copy) copy.children = copy.children.map(node);
    return copy;
  };
  const { children, candidates } = read;
  return {
    start,
    children: children.map(node),
    candidates: candidates && {
      links: candidates.links.map((link): Link => parts(span(link))),
      footnotes: candidates.footnotes.map(span),
      labels: candidates.labels,
    },
  };
}

/** As `readInlines`. It takes two thirds off the parse of a long chapter. */
export function recallInlines(
  reader: Reader,
  named: ReadonlySet<string>,
  memory: InlineMemory,
): void {
  const { host, links, footnotes, lines } = reader;
  const context = JSON.stringify([host, [...links], [...footnotes], [...named]]);
  const last = memory.context === context ? memory.leaves : undefined;
  const leaves = new Map<string, Read>();
  const fresh: { leaf: Leaf; key: string; start: Point; trailing: number }[] = [];
  for (const leaf of reader.leaves) {
    const { node, spans } = leaf;
    const start = lines.point(spans[0]?.start ?? 0);
    const key = keyOf(reader, leaf, start);
    const known = last?.get(key);
    if (!known) {
      fresh.push({ leaf, key, start, trailing: node.children.length });
      continue;
    }
    const read = movedTo(known, start);
    leaves.set(key, read);
    node.children = [...read.children, ...node.children];
    if (read.candidates) node.data = { ...node.data, candidates: read.candidates };
    if (spans.length > 1)
      node.data = { ...node.data, lineStarts: spans.slice(1).map((span) => span.start) };
  }
  readInlines({ ...reader, leaves: fresh.map(({ leaf }) => leaf) }, named);
  for (const { leaf, key, start, trailing } of fresh) {
    const { children, data } = leaf.node;
    leaves.set(key, {
      start,
      children: children.slice(0, children.length - trailing),
      candidates: data?.candidates,
    });
  }
  memory.context = context;
  memory.leaves = leaves;
}
