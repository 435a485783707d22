// The links of a chapter, as plain data with their places.
import type { Definition, Image, ImageReference, Link as LinkNode, LinkReference } from 'mdast';
import type { Span } from '../base/span.js';
import { labelKey, tidyLabel } from './labels.js';
import { spanOf } from './nodes.js';

export { labelKey };

interface LinkBase extends Span {
  image?: true;
  /** In a suffix, prose or comment of a grammar block, which is rendered apart from the rest. */
  inGrammar?: true;
}

interface Destination {
  destination: string;
  destinationSpan: Span;
}

/** `[text][label]`, `[label][]` or `[label]`, whether or not anything defines the label. */
export type Reference = LinkBase & { form: 'reference'; label: string; textEnd: number };
export type LinkDefinition = LinkBase & Destination & { form: 'definition'; label: string };
export type InlineLink = LinkBase & Destination & { form: 'inline'; textEnd: number };
export type Link =
  | Reference
  | LinkDefinition
  | InlineLink
  | (LinkBase & Destination & { form: 'autolink' | 'html' });

export interface FootnoteMention extends Span {
  label: string;
}

/** Brackets that the chapter has no definition for. */
export interface Candidates {
  links: Link[];
  footnotes: FootnoteMention[];
  /** The labels which, should the book define them, change more than their own brackets. */
  labels: string[];
}

/** The source between two offsets as one line, without the quote marks of its containers. */
function unwrapped(text: string, start: number, end: number): string {
  return text.slice(start, end).replace(/\r?\n[ \t>]*/g, ' ');
}

/** The text of a link as typed, without its brackets. */
export function linkText(text: string, link: Reference | InlineLink): string {
  return unwrapped(text, link.start + (link.image ? 2 : 1), link.textEnd);
}

/** As typed, with its quotes. Empty if it has none. */
export function definitionTitle(text: string, { destinationSpan, end }: LinkDefinition): string {
  return text.slice(destinationSpan.end, end).trim();
}

/** Whether its text is its label, and has angle brackets outside code, as in `[Vec<T>]`. */
export function isBareGeneric(link: Link): link is Reference {
  const isOwnLabel = link.form === 'reference' && link.end - link.textEnd <= '][]'.length;
  return isOwnLabel && link.label.includes('<') && !link.label.includes('`');
}

export function linkOf(
  text: string,
  node: LinkNode | Image | LinkReference | ImageReference | Definition,
): Link {
  const { start, end } = spanOf(node);
  const image = node.type === 'image' || node.type === 'imageReference';
  const marked = (link: Link): Link => (image ? { ...link, image } : link);
  const textEnd = node.data?.textEnd ?? end - 1;
  if (!('url' in node)) {
    const [from, to] =
      node.referenceType === 'full'
        ? [text.indexOf('[', textEnd) + 1, end - 1]
        : [start + (image ? 2 : 1), textEnd];
    const typed = tidyLabel(unwrapped(text, from, to));
    // In a table, the label that counts has a pipe where an escaped one is typed.
    const label = labelKey(typed) === node.identifier ? typed : typed.replaceAll('\\|', '|');
    return marked({ form: 'reference', start, end, textEnd, label });
  }
  const destination = node.url;
  const destinationSpan = node.data?.destinationSpan ?? { start: end - 1, end: end - 1 };
  if (node.type === 'definition') {
    const label = unwrapped(text, start + 1, text.lastIndexOf(']:', destinationSpan.start)).trim();
    return { form: 'definition', label, start, end, destination, destinationSpan };
  }
  if (text[start] === '<') return { form: 'autolink', start, end, destination, destinationSpan };
  return marked({ form: 'inline', textEnd, start, end, destination, destinationSpan });
}

/** Whether a bare `[label]` that ends here would be read as the start of something else. */
export function wouldFuse(text: string, end: number): boolean {
  return /[[(:]/.test(text.charAt(end));
}
