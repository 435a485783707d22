// Runs the lints that look at one chapter's tree.
import type { Nodes } from 'mdast';
import { append, memoize } from '../base/collections.js';
import { type Diagnosis, diagnosisOf } from '../base/diagnosis.js';
import { isWithin, type Span } from '../base/span.js';
import type { Edit } from '../markdown/edits.js';
import type { Host } from '../markdown/headings.js';
import { eachNode, spanOf } from '../markdown/nodes.js';
import type { Page } from '../spec/page.js';
import type { ChapterContext, ChapterLint, NodeOf } from './lint.js';

/** A finding in the offsets of a chapter's text: plain data, for the cache. */
export interface ChapterFinding extends Span, Diagnosis {
  id: string;
  fix?: Edit[];
}

export function checkChapter(
  page: Page,
  host: Host,
  lints: readonly ChapterLint[],
): ChapterFinding[] {
  const tree = page.tree();
  const byType = new Map<string, Nodes[]>();
  const parents = new Map<Nodes, Nodes>();
  eachNode(tree, (node, parent) => {
    append(byType, node.type, node);
    parents.set(node, parent);
  });
  const childrenOf = (node: Nodes | undefined): readonly Nodes[] =>
    node && 'children' in node ? node.children : [];
  const indexes = memoize(
    (parent: Nodes | undefined) =>
      new Map(childrenOf(parent).map((child, index) => [child, index])),
  );
  const spans = memoize((type: string) => (byType.get(type) ?? []).map(spanOf));
  const context: Omit<ChapterContext, 'report'> = {
    text: page.chapter.text,
    tree,
    facts: page.facts,
    host,
    nodes: <T extends Nodes['type']>(type: T) => (byType.get(type) ?? []) as NodeOf<T>[],
    parentOf: (node) => parents.get(node),
    sibling(node, distance) {
      const parent = parents.get(node);
      return childrenOf(parent)[(indexes(parent).get(node) ?? 0) + distance];
    },
    isIn: (type, offset) => isWithin(spans(type), offset),
  };
  const findings: ChapterFinding[] = [];
  for (const lint of lints) {
    lint.check({
      ...context,
      report: ({ start, end }, message, fix) =>
        findings.push({ id: lint.id, start, end, ...diagnosisOf(message), ...(fix && { fix }) }),
    });
  }
  return findings;
}
