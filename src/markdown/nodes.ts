// Small questions about nodes and the source that they come from.
import type { Code, Html, Nodes } from 'mdast';
import { visit } from 'unist-util-visit';
import { indexAtOrBefore, type Span } from '../base/span.js';

export function spanOf(node: Nodes): Span {
  return { start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0 };
}

export function sourceOf(text: string, node: Nodes): string {
  const { start, end } = spanOf(node);
  return text.slice(start, end);
}

/** Visits in source order. For the walks that every node or key pays for: with `visit`, a cold lint is slower. */
export function eachNode(node: Nodes, visit: (node: Nodes, parent: Nodes) => void): void {
  const { children } = node as { children?: Nodes[] };
  if (!children) return;
  for (const child of children) {
    visit(child, node);
    eachNode(child, visit);
  }
}

/** The nodes of some types, in source order. */
export function findNodes<Type extends Nodes['type']>(
  tree: Nodes,
  ...types: Type[]
): Extract<Nodes, { type: Type }>[] {
  const found: Nodes[] = [];
  visit(tree, types, (node) => void found.push(node));
  return found as Extract<Nodes, { type: Type }>[];
}

/** The words of a node as a reader sees them; `ofText` may change those outside code. */
export function plainText(node: Nodes, ofText: (text: string) => string = String): string {
  if (node.type === 'text') return ofText(node.value);
  if (node.type === 'inlineCode' || node.type === 'code' || node.type === 'mathSpan')
    return node.value;
  if (node.type === 'break') return '\n';
  return 'children' in node ? node.children.map((child) => plainText(child, ofText)).join('') : '';
}

/** Whether a list shows the text of its items as paragraphs. */
export function isLoose({
  spread,
  children,
}: Extract<Nodes, { type: 'list' | 'defList' }>): boolean {
  return spread === true || children.some((item) => 'spread' in item && item.spread);
}

/** Whether this is a list that has text in its items, and shows it without paragraphs. */
export function isTightList(node: Nodes | undefined): boolean {
  if ((node?.type !== 'list' && node?.type !== 'defList') || isLoose(node)) return false;
  return node.children.some(
    (item) => 'children' in item && item.children.some(({ type }) => type === 'paragraph'),
  );
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset after the line ending that follows `offset`. */
export function nextLineStart(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end === -1 ? text.length : end + 1;
}

export function lineEndingOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}

/** Pairs of an offset in a node's value and the same place in the source. */
export type Shifts = [inValue: number, inSource: number][];

/** A value lacks the container prefixes of its lines, so its lines are aligned by their ends. */
export function shiftsOf(text: string, node: Html | Code): Shifts {
  const { start, end } = spanOf(node);
  const shifts: Shifts = [];
  let inSource = node.type === 'code' ? nextLineStart(text, start) : start;
  let inValue = 0;
  for (const line of node.value.split('\n')) {
    const next = Math.min(nextLineStart(text, inSource), end);
    const sourceLength = text.slice(inSource, next).replace(/\r?\n$/, '').length;
    const at = inSource + Math.max(0, sourceLength - line.replace(/\r$/, '').length);
    const last = shifts.at(-1);
    if (!last || last[1] - last[0] !== at - inValue) shifts.push([inValue, at]);
    inValue += line.length + 1;
    inSource = next;
  }
  return shifts;
}

export function shift(shifts: Shifts, { start, end }: Span): Span {
  const move = (offset: number): number => {
    const [inValue, inSource] = shifts[indexAtOrBefore(shifts, offset, ([from]) => from)] ?? [0, 0];
    return offset - inValue + inSource;
  };
  return { start: move(start), end: move(end) };
}
