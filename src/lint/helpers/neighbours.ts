// Helpers for lints: how markers, headings and blocks follow one another.
import type { Heading, RootContent } from 'mdast';
import { type Diagnosis, writing } from '../../base/diagnosis.js';
import { spanOf } from '../../markdown/nodes.js';
import type { RuleMarker } from '../../markdown/syntax.js';
import type { Chapter } from '../lint.js';

const EMPTY_ANCHOR = /^<\/(?:a|span)>$|^<(?:a|span) (?:id|name)=[^<>]*>$/;

/** Comments, definitions and empty anchors show nothing, so a marker labels what follows them. */
export function isShown(node: RootContent): boolean {
  if (node.type === 'paragraph')
    return !node.children.every((child) => child.type === 'html' && EMPTY_ANCHOR.test(child.value));
  return (
    node.type !== 'definition' &&
    node.type !== 'footnoteDefinition' &&
    !(node.type === 'html' && /^<!--[^]*-->$/.test(node.value.trim()))
  );
}

/** The nearest block that a reader sees after (1) or before (-1) a top-level one. */
export function shownNeighbour(
  { sibling }: Chapter,
  node: RootContent,
  step: 1 | -1,
): RootContent | undefined {
  for (let distance = step; ; distance += step) {
    const next = sibling(node, distance) as RootContent | undefined;
    if (!next || isShown(next)) return next;
  }
}

export function markerAbove(context: Chapter, node: RootContent): RuleMarker | undefined {
  const before = shownNeighbour(context, node, -1);
  return before?.type === 'ruleMarker' ? before : undefined;
}

/** The marker under a heading that has none, when it is the section's own and not its first paragraph's. */
export function markerBelow(context: Chapter, heading: Heading): RuleMarker | undefined {
  const marker = shownNeighbour(context, heading, 1);
  if (marker?.type !== 'ruleMarker' || markerAbove(context, heading)) return undefined;
  return shownNeighbour(context, marker, 1)?.type === 'ruleMarker' ? marker : undefined;
}

export function lastComponent(id: string): string {
  return id.slice(id.lastIndexOf('.') + 1);
}

export function withLastComponent(id: string, component: string): string {
  return id.slice(0, id.lastIndexOf('.') + 1) + component;
}

/** A message with the suggestion to give a marker another id. */
export function renaming(message: string, marker: RuleMarker, id: string): Diagnosis {
  return { message, suggestions: [writing(`r[${id}]`, spanOf(marker))] };
}

/** The end of an id that is its own: what comes from a rule in `ids`, or is the first component, is not. */
export function ownPart(id: string, ids: ReadonlySet<string>): string {
  let dot = id.lastIndexOf('.');
  while (dot > id.indexOf('.') && !ids.has(id.slice(0, dot))) dot = id.lastIndexOf('.', dot - 1);
  return id.slice(dot + 1);
}
