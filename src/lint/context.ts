// What a lint is given of a chapter, or of a part of one.
import type { Nodes } from 'mdast';
import { lazy, memoize } from '../base/collections.js';
import type { Memo } from '../base/memo.js';
import { isWithin } from '../base/span.js';
import type { Host } from '../markdown/host.js';
import { eachNode, spanOf } from '../markdown/nodes.js';
import type { Dictionary } from './english/dictionary.js';
import { proseOf, withComments, wordsOf } from './english/prose.js';
import { sectionsOf } from './helpers/sections.js';
import type { Chapter, NodeOf, Placed } from './lint.js';

export interface Surroundings {
  host: Host;
  dictionary: Dictionary;
  memo: Memo;
}

export type Content = Pick<Chapter, 'text' | 'written' | 'tree' | 'facts'>;

function childrenOf(node: Nodes | undefined): readonly Nodes[] {
  return node && 'children' in node ? node.children : [];
}

export function contextOf(
  { text, written, tree, facts }: Content,
  { host, dictionary, memo }: Surroundings,
  parts?: readonly Placed<Chapter>[],
): Chapter {
  const byType = new Map<string, { nodes: Nodes[]; parents: Nodes[] }>();
  eachNode(tree, (node, parent) => {
    let all = byType.get(node.type);
    if (!all) byType.set(node.type, (all = { nodes: [], parents: [] }));
    all.nodes.push(node);
    all.parents.push(parent);
  });
  // Few types are ever asked for their parents.
  const parentsOf = memoize((type: string) => {
    const { nodes = [], parents = [] } = byType.get(type) ?? {};
    const found = new Map<Nodes, Nodes | undefined>();
    nodes.forEach((node, index) => found.set(node, parents[index]));
    return found;
  });
  const indexes = memoize((parent: Nodes | undefined) => {
    const found = new Map<Nodes, number>();
    childrenOf(parent).forEach((child, index) => found.set(child, index));
    return found;
  });
  const spans = memoize((type: Nodes['type']) => chapter.nodes(type).map(spanOf));
  const chapter: Chapter = {
    text,
    written,
    tree,
    facts,
    host,
    dictionary,
    nodes: <T extends Nodes['type']>(type: T) => (byType.get(type)?.nodes ?? []) as NodeOf<T>[],
    parentOf: (node) => parentsOf(node.type).get(node),
    sibling(node, distance) {
      const parent = chapter.parentOf(node);
      return childrenOf(parent)[(indexes(parent).get(node) ?? 0) + distance];
    },
    isIn: (type, offset) => isWithin(spans(type), offset),
    prose: lazy(() => parts?.map(({ value }) => value.prose()).join('') ?? proseOf(chapter)),
    proseAndComments: lazy(() => withComments(chapter)),
    words: lazy(() => wordsOf(chapter)),
    sections: lazy(() => sectionsOf(chapter)),
    perPart: (compute) =>
      parts?.map(({ start, value }) => ({ start, value: memo(compute, value) })) ?? [
        { start: 0, value: compute(chapter) },
      ],
  };
  return chapter;
}
