// The quotes, lists, items, descriptions and footnotes that are open as a chapter is read.
import type { Blockquote, FootnoteDefinition, List, ListItem, Root, RootContent } from 'mdast';
import { MAX_NESTING, tooDeep } from '../limits.js';
import type { Cursor, Lines } from '../lines.js';
import { isLoose } from '../nodes.js';
import type { DefList, DefListDescription } from '../syntax.js';

type ContainerNode =
  Root | Blockquote | List | ListItem | DefList | DefListDescription | FootnoteDefinition;

export interface Container {
  node: ContainerNode;
  children: RootContent[];
  /** The columns that a line needs to stay in an item, description or footnote. */
  indent: number;
  /** What a line must start with to stay in this container and in those around it. */
  prefix: string;
  /** Of a list: its bullet, or what follows its numbers. */
  mark?: string;
}

/** A line, past the marks and indentation of the containers that it continues. */
export interface Line {
  cursor: Cursor;
  /** The first container that it does not continue. */
  leaves: Container | undefined;
}

function isItem(node: ContainerNode): node is ListItem | DefListDescription {
  return node.type === 'listItem' || node.type === 'defListDescription';
}

function endWith(node: ContainerNode, last: RootContent | undefined): void {
  const end = last?.position?.end;
  if (end && node.position && (end.offset ?? 0) > (node.position.end.offset ?? 0))
    node.position.end = { ...end };
}

export class Containers {
  private readonly outer: Container[] = [];
  top: Container;
  /** Whether a blank line is waiting to make a list loose. */
  afterBlank = false;
  /** Whether the newest item has nothing on its first line, so that a blank line would end it. */
  inEmptyItem = false;
  /** The offset of a task's checkbox that is waiting for the next text. Only 0.4 lets it wait. */
  checkbox: number | undefined;

  constructor(
    private readonly lines: Lines,
    root: Root,
  ) {
    this.top = { node: root, children: root.children, indent: 0, prefix: '' };
  }

  get parent(): Container | undefined {
    return this.outer.at(-1);
  }

  line(index: number): Line | undefined {
    let cursor = this.lines.cursor(index);
    if (!cursor) return undefined;
    for (let depth = 1; depth <= this.outer.length; depth++) {
      const container = this.outer[depth] ?? this.top;
      const isQuote = container.node.type === 'blockquote';
      if (!isQuote && container.indent === 0) continue;
      const ahead: Cursor = cursor.copy();
      if (isQuote) {
        ahead.indent(3);
        if (ahead.next !== '>') return { cursor, leaves: container };
        ahead.at++;
        ahead.indent(1);
      } else if (ahead.indent(container.indent) < container.indent && ahead.next !== '')
        return { cursor, leaves: container };
      cursor = ahead;
    }
    return { cursor, leaves: undefined };
  }

  /** The line, if it continues every container. */
  inside(index: number): Cursor | undefined {
    const line = this.line(index);
    return line?.leaves ? undefined : line?.cursor;
  }

  /** Makes the quotes that a line continues reach to its end, even if it has nothing but their marks. */
  reach(end: number): void {
    for (const { node } of [...this.outer, this.top])
      if (node.type === 'blockquote' && node.position) node.position.end = this.lines.point(end);
  }

  open(node: Exclude<ContainerNode, Root>, indent = 0, mark?: string): void {
    if (this.outer.length >= MAX_NESTING) throw tooDeep(node.position?.start.offset ?? 0);
    const prefix = this.top.prefix + (node.type === 'blockquote' ? '> ' : ' '.repeat(indent));
    this.top.children.push(node);
    this.outer.push(this.top);
    this.top = { node, children: node.children, indent, prefix, ...(mark && { mark }) };
  }

  close(): void {
    const { node, children } = this.top;
    this.top = this.outer.pop() ?? this.top;
    if (node.type === 'defList') {
      // What was kept in case it became the next term.
      const end = children.findLastIndex(({ type }) => type === 'defListDescription') + 1;
      for (const child of children.splice(end)) this.top.children.push(child);
    }
    // mdBook lets an empty item at the end of a loose list count for the item around it.
    if (node.type === 'defList' || (node.type === 'list' && !isLoose(node)))
      this.inEmptyItem = false;
    if (node.type === 'blockquote' && this.afterBlank)
      node.data = { ...node.data, endsBlank: true };
    endWith(node, children.at(-1));
  }

  closeThrough(container: Container): void {
    while (this.top !== container) this.close();
    this.close();
  }

  closeAll(): void {
    while (this.outer.length > 0) this.close();
  }

  blankLine(): void {
    if (this.top.node.type === 'blockquote') return;
    this.afterBlank = true;
    if (this.inEmptyItem && isItem(this.top.node)) this.top.indent = 0;
  }

  /** An item can begin with one blank line at most. */
  endEmptyItem(): void {
    if (this.inEmptyItem && this.afterBlank && isItem(this.top.node)) this.close();
    this.inEmptyItem = false;
  }

  /** Readies the top container for a block that is no further item of its list. */
  endList(): void {
    this.endEmptyItem();
    if (this.top.node.type === 'list' || this.top.node.type === 'defList') this.close();
    if (this.afterBlank && isItem(this.top.node)) this.top.node.spread = true;
    this.afterBlank = false;
  }
}
