// Where the blank lines that HTML needs around it would change the lists that it stands in.
import type { List, Nodes } from 'mdast';
import type { Setting } from './edits.js';
import { isTightList, spanOf } from './nodes.js';
import type { DefList } from './syntax.js';

const BLANK_LINE_NEXT = /^\r?\n[ \t]*[\r\n]/;

function endsInEmptyItem(node: Nodes): boolean {
  const last = 'children' in node ? node.children.at(-1) : undefined;
  return last ? endsInEmptyItem(last) : node.type === 'listItem';
}

/** To be shown a chapter's lists and asked about its blocks, in the order of the source. */
export class Spacing {
  /** The end of the outermost tight list so far. */
  private tightUntil = 0;
  private readonly tightItems = new Set<Nodes>();

  constructor(private readonly text: string) {}

  enter(list: List | DefList): void {
    if (!isTightList(list)) return;
    this.tightUntil = Math.max(this.tightUntil, spanOf(list).end);
    for (const item of list.children) this.tightItems.add(item);
  }

  /** A blank line in a block loosens its own list. One after it can loosen any, or end an item. */
  of(node: Nodes, parent: Nodes): Pick<Setting, 'tight'> {
    const { start, end } = spanOf(node);
    // Inside a quote, a blank line of ours would come before the quote's end, and the author's after it.
    const hasBlankLine =
      !node.data?.prefix?.includes('>') && BLANK_LINE_NEXT.test(this.text.slice(end));
    const isTight =
      this.tightItems.has(parent) ||
      endsInEmptyItem(node) ||
      (start < this.tightUntil && !hasBlankLine);
    return isTight ? { tight: true } : {};
  }
}
