// Parses a chapter without its book, so that links by name have to be known by their form.
import type { Nodes, Root } from 'mdast';
import { visit } from 'unist-util-visit';
import { findNodes, spanOf } from '../markdown/nodes.js';
import { parseOrRefuse } from '../markdown/parse.js';
import { looksLikeStdPath } from '../std/path.js';
import { hostFor, type RemarkSpecOptions } from './options.js';

interface Chapter {
  tree: Root;
  /** The labels that count as links by name. */
  names: ReadonlySet<string>;
}

const RULE_OR_PRODUCTION = /^[\p{L}\p{Sm}_][\p{L}\p{N}_-]*(?:\.[\p{L}\p{N}_-]+)*$/u;

function looksLikeName(label: string): boolean {
  return RULE_OR_PRODUCTION.test(label) || looksLikeStdPath(label);
}

/** `a[i]` and `#[test]` are no links. */
function isAttached(text: string, start: number): boolean {
  return /[\w#]/.test(text.charAt(start - 1));
}

function leavesOf(tree: Root): Extract<Nodes, { children: unknown }>[] {
  return findNodes(tree, 'paragraph', 'heading', 'tableCell', 'defListTerm');
}

function namesIn(text: string, tree: Root, { isName }: RemarkSpecOptions): Set<string> {
  const labels = leavesOf(tree).flatMap(({ data }) => {
    const { links = [], labels: tangled = [] } = data?.candidates ?? {};
    const references = links.filter((link) => link.form === 'reference');
    const attached = isName ? [] : references.filter(({ start }) => isAttached(text, start));
    return [
      ...references.filter((link) => !attached.includes(link)).map(({ label }) => label),
      ...tangled.filter((label) => !attached.some((link) => link.label === label)),
    ];
  });
  return new Set(labels.filter((label) => (isName ?? looksLikeName)(label)));
}

/** Whether a leaf has the same markup with its links by name, but for that in their labels. */
function keepsMarkup(named: Nodes, plain: Nodes): boolean {
  const labels = findNodes(named, 'linkReference')
    .filter(({ data }) => data?.byName)
    .map((link) => ({ start: link.data?.textEnd ?? 0, end: spanOf(link).end }));
  const markupOf = (leaf: Nodes): string => {
    const types: string[] = [];
    visit(leaf, (node) => {
      const { start, end } = spanOf(node);
      const isInLabel = labels.some((label) => label.start < start && end < label.end);
      if (node.type !== 'text' && !node.data?.byName && !isInLabel) types.push(node.type);
    });
    return types.join();
  };
  return markupOf(named) === markupOf(plain);
}

/** Gives nothing for a text that is past our limits. */
export function readChapter(text: string, options: RemarkSpecOptions): Chapter | undefined {
  const host = hostFor(options);
  const plain = parseOrRefuse(text, host);
  if (plain.refusal) return undefined;
  const names = namesIn(text, plain.tree, options);
  if (names.size === 0) return { tree: plain.tree, names };
  const { tree, refusal } = parseOrRefuse(text, host, names);
  if (refusal) return undefined;
  const plainLeaves = leavesOf(plain.tree);
  // A guess must not cost other markup, as it would cost the link in `[a [b] c](d.md)`.
  if (!options.isName)
    leavesOf(tree).forEach((leaf, index) => {
      const other = plainLeaves[index];
      if (other && !keepsMarkup(leaf, other)) Object.assign(leaf, other);
    });
  return { tree, names };
}
