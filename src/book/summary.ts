// Reads the list of chapters in `SUMMARY.md`.
import { posix } from 'node:path';
import type { Definition } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Span } from '../base/span.js';
import { plainText, spanOf } from '../markdown/nodes.js';
import type { Parsed } from '../markdown/parse.js';

export interface SummaryEntry extends Span {
  name: string;
  /** From the source folder. */
  path: string;
  /** Where that path is typed: in the link, or in the definition of its label. */
  destination: Span;
}

/** The chapters that `SUMMARY.md` lists, in order. Drafts have no file and are left out. `null` when it is past a limit. */
export function readSummary({ tree, refusal }: Parsed): SummaryEntry[] | null {
  if (refusal) return null;
  const definitions = new Map<string, Definition>();
  visit(tree, 'definition', (node) => {
    if (!definitions.has(node.identifier)) definitions.set(node.identifier, node);
  });
  const entries: SummaryEntry[] = [];
  visit(tree, (node, _, parent) => {
    if ((node.type !== 'link' && node.type !== 'linkReference') || parent?.type === 'heading')
      return;
    const target = node.type === 'link' ? node : definitions.get(node.identifier);
    if (target?.url)
      entries.push({
        name: plainText(node),
        path: posix.normalize(target.url.replaceAll('%20', ' ')),
        destination: target.data?.destinationSpan ?? spanOf(target),
        ...spanOf(node),
      });
  });
  return entries;
}
