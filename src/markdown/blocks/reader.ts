// What the readers of each kind of block share.
import type { Heading, Nodes, Paragraph, TableCell } from 'mdast';
import type { Span } from '../../base/span.js';
import type { Host } from '../host.js';
import type { Lines } from '../lines.js';
import type { DefListTerm } from '../syntax.js';
import type { Containers } from './containers.js';

/** A block with inline content, which is read once all labels are known. */
export interface Leaf {
  node: Paragraph | Heading | TableCell | DefListTerm;
  /** The content on each of its lines. */
  spans: Span[];
  /** Of a paragraph that a footnote's definition follows in an item: the list. */
  aboveNoteIn?: Nodes | undefined;
}

export interface Reader {
  text: string;
  lines: Lines;
  host: Host;
  containers: Containers;
  leaves: Leaf[];
  /** The keys of the labels that the chapter defines. */
  links: Set<string>;
  footnotes: Set<string>;
  /** The keys that inline content has looked up in those two, each with the offset of its leaf. */
  lookedUp: { key: string; at: number }[];
}

export function withPrefix<T extends Nodes>({ containers }: Reader, node: T): T {
  const { prefix } = containers.top;
  if (prefix !== '') node.data = { ...node.data, prefix };
  return node;
}

export function trimEnd(text: string, start: number, end: number, spaces = ' \t'): number {
  while (end > start && spaces.includes(text.charAt(end - 1))) end--;
  return end;
}
