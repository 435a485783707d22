import type { Heading as HeadingNode, Paragraph } from 'mdast';
import { visit } from 'unist-util-visit';
import type { Span } from '../base/span.js';
import { plainText, sourceOf, spanOf } from './nodes.js';

/** A heading, or with depth 0 the term of a definition list: the things that mdBook gives an id. */
export interface Heading extends Span {
  depth: number;
  text: string;
  /** The text under smart punctuation, where that changes the id. */
  smartText?: string;
  customId?: string;
  /** The labels of the footnotes that it cites, whose numbers end up in the id. */
  footnotes?: string[];
}

export interface Host {
  version: '0.4' | '0.5';
  smartPunctuation: boolean;
}

const ATTRIBUTES = /\s*\{([^{}<>\\\n]*)\}$/;

function smarten(text: string): string {
  return text.replace(/-{2,}/g, '–');
}

function titled(span: Span, depth: number, text: string, smartText: string): Heading {
  return { ...span, depth, text, ...(smartText !== text && { smartText }) };
}

export function headingOf(source: string, node: HeadingNode): Heading {
  const last = node.children.at(-1);
  const attributes =
    last?.type === 'text' ? ATTRIBUTES.exec(sourceOf(source, last))?.[1] : undefined;
  const strip = (text: string): string =>
    attributes === undefined ? text : text.replace(ATTRIBUTES, '');
  const heading = titled(
    spanOf(node),
    node.depth,
    strip(plainText(node)),
    strip(plainText(node, smarten)),
  );
  const customId = attributes?.split(/\s+/).findLast((word) => word.startsWith('#'));
  if (customId) heading.customId = customId.slice(1);
  visit(node, 'footnoteReference', (inner) => {
    (heading.footnotes ??= []).push(inner.label ?? inner.identifier);
  });
  return heading;
}

/** remark has no definition lists: a term is the text before a line that starts with `: `. */
export function termOf(paragraph: Paragraph, nextOpensDefinition: boolean): Heading | undefined {
  const hasDefinitionLine = paragraph.children.some(
    (child) => child.type === 'text' && /\n:[ \t]/.test(child.value),
  );
  if (!hasDefinitionLine && !nextOpensDefinition) return undefined;
  const term = (text: string): string => text.split(/\r?\n:[ \t]/, 1)[0] ?? '';
  const text = term(plainText(paragraph));
  return /^:[ \t]/.test(text)
    ? undefined
    : titled(spanOf(paragraph), 0, text, term(plainText(paragraph, smarten)));
}

function slug(text: string, { version }: Host): string {
  const lower =
    version === '0.5'
      ? text.trim().toLowerCase()
      : text
          .replace(/[<>&]/g, '')
          .trim()
          .replace(/^#+/, '')
          .trim()
          .replace(/[A-Z]+/g, (word) => word.toLowerCase());
  // Building the Unicode classes costs milliseconds, which most books need not pay.
  return /^[ -~]*$/.test(lower)
    ? lower.replace(/[^\w -]/g, '').replaceAll(' ', '-')
    : lower
        .replace(/[^\p{Alphabetic}\p{N}\p{White_Space}_-]/gu, '')
        .replace(/\p{White_Space}/gu, '-');
}

/** The id that mdBook gives each heading of one page. */
export function headingIds(
  headings: readonly Heading[],
  host: Host,
  footnoteNumber: (label: string) => number | undefined,
): Map<Heading, string> {
  const ids = new Map<Heading, string>();
  const taken = new Set<string>();
  const uses = new Map<string, number>();
  for (const heading of headings) {
    if (heading.depth === 0 && host.version === '0.4') continue;
    if (heading.customId !== undefined) {
      ids.set(heading, heading.customId);
      continue;
    }
    const text = (host.smartPunctuation && heading.smartText) || heading.text;
    const base = slug(text + (heading.footnotes?.map(footnoteNumber).join('') ?? ''), host);
    const numbered = (count: number): string => (count === 0 ? base : `${base}-${count}`);
    let count = uses.get(base) ?? 0;
    while (host.version === '0.5' && taken.has(numbered(count))) count++;
    uses.set(base, count + 1);
    taken.add(numbered(count));
    ids.set(heading, numbered(count));
  }
  return ids;
}
