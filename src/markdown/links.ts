import type {
  Definition,
  Image,
  ImageReference,
  Link as LinkNode,
  LinkReference,
  Nodes,
} from 'mdast';
import { normalizeIdentifier } from 'micromark-util-normalize-identifier';
import type { Span } from '../base/span.js';
import { eachNode, spanOf } from './nodes.js';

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

/** Two labels match when their keys are equal. */
export function labelKey(label: string): string {
  const isPlain = /^[!-~]+(?: [!-~]+)*$/.test(label);
  return (isPlain ? label : normalizeIdentifier(label)).toLowerCase();
}

/** The source between two offsets as one line, without the quote marks of its containers. */
function unwrapped(text: string, start: number, end: number): string {
  return text.slice(start, end).replace(/\r?\n[ \t>]*/g, ' ');
}

/** The text of a link as typed, without its brackets. */
export function linkText(text: string, link: Reference | InlineLink): string {
  return unwrapped(text, link.start + (link.image ? 2 : 1), link.textEnd);
}

function reference(text: string, span: Span, textEnd: number, image: boolean): Reference {
  const link: Reference = {
    form: 'reference',
    ...span,
    textEnd,
    label: '',
    ...(image && { image }),
  };
  const hasLabel = span.end - textEnd > '][]'.length;
  link.label = (
    hasLabel ? unwrapped(text, textEnd + 2, span.end - 1) : linkText(text, link)
  ).trim();
  return link;
}

export function linkOf(
  text: string,
  node: LinkNode | Image | LinkReference | ImageReference | Definition,
): Link {
  const span = spanOf(node);
  const image = node.type === 'image' || node.type === 'imageReference';
  const textEnd = node.data?.textEnd ?? span.end - 1;
  if (!('url' in node)) return reference(text, span, textEnd, image);
  const destinationSpan = node.data?.destinationSpan ?? { start: span.end - 1, end: span.end - 1 };
  const common = { ...span, destination: node.url, destinationSpan };
  if (node.type === 'definition') {
    const label = unwrapped(
      text,
      span.start + 1,
      text.lastIndexOf(']:', destinationSpan.start),
    ).trim();
    return { form: 'definition', label, ...common };
  }
  if (text[span.start] === '<') return { form: 'autolink', ...common };
  return { form: 'inline', textEnd, ...common, ...(image && { image }) };
}

/** CommonMark's limit. */
const MAX_LABEL = 999;
const LABEL_NEXT = /\[(?:\\.|[^[\]\\]){0,999}\]/y;
/** `(Result<T, S>)`: its space keeps it from being a destination, but the author means one. */
const GENERIC_DESTINATION_NEXT = /\(([\w:@]{1,200}<[^\n`]{0,500}?>[\w:#!.-]{0,200}(?:\(\))?)\)/y;

export interface Candidates {
  links: Link[];
  footnotes: FootnoteMention[];
}

/** Finds, in the text of a paragraph, heading or cell, brackets that remark found no definition for. */
export function findCandidates(text: string, block: Nodes, found: Candidates): void {
  let openers: { start: number; image: boolean; nested: boolean }[] = [];
  let resume = 0;

  const close = (textEnd: number): void => {
    const opener = openers.pop();
    if (!opener) return;
    const { start, image, nested } = opener;
    const footnote = text[start + 1] === '^' && /^\[\^(\S+)$/.exec(text.slice(start, textEnd));
    if (footnote) {
      found.footnotes.push({ label: footnote[1] ?? '', start, end: textEnd + 1 });
      return;
    }
    const outer = { start: image ? start - 1 : start };
    LABEL_NEXT.lastIndex = GENERIC_DESTINATION_NEXT.lastIndex = textEnd + 1;
    const destination = image ? undefined : GENERIC_DESTINATION_NEXT.exec(text)?.[1];
    if (destination) {
      const destinationSpan = { start: textEnd + 2, end: textEnd + 2 + destination.length };
      resume = destinationSpan.end + 1;
      found.links.push({
        form: 'inline',
        ...outer,
        end: resume,
        textEnd,
        destination,
        destinationSpan,
      });
      return;
    }
    const next = LABEL_NEXT.exec(text)?.[0] ?? '';
    const label = next.startsWith('[^') || linkStarts.has(textEnd + 1) ? '' : next;
    if (label.length <= 2 && (nested || textEnd - start > MAX_LABEL)) return;
    resume = textEnd + 1 + label.length;
    const link = reference(text, { ...outer, end: resume }, textEnd, image);
    if (link.label !== '') found.links.push(link);
  };

  const linkStarts = new Set<number>();
  const leaves: Nodes[] = [];
  let linkEnd = 0;
  eachNode(block, (node) => {
    const { start, end } = spanOf(node);
    if (start < linkEnd) return;
    if (node.type === 'link' || node.type === 'linkReference') {
      linkStarts.add(start);
      linkEnd = end;
      leaves.push(node);
    } else if (node.type === 'text' && /[[\]]/.test(node.value)) leaves.push(node);
  });
  for (const node of leaves) {
    if (node.type !== 'text') {
      // A link cannot hold another.
      openers = [];
      continue;
    }
    const { start, end } = spanOf(node);
    for (const { 0: mark, index } of text.slice(start, end).matchAll(/\\.|!?\[|\]/g)) {
      const offset = start + index + mark.length - 1;
      if (offset < resume || mark.startsWith('\\')) continue;
      if (mark === ']') close(offset);
      else {
        const outer = openers.at(-1);
        if (outer) outer.nested = true;
        openers.push({ start: offset, image: mark === '![', nested: false });
      }
    }
  }
}
