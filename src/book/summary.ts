import { posix } from 'node:path';
import { visit } from 'unist-util-visit';
import type { Span } from '../base/span.js';
import { plainText, spanOf } from '../markdown/nodes.js';
import type { Parsed } from '../markdown/parse.js';

export interface SummaryEntry extends Span {
  name: string;
  /** From the source folder. */
  path: string;
}

/** The chapters that `SUMMARY.md` lists, in order. Drafts have no file and are left out. `null` when it is past a limit. */
export function readSummary({ tree, refusal }: Parsed): SummaryEntry[] | null {
  if (refusal) return null;
  const definitions = new Map<string, string>();
  visit(tree, 'definition', (node) => {
    if (!definitions.has(node.identifier)) definitions.set(node.identifier, node.url);
  });
  const entries: SummaryEntry[] = [];
  visit(tree, (node, _, parent) => {
    if ((node.type !== 'link' && node.type !== 'linkReference') || parent?.type === 'heading')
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
