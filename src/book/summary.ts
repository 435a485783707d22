import { posix } from 'node:path';
import type { Span } from '../base/span.js';
import { eachNode, plainText, spanOf } from '../markdown/nodes.js';
import { parseOrRefuse } from '../markdown/parse.js';

export interface SummaryEntry extends Span {
  name: string;
  /** From the source folder. */
  path: string;
}

/** The chapters that `SUMMARY.md` lists, in order. Drafts have no file and are left out. `null` when it is past a limit. */
export function readSummary(text: string): SummaryEntry[] | null {
  const { tree, refusal } = parseOrRefuse(text);
  if (refusal) return null;
  const definitions = new Map<string, string>();
  eachNode(tree, (node) => {
    if (node.type === 'definition' && !definitions.has(node.identifier))
      definitions.set(node.identifier, node.url);
  });
  const entries: SummaryEntry[] = [];
  eachNode(tree, (node, parent) => {
    if ((node.type !== 'link' && node.type !== 'linkReference') || parent.type === 'heading')
      return;
    const url = node.type === 'link' ? node.url : definitions.get(node.identifier);
    if (url)
      entries.push({
        name: plainText(node),
        path: posix.normalize(url.replaceAll('%20', ' ')),
        ...spanOf(node),
      });
  });
  return entries;
}
