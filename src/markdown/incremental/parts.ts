// The parts of an edited chapter. One that an edit leaves alone stays the same object, and so keeps what is known of it.
import type { Root, RootContent } from 'mdast';
import { indexAtOrBefore, movedSpan, type Span } from '../../base/span.js';
import { moved } from './move.js';
import { spanOf } from '../nodes.js';

/**
 * Whole blocks of a chapter, as if they were a chapter of their own. A later part starts with a marker,
 * heading or paragraph, below an empty line and a block of content.
 */
export interface Part {
  text: string;
  tree: Root;
}

/** Something of a part, and the offset in the chapter from which its own offsets count. */
export interface Placed<T> {
  start: number;
  value: T;
}

const CONTENT = ['paragraph', 'list', 'defList', 'blockquote', 'code', 'table'];

/** A marker or heading looks past any other kind of block, for what it belongs to. */
export function isContent(block: RootContent | undefined): boolean {
  return CONTENT.includes(block?.type ?? '');
}

/** The start of a block's line, if it is a paragraph with which a part can start. */
export function paragraphBreak(
  text: string,
  above: RootContent | undefined,
  block: RootContent | undefined,
): number | undefined {
  if (block?.type !== 'paragraph' || !isContent(above)) return undefined;
  const { start } = spanOf(block);
  return /\n\r?\n$/.test(text.slice(Math.max(0, start - 3), start)) ? start : undefined;
}

/** What was found in each part, with offsets that count in the chapter. */
export function inChapter<T extends Span>(
  parts: readonly Placed<readonly T[]>[],
  move: (item: T, by: number) => T = movedSpan,
): T[] {
  const all: T[] = [];
  for (const { start, value } of parts)
    for (const item of value) all.push(start === 0 ? item : move(item, start));
  return all;
}

/** The blocks of the top level that start in a span. */
export function blocksIn({ children }: Root, { start, end }: Span): RootContent[] {
  const before = (offset: number): number =>
    indexAtOrBefore(children, offset - 1, (block) => spanOf(block).start) + 1;
  return children.slice(before(start), before(end));
}

function partOf(whole: Part, span: Span): Part {
  const blocks = blocksIn(whole.tree, span);
  const by = { offset: -span.start, lines: 1 - (blocks[0]?.position?.start.line ?? 1) };
  const children = span.start === 0 ? blocks : blocks.map((block) => moved(block, by));
  return { text: whole.text.slice(span.start, span.end), tree: { type: 'root', children } };
}

/** The parts of `whole`, in which `fresh` has taken the place of a text that was shorter `by` so much. */
export function partsAfter(
  old: readonly Placed<Part>[],
  whole: Part,
  fresh: Span,
  by: number,
): Placed<Part>[] {
  const cut = (start: number, end: number): Placed<Part>[] =>
    start < end ? [{ start, value: partOf(whole, { start, end }) }] : [];
  const above = old.filter(({ start, value }) => start + value.text.length <= fresh.start);
  const below = old
    .filter(({ start }) => start + by >= fresh.end && fresh.end < whole.text.length)
    .map(({ start, value }) => ({ start: start + by, value }));
  const last = above.at(-1);
  return [
    ...above,
    ...cut(last ? last.start + last.value.text.length : 0, fresh.start),
    ...cut(fresh.start, fresh.end),
    ...cut(fresh.end, below[0]?.start ?? whole.text.length),
    ...below,
  ];
}
