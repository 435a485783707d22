// Finds the sections that the guide's template for attributes applies to.
import type { Heading, RootContent } from 'mdast';
import { sourceOf } from '../../markdown/nodes.js';
import type { RuleMarker } from '../../markdown/syntax.js';
import type { Chapter, Clause } from '../lint.js';
import { isShown, lastComponent } from './neighbours.js';

export const TEMPLATE_MARK = '<!-- template:attributes -->';
const MARK = /^<!--\s*template:attributes\s*-->/;
const TITLE = /^#* *The `(?:#!?\[)?([\w:]+)\]?` attribute *(?:\{.*\})?$/m;

const INTRO = /^The\s+[*_]`([\w:]+)`\s+\[?attribute\b/;

export interface AttributeSection {
  heading: Heading;
  marker: RuleMarker;
  /** From the heading or the intro or, failing that, the id. */
  name: string;
  marked: boolean;
  clauses: Clause[];
}

function isMarked({ sibling }: Chapter, heading: Heading): boolean {
  for (let distance = -1; ; distance--) {
    const node = sibling(heading, distance) as RootContent | undefined;
    if (node?.type === 'html' && MARK.test(node.value)) return true;
    if (!node || (node.type !== 'ruleMarker' && isShown(node))) return false;
  }
}

/** Those that have a rule, and the template's mark, title or opening. */
export function attributeSections(context: Chapter): AttributeSection[] {
  if (!context.text.includes('attribute')) return [];
  return context.sections().flatMap(({ heading, marker, clauses }) => {
    if (!heading || !marker) return [];
    const opening = clauses[0]?.blocks[0];
    const title =
      TITLE.exec(sourceOf(context.text, heading))?.[1] ??
      (opening && INTRO.exec(sourceOf(context.text, opening))?.[1]);
    const marked = isMarked(context, heading);
    const name = title ?? lastComponent(marker.id);
    return title || marked ? { heading, marker, name, marked, clauses } : [];
  });
}
