// Headings and terms, and the ids that mdBook gives them.
import type { Heading as HeadingNode, Html, Nodes, PhrasingContent } from 'mdast';
import type { Span } from '../base/span.js';
import type { Footnotes } from './footnotes.js';
import type { Host } from './host.js';
import { decode } from './labels.js';
import { isBareGeneric, linkOf } from './links.js';
import { plainText, sourceOf, spanOf } from './nodes.js';
import type { DefListTerm } from './syntax.js';

export type { Host };

/** A heading, or with depth 0 the term of a definition list: the things that mdBook gives an id. */
export interface Heading extends Span {
  depth: number;
  text: string;
  customId?: string;
  /** What mdBook makes an id of, if it makes one. A footnote's label stands between two NULs. */
  shown?: string;
}

const CITATION = /\0([^\0]*)\0/g;
const ESCAPE_OR_HYPHENS = /\\[^]|&#(?:0*45|x0*2d);|-+/gi;
/** 0.4 finds headings in the finished page, so it takes these too. */
const RAW_HEADING = /<h(\d)( id="[^"]+")?(?: class="[^"]+")?>(.{0,1000}?)<\/h\d>/g;
const TAG_OR_ESCAPED = /<.*?>|&(?:lt|gt|amp|#39|quot);/g;

/** Makes dashes of the hyphens in `value` that stand two or more in a row, unescaped, in `typed`. */
function smarten(value: string, typed: string): string {
  const hyphens = Array.from(typed.matchAll(ESCAPE_OR_HYPHENS), ([found]) => {
    if (found.startsWith('--')) return '–'.repeat(found.length);
    return decode(found) === '-' ? '-' : '';
  }).join('');
  let count = 0;
  return value.replaceAll('-', () => hyphens.charAt(count++));
}

function shownText(source: string, node: Nodes, host: Host): string {
  switch (node.type) {
    case 'text':
    case 'mathSpan': {
      const value = (node.type === 'text' ? node.value : decode(node.value)).replaceAll('\r', '');
      const hasDashes = host.smartPunctuation && value.includes('--');
      return hasDashes ? smarten(value, sourceOf(source, node)) : value;
    }
    case 'inlineCode':
      return node.value.replace(/[\r\n]/g, ' ');
    case 'footnoteReference':
      return `\0${node.label ?? node.identifier}\0`;
    case 'break':
      return host.version === '0.4' ? '\n' : '';
    case 'html':
      return host.version === '0.4' && node.value.includes('\n') ? '\n' : '';
    case 'link':
      if (source[spanOf(node).start] === '<') return plainText(node);
  }
  if (!('children' in node)) return '';
  const keepsTags =
    node.type === 'linkReference' && node.data?.byName && isBareGeneric(linkOf(source, node));
  const partOf = (child: PhrasingContent, index: number): string => {
    if (keepsTags && child.type === 'html') return child.value;
    // 0.5 keeps two citations apart.
    const isSecond =
      child.type === 'footnoteReference' && node.children[index - 1]?.type === child.type;
    return (isSecond && host.version === '0.5' ? ' ' : '') + shownText(source, child, host);
  };
  return (node.children as PhrasingContent[]).map(partOf).join('');
}

/** `lastText` is where a transform last wrote a paragraph, which takes a checkbox that is waiting. */
export function headingOf(
  source: string,
  node: HeadingNode | DefListTerm,
  host: Host,
  lastText = -1,
): Heading {
  const last = node.children.at(-1);
  const typed = last?.type === 'headingAttributes' ? last.value.trim().slice(1, -1) : '';
  const words = typed.split(/[ \t\f]+/).filter(({ length }) => length > 1);
  const idPairs = words.filter((word) => /^id(?:=|$)/.test(word));
  const customId =
    words.findLast((word) => word[0] === '#')?.slice(1) ??
    idPairs.at(host.version === '0.4' ? 0 : -1)?.slice('id='.length);
  const shown = shownText(source, node, host);
  const hasCheckbox = (node.data?.checkbox ?? -1) > lastText;
  const isMissed =
    host.version === '0.4' &&
    (shown.includes('\n') || hasCheckbox || words.some((word) => !/^[#.]/.test(word)));
  return {
    ...spanOf(node),
    depth: node.type === 'heading' ? node.depth : 0,
    text: plainText(node),
    ...(customId === undefined ? !isMissed && { shown } : { customId }),
  };
}

/** The headings in raw HTML that get an id. */
export function rawHeadings(source: string, node: Html, { version }: Host): Heading[] {
  if (version !== '0.4' || !node.value.includes('<h')) return [];
  // In a paragraph, the node is the opening tag alone.
  const { end } = spanOf(node);
  const rest = /^<[^<]*$/.test(node.value) ? source.slice(end, end + 1000) : '';
  return Array.from((node.value + rest).matchAll(RAW_HEADING))
    .filter(({ 2: id, index }) => id === undefined && index < node.value.length)
    .map(([, depth, , inner = '']) => {
      const text = inner.replace(TAG_OR_ESCAPED, '');
      return { ...spanOf(node), depth: Number(depth), text, shown: text };
    });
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

/** The id that mdBook gives each heading that is on the page. */
export function headingIds(
  headings: readonly Heading[],
  host: Host,
  footnotes: Footnotes,
): Map<Heading, string> {
  const fates = headings.map((heading) => [heading, footnotes.fateAt(heading.start)] as const);
  // 0.4 numbers repeats on the finished page, where the footnotes come last.
  if (host.version === '0.4') fates.sort(([, a], [, b]) => (Number(a) || 0) - (Number(b) || 0));
  const ids = new Map<Heading, string>();
  const taken = new Set<string>();
  const uses = new Map<string, number>();
  const unique = (shown: string): string => {
    const text = shown.replace(CITATION, (_, label: string) => String(footnotes.mark(label) ?? ''));
    const base = slug(text, host) || (host.isAfter054 ? 'section' : '');
    const numbered = (count: number): string => (count === 0 ? base : `${base}-${count}`);
    let count = uses.get(base) ?? 0;
    while (host.version === '0.5' && taken.has(numbered(count))) count++;
    uses.set(base, count + 1);
    taken.add(numbered(count));
    return numbered(count);
  };
  for (const [heading, fate] of fates) {
    if (fate === 'dropped') continue;
    const id = heading.shown === undefined ? heading.customId : unique(heading.shown);
    if (id !== undefined && fate !== 'hidden') ids.set(heading, id);
  }
  return ids;
}
