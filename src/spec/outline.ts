// All of a chapter but its running text, which is what most keys change and many lints never read.
import type { Memo } from '../base/memo.js';
import type { Span } from '../base/span.js';
import type { Host } from '../markdown/host.js';
import { eachNode, sourceOf } from '../markdown/nodes.js';
import type { Parsed } from '../markdown/parse.js';
import type { Part } from '../markdown/incremental/parts.js';
import type { Facts } from './facts.js';
import { factsOfPart } from './part-facts.js';

function outlineOfPart({ text, tree }: Part, facts: Facts): string {
  const typed = (spans: readonly Span[]): string[] =>
    spans.map(({ start, end }) => text.slice(Math.max(0, start - 1), end + 1));
  const blocks: string[] = [];
  eachNode(tree, (node, parent) => {
    if (parent === tree) blocks.push(node.type);
    if (node.type === 'code' || node.type === 'html') blocks.push(sourceOf(text, node));
  });
  return JSON.stringify([
    blocks,
    facts.labels,
    facts.links.map((link) => [link.form, 'label' in link ? link.label : link.destination]),
    facts.headings.map(({ depth, shown, customId }) => [depth, shown, customId]),
    facts.admonitions.map(({ kind, name }) => [kind, name]),
    ...[
      facts.rules,
      facts.strayMarkers,
      facts.headings,
      facts.links,
      facts.footnotes,
      facts.footnoteDefinitions,
      facts.placeholders,
    ].map(typed),
  ]);
}

/**
 * The kinds of the top-level blocks, all code and HTML, and each fact as it is typed, with the
 * character on either side. It holds no offset.
 */
export function outlineOf({ parts, refusal }: Parsed, host: Host, memo: Memo): string {
  const outlines = parts.map(({ value: part }) =>
    memo(part, 'outline', [], () => outlineOfPart(part, factsOfPart(part, host, memo))),
  );
  return refusal?.message ?? outlines.join();
}
