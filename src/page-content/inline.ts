// Writes the inline content of a block as one text that is the same however it was typed.
import type { Nodes, Text } from 'mdast';
import { decodeString } from 'micromark-util-decode-string';
import { indexAtOrBefore } from '../base/span.js';
import { htmlTokens } from '../markdown/html.js';
import { labelKey, type Link } from '../markdown/links.js';
import { sourceOf, spanOf } from '../markdown/nodes.js';
import type { Page } from '../spec/page.js';

/** `undefined` when `book.toml` leaves it open, so that a page must be the same either way. */
export type SmartPunctuation = boolean | undefined;

/** Markup in a block's text. A chapter cannot hold NUL, so no words look like it. */
export function mark(name: string): string {
  return `\0${name}\0`;
}

export const MARK = /\0[^\0]*\0/g;

const LINE_ENDING = /(?:\r\n?|\n)([ \t>]*)/g;
const ESCAPE_OR_PUNCTUATION = /\\[!-/:-@[-`{-~]|&#?\w{1,31};|-{2,}|\.{3}|["']/g;
const PUNCTUATION = /-{2,}|\.{3}|["']/g;
const SMART: Readonly<Record<string, string>> = { '--': '–', '---': '—', '...': '…' };
const KEEPS_SPACES = new Set(['pre', 'script', 'style', 'textarea']);

export interface InlineWriter {
  /** The text of a block, and the start of each link in it. */
  write(block: Nodes): { text: string; links: number[] };
  /** Runs `writeContent` for the blocks in a quote, an item or another container. */
  within(writeContent: () => void): void;
  /** The links that start within a node. */
  linksIn(node: Nodes): Link[];
}

/** It must be given the blocks of a page in order, since raw HTML can stay open across them. */
export function inlineWriter(page: Page, smart: SmartPunctuation): InlineWriter {
  const { text: source } = page.chapter;
  const all = page.facts.links;
  // From the `]` that ends a link's text to its end. The tree has these as text where only we resolve them.
  const tails = all
    .filter((link) => 'textEnd' in link)
    .filter((link) => !link.inGrammar)
    .sort((a, b) => a.textEnd - b.textEnd);
  const tailAt = (offset: number): number => indexAtOrBefore(tails, offset, (link) => link.textEnd);
  const titles = new Map<string, string>();
  // The raw elements that keep white space and are still open, each with the containers around it.
  let open: { name: string; depth: number }[] = [];
  let depth = 0;
  let lineStarts: readonly number[] = [];

  const linksIn = (node: Nodes): Link[] => {
    const { start, end } = spanOf(node);
    const before = (offset: number): number =>
      indexAtOrBefore(all, offset - 1, (link) => link.start);
    return all.slice(before(start) + 1, before(end) + 1);
  };
  const titleOf = (label: string): string => {
    const key = labelKey(label);
    const definition = page.definition(label);
    if (definition && !titles.has(key))
      titles.set(key, source.slice(definition.destinationSpan.end, definition.end).trim());
    return titles.get(key) ?? '';
  };
  const spaced = (text: string): string =>
    open.length > 0 ? exact(text.replace(/\r\n?/g, '\n')) : text;
  const smarten = (typed: string): string =>
    smart === false ? typed : (smart && SMART[typed]) || mark('smart') + typed;
  /** Of the spaces and `>` that start a line and end at `end`, what is not the mark of a container. */
  const contentOf = (prefix: string, end: number): string => {
    const start = lineStarts[indexAtOrBefore(lineStarts, end, Number)] ?? 0;
    return start >= end - prefix.length ? source.slice(start, end) : '';
  };
  const decoded = (from: number, to: number): string =>
    source
      .slice(from, Math.max(from, to))
      .replace(
        LINE_ENDING,
        (whole, prefix: string, at: number) => `\n${contentOf(prefix, from + at + whole.length)}`,
      )
      .replaceAll('\0', '\uFFFD')
      .replace(ESCAPE_OR_PUNCTUATION, (typed) =>
        /^[\\&]/.test(typed) ? decodeString(typed) : smarten(typed),
      );

  const runningText = (node: Text, links: number[]): string => {
    const { start, end } = spanOf(node);
    const within = tails
      .slice(Math.max(0, tailAt(start)), tailAt(end - 1) + 1)
      .filter((link) => link.end > start);
    if (within.length === 0 && !/[\\&]/.test(sourceOf(source, node)))
      return node.value.replace(PUNCTUATION, smarten);
    let done = start;
    let result = '';
    for (const link of within) {
      if (link.textEnd >= start) {
        result += `${decoded(done, link.textEnd)}]${mark('link ')}`;
        links.push(link.start);
      }
      done = link.end;
    }
    return result + decoded(done, end);
  };

  const html = (node: Nodes & { type: 'html' }, links: number[]): string => {
    let keepsSpaces = open.length > 0;
    for (const token of htmlTokens(source, node)) {
      if (token.kind !== 'tag' || !KEEPS_SPACES.has(token.name)) continue;
      // mdBook ignores an end tag in another container than its start tag.
      if (!token.closing) open.push({ name: token.name, depth });
      else if (open.at(-1)?.name === token.name && open.at(-1)?.depth === depth) open.pop();
      keepsSpaces = true;
    }
    let text = node.value.replace(/\r\n?/g, '\n');
    let done = 0;
    for (const link of linksIn(node)) {
      const typed = source.slice(link.start, link.end);
      const at = typed === '' ? -1 : text.indexOf(typed, done);
      if (at === -1) continue;
      text = text.slice(0, at) + mark('link ') + text.slice(at + typed.length);
      done = at + mark('link ').length;
      links.push(link.start);
    }
    return keepsSpaces ? exact(text) : text;
  };

  const write = (node: Nodes, links: number[]): string => {
    const { start, end } = spanOf(node);
    const children = (): string =>
      'children' in node ? node.children.map((child) => write(child, links)).join('') : '';
    if (node.type === 'text') return spaced(runningText(node, links));
    const tail = tails[tailAt(start)];
    if (tail && tail.textEnd < start && end <= tail.end) return '';
    switch (node.type) {
      case 'link':
      case 'linkReference':
      case 'image':
      case 'imageReference': {
        const shown =
          'children' in node ? `[${children()}]` : `${mark('image')}[${node.alt ?? ''}]`;
        links.push(start);
        return (
          shown + mark(`link ${'url' in node ? (node.title ?? '') : titleOf(node.label ?? '')}`)
        );
      }
      case 'html':
        return html(node, links);
      case 'inlineCode':
        return mark(`code ${exact(node.value.replace(/\r\n?|\n/g, ' '))}`);
      case 'footnoteReference':
        return mark(`note ${node.label}`);
      case 'break':
        return mark('break');
      default:
        return 'value' in node
          ? mark(`${node.type} ${exact(node.value.trim().replace(/\r\n?/g, '\n'))}`)
          : mark(node.type) + children() + mark('end');
    }
  };
  return {
    write(block) {
      lineStarts = block.data?.lineStarts ?? [];
      const links: number[] = [];
      const content: readonly Nodes[] = 'children' in block ? block.children : [block];
      return { text: content.map((node) => write(node, links)).join(''), links };
    },
    within(writeContent) {
      depth++;
      writeContent();
      // A `pre` ends with its container. The others hold raw text, in which that end is no tag.
      if (open.every(({ name }) => name === 'pre')) open = open.filter((pre) => pre.depth < depth);
      depth--;
    },
    linksIn,
  };
}

/** A text whose white space outlasts the folding that a browser does to running text. */
function exact(text: string): string {
  return text.replace(/[% \t\n]/g, encodeURIComponent);
}
