// Runs the lints that look at one chapter's tree.
import type { Nodes } from 'mdast';
import { append, lazy, memoize } from '../base/collections.js';
import { type Diagnosis, diagnosisOf } from '../base/diagnosis.js';
import { InputError } from '../base/errors.js';
import { isWithin, type Span } from '../base/span.js';
import type { Edit } from '../markdown/edits.js';
import type { Host } from '../markdown/headings.js';
import { eachNode, spanOf } from '../markdown/nodes.js';
import type { Page } from '../spec/page.js';
import type { Dictionary } from './english/dictionary.js';
import { proseOf, withComments, wordsOf } from './english/prose.js';
import type { Chosen } from './levels.js';
import type { Chapter, NodeOf, Report } from './lint.js';
import { sectionsOf } from './sections.js';

/** A finding in the offsets of a chapter's text: plain data, for the cache. */
export interface ChapterFinding extends Span, Diagnosis {
  id: string;
  fix?: Edit[];
}

export interface ChapterResult {
  findings: ChapterFinding[];
  /** What each `gather` gave, by the id of its lint. */
  gathered: Record<string, unknown>;
}

/** A plugin that is not type-checked may pass a node, or nothing. */
export function checkSpan(span: Span | undefined): Span {
  const { start = NaN, end = NaN } = span ?? {};
  if (start >= 0 && end >= 0) return { start, end };
  throw new InputError('a finding needs a span, such as `spanOf(node)` gives');
}

function chapterOf(page: Page, host: Host, dictionary: Dictionary): Chapter {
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
  const chapter: Chapter = {
    text: page.chapter.text,
    written: page.chapter.origin().segments,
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
    prose: lazy(() => proseOf(chapter)),
    proseAndComments: lazy(() => withComments(chapter)),
    words: lazy(() => wordsOf(chapter)),
    sections: lazy(() => sectionsOf(chapter)),
    dictionary,
  };
  return chapter;
}

export function checkChapter(
  page: Page,
  host: Host,
  dictionary: Dictionary,
  lints: readonly Chosen[],
): ChapterResult {
  const chapter = chapterOf(page, host, dictionary);
  const result: ChapterResult = { findings: [], gathered: {} };
  for (const { lint, options } of lints) {
    const { id } = lint;
    const report: Report = (span, said, fix) =>
      result.findings.push({ id, ...checkSpan(span), ...diagnosisOf(said), ...(fix && { fix }) });
    if (lint.scope === 'book') result.gathered[id] = lint.gather?.(chapter, options);
    else if (lint.scope === 'chapter') lint.check({ ...chapter, report }, options);
  }
  // Front matter and math belong to other tools.
  result.findings = result.findings.filter(
    ({ start }) => !chapter.isIn('frontMatter', start) && !chapter.isIn('mathSpan', start),
  );
  return result;
}
