// Parses an edited chapter again, from the last break above the edit to the first one below it.
import type { Root, RootContent } from 'mdast';
import { movedSpan, type Span, startingIn } from '../../base/span.js';
import { type Blocks, readBlocks } from '../blocks/read.js';
import type { Host } from '../host.js';
import { readInlines } from '../inline/read.js';
import { eachNode, spanOf } from '../nodes.js';
import { moved } from './move.js';

/** One reading of a text, with all that the next one needs. */
export type Reading = Pick<Blocks, 'text' | 'tree' | 'breaks' | 'links' | 'footnotes' | 'lookedUp'>;

export function readWhole(text: string, host: Host, named: ReadonlySet<string>): Reading {
  const blocks = readBlocks(text, host);
  readInlines(blocks, named);
  const { tree, breaks, links, footnotes, lookedUp } = blocks;
  return { text, tree, breaks, links, footnotes, lookedUp };
}

/** The blocks of the top level that start in a span. */
export function blocksIn({ children }: Root, span: Span): RootContent[] {
  return startingIn(children, span, (block) => spanOf(block).start);
}

type Defined = Pick<Reading, 'links' | 'footnotes'>;

function definedIn(children: RootContent[]): Defined {
  const defined: Defined = { links: new Set(), footnotes: new Set() };
  eachNode({ type: 'root', children }, (node) => {
    if (node.type === 'definition') defined.links.add(node.identifier);
    if (node.type === 'footnoteDefinition') defined.footnotes.add(node.identifier);
  });
  return defined;
}

/** The keys that only one of the two defines. */
function changedKeys(before: Defined, after: Defined): Set<string> {
  const keys = (['links', 'footnotes'] as const).flatMap((kind) =>
    [...before[kind], ...after[kind]].filter(
      (key) => before[kind].has(key) !== after[kind].has(key),
    ),
  );
  return new Set(keys);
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
  const [blocksAbove, blocksBelow] = [old(0, from), old(end - by, Infinity)];
  const changed = changedKeys(definedIn(old(from, end - by)), definedIn(blocks.tree.children));
  const lookedUp = last.lookedUp
    .filter(({ at }) => at < from || at >= end - by)
    .map(({ key, at }) => ({ key, at: at < from ? at : at + by }));
  // A label that comes or goes can change any paragraph that has looked for it.
  if (lookedUp.some(({ key }) => changed.has(key))) return readWhole(text, host, named);

  const { links, footnotes } =
    changed.size > 0 ? definedIn([...blocksAbove, ...blocks.tree.children, ...blocksBelow]) : last;
  readInlines({ ...blocks, links, footnotes, lookedUp }, named);
  const { position } = blocks.tree;
  const distance = {
    offset: by,
    lines: (position?.end.line ?? 0) - (last.tree.position?.end.line ?? 0),
  };
  const below = blocksBelow.map((block) => moved(block, distance));
  const children = [...blocksAbove, ...blocks.tree.children, ...below];
  const tree: Root = { type: 'root', children, position };
  const later = last.breaks
    .filter((each) => each.start + by > end)
    .map((each) => movedSpan(each, by));
  const breaks = [...above, ...blocks.breaks, ...later];
  return { text, tree, breaks, links, footnotes, lookedUp };
}
