// Parses an edited chapter again, from the last break above the edit to the first one below it.
import type { Root, RootContent } from 'mdast';
import { sameItems } from '../base/collections.js';
import { commonEnds } from '../base/common-ends.js';
import { indexAtOrBefore } from '../base/span.js';
import { type Blocks, readBlocks } from './blocks/read.js';
import type { Host } from './host.js';
import { readInlines } from './inline/read.js';
import { moved } from './move.js';
import { eachNode, spanOf } from './nodes.js';

/** One reading of a text, with all that the next one needs. */
export type Reading = Pick<Blocks, 'text' | 'tree' | 'breaks' | 'links' | 'footnotes'>;

export function readWhole(text: string, host: Host, named: ReadonlySet<string>): Reading {
  const blocks = readBlocks(text, host);
  readInlines(blocks, named);
  const { tree, breaks, links, footnotes } = blocks;
  return { text, tree, breaks, links, footnotes };
}

function labelsIn(children: RootContent[]): string[] {
  const labels: string[] = [];
  eachNode({ type: 'root', children }, (node) => {
    if (node.type === 'definition' || node.type === 'footnoteDefinition')
      labels.push(node.type, node.identifier);
  });
  return labels;
}

/** How many blocks of the top level end before an offset. */
function blocksBefore({ children }: Root, offset: number): number {
  return indexAtOrBefore(children, offset - 1, (block) => spanOf(block).start) + 1;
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
  // The character after a break tells whether a carriage return before it is a whole line ending.
  const above = last.breaks.slice(0, indexAtOrBefore(last.breaks, head - 1, Number) + 1);
  const from = above.at(-1) ?? 0;
  const blocks = readBlocks(text, host, {
    from,
    until: (offset) => offset >= text.length - tail && last.breaks.includes(offset - by),
  });
  const { stoppedAt, tree } = blocks;
  const old = last.tree.children;
  const first = blocksBefore(last.tree, from);
  const next = stoppedAt === undefined ? old.length : blocksBefore(last.tree, stoppedAt - by);
  // A label that comes or goes can change any paragraph.
  if (!sameItems(labelsIn(old.slice(first, next)), labelsIn(tree.children)))
    return readWhole(text, host, named);

  const { links, footnotes } = last;
  readInlines({ ...blocks, links, footnotes }, named);
  const lines = (tree.position?.end.line ?? 0) - (last.tree.position?.end.line ?? 0);
  const below = old.slice(next).map((block) => moved(block, { offset: by, lines }));
  const later = last.breaks
    .map((offset) => offset + by)
    .filter((offset) => offset > (stoppedAt ?? Infinity));
  return {
    text,
    tree: { ...tree, children: [...old.slice(0, first), ...tree.children, ...below] },
    breaks: [...above, ...blocks.breaks, ...later],
    links,
    footnotes,
  };
}
