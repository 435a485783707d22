// A chapter as nested sections, and a section as the rules in it.
import type { RootContent } from 'mdast';
import { plainText } from '../../markdown/nodes.js';
import type { Chapter, Section } from '../lint.js';
import { isShown, markerAbove, markerBelow } from './neighbours.js';

/** In source order. */
export function sectionsOf(context: Chapter): Section[] {
  const blocks = context.tree.children.filter(isShown);
  const markers = new Map(
    blocks
      .filter((block) => block.type === 'heading')
      .map((heading) => [heading, markerAbove(context, heading) ?? markerBelow(context, heading)]),
  );
  const ofHeadings = new Set(markers.values());
  let section: Section = { heading: undefined, marker: undefined, parent: undefined, clauses: [] };
  const sections = [section];
  for (const block of blocks) {
    const clause = section.clauses.at(-1);
    if (block.type === 'heading') {
      let parent: Section | undefined = section;
      while (parent && (parent.heading?.depth ?? Infinity) >= block.depth) parent = parent.parent;
      section = { heading: block, marker: markers.get(block), parent, clauses: [] };
      sections.push(section);
    } else if (block.type === 'ruleMarker') {
      if (!ofHeadings.has(block)) section.clauses.push({ marker: block, blocks: [] });
    } else if (clause) clause.blocks.push(block);
    else section.clauses.push({ marker: undefined, blocks: [block] });
  }
  return sections;
}

/** The section and those that hold it, from the inside out. */
export function ancestry(section: Section | undefined): Section[] {
  return section ? [section, ...ancestry(section.parent)] : [];
}

export function isUnder(id: string, prefix: string): boolean {
  return id === prefix || id.startsWith(`${prefix}.`);
}

/** In a fence or, in the old style, in a quote. */
export function isGrammar(block: RootContent | undefined): boolean {
  if (block?.type === 'blockquote') return /^(?:Syntax|Lexer):?\n/.test(plainText(block));
  return block?.type === 'code' && /^grammar\b/.test(block.lang ?? '');
}
