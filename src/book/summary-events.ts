// `SUMMARY.md` as the flat run of events that mdBook's rules are written against.
import type { Nodes, Root } from 'mdast';
import { groupBy } from '../base/collections.js';
import type { Span } from '../base/span.js';
import { findNodes, isLoose, spanOf } from '../markdown/nodes.js';

export interface SummaryLink extends Span {
  name: string;
  url: string;
  /** Where the URL is typed: in the link, or in the definition of its label. */
  destination: Span;
}

export interface SummaryEvent {
  /** A node without children, such as text or a thematic break, is one `leaf`. */
  edge: 'start' | 'end' | 'leaf';
  /** The node's type; a heading of the first level is a `title`. */
  type: Nodes['type'] | 'title';
  span: Span;
  /** On a link, which is a leaf. */
  link?: SummaryLink;
}

function nameOf(node: Nodes): string {
  if (node.type === 'text') return node.value.replace(/\r?\n/g, ' ');
  if (node.type === 'inlineCode') return node.value;
  if (node.type === 'image' || node.type === 'imageReference') return node.alt ?? '';
  return 'children' in node ? node.children.map(nameOf).join('') : '';
}

/** Every span is moved by `offset`. */
export function summaryEvents(tree: Root, offset: number): SummaryEvent[] {
  const definitions = groupBy(findNodes(tree, 'definition'), ({ identifier }) => identifier);
  const moved = ({ start, end }: Span): Span => ({
    start: Math.max(0, start + offset),
    end: end + offset,
  });
  const events: SummaryEvent[] = [];

  /** The paragraphs of a tight list have no events of their own. */
  const add = (node: Nodes, tight: boolean): void => {
    if (node.type === 'definition') return;
    const span = moved(spanOf(node));
    const target =
      node.type === 'linkReference'
        ? definitions.get(node.identifier)?.[0]
        : node.type === 'link' && node;
    if (target) {
      const destination = moved(target.data?.destinationSpan ?? spanOf(target));
      const link = { name: nameOf(node), url: target.url, destination, ...span };
      events.push({ edge: 'leaf', type: 'link', span, link });
    } else if (!('children' in node)) events.push({ edge: 'leaf', type: node.type, span });
    else if (node.type === 'paragraph' && tight) node.children.forEach((each) => add(each, false));
    else {
      const type = node.type === 'heading' && node.depth === 1 ? 'title' : node.type;
      const isTight = node.type === 'list' ? !isLoose(node) : node.type === 'listItem' && tight;
      events.push({ edge: 'start', type, span });
      node.children.forEach((each) => add(each, isTight));
      events.push({ edge: 'end', type, span });
    }
  };
  tree.children.forEach((node) => add(node, false));
  return events;
}
