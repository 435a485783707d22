// Parses an edited chapter again, from the last break above the edit to the first one below it.
import type { Root, RootContent } from 'mdast';
import { sameItems } from '../../base/collections.js';
import { movedSpan, type Span, startingIn } from '../../base/span.js';
import { type Blocks, readBlocks } from '../blocks/read.js';
import type { Host } from '../host.js';
import { readInlines } from '../inline/read.js';
import { findNodes, spanOf } from '../nodes.js';
import { moved } from './move.js';

/** One reading of a text, with all that the next one needs. */
export type Reading = Pick<Blocks, 'text' | 'tree' | 'breaks' | 'links' | 'footnotes'>;

export function readWhole(text: string, host: Host, named: ReadonlySet<string>): Reading {
  const blocks = readBlocks(text, host);
  readInlines(blocks, named);
  const { tree, breaks, links, footnotes } = blocks;
  return { text, tree, breaks, links, footnotes };
}

/** The blocks of the top level that start in a span. */
export function blocksIn({ children }: Root, span: Span): RootContent[] {
  return startingIn(children, span, (block) => spanOf(block).start);
}

function labelsIn(children: RootContent[]): string[] {
  const definitions = findNodes({ type: 'root', children }, 'definition', 'footnoteDefinition');
  return definitions.flatMap(({ type, identifier }) => [type, identifier]);
}

/** The lengths of the start and of the end that two texts share. The two do not overlap. */
function commonEnds(a: string, b: string): { head: number; tail: number } {
  const shorter = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (head + tail < shorter && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  return { head, tail };
}

/** As `readWhole`. `last` must be a reading for the same `host` and `named`. */
export function readAgain(
  last: Reading,
  text: string,
  host: Host,
  named: ReadonlySet<string>,
): Reading {
  const { head, tail } = commonEnds(last.text, text);
  const by = text.length - last.text.length;
  // The character after a line tells whether a carriage return is all of its ending.
  const above = last.breaks.filter(({ end }) => end < head);
  const from = above.at(-1)?.start ?? 0;
  const blocks = readBlocks(text, host, {
    from,
    isLast: (start) =>
      start >= text.length - tail && last.breaks.some((old) => old.start + by === start),
  });
  const { end } = blocks;
  const old = (start: number, stop: number): RootContent[] =>
    blocksIn(last.tree, { start, end: stop });
  // A label that comes or goes can change any paragraph.
  if (!sameItems(labelsIn(old(from, end - by)), labelsIn(blocks.tree.children)))
    return readWhole(text, host, named);

  const { links, footnotes } = last;
  readInlines({ ...blocks, links, footnotes }, named);
  const { position } = blocks.tree;
  const distance = {
    offset: by,
    lines: (position?.end.line ?? 0) - (last.tree.position?.end.line ?? 0),
  };
  const below = old(end - by, Infinity).map((block) => moved(block, distance));
  const children = [...old(0, from), ...blocks.tree.children, ...below];
  const tree: Root = { type: 'root', children, position };
  const later = last.breaks
    .filter((each) => each.start + by > end)
    .map((each) => movedSpan(each, by));
  return { text, tree, breaks: [...above, ...blocks.breaks, ...later], links, footnotes };
}
