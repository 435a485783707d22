// What a reader gets from one page, as a list of blocks. It depends on that page alone.
import type { Code, Nodes, TableRow } from 'mdast';
import { visit } from 'unist-util-visit';
import { rememberFor, type Reuse } from '../base/cache.js';
import { isWithin, type Span } from '../base/span.js';
import { isTightList, spanOf } from '../markdown/nodes.js';
import type { Facts } from '../spec/facts.js';
import type { Page } from '../spec/page.js';
import { inlineWriter, mark, type SmartPunctuation } from './inline.js';

/** A leaf, or the start or end of a container. Two blocks look the same if their kinds and texts are equal. */
export interface Block extends Span {
  /** The type of its node, `end`, `box`, `grammar`, or `foreign` for what another tool may read. */
  kind: string;
  text: string;
  /** Where its links start, in order. Where they lead depends on the book, and is compared apart. */
  links: number[];
}

/** Math and the directives of other tools, which count whatever `book.toml` says. */
const FOREIGN = new RegExp(
  [
    // Within a paragraph, or else from a line that starts with it: two stray `$$` enclose nothing.
    /\$\$(?:(?!\n[ \t>]*\r?\n)[^]){1,10000}?\$\$/,
    /\$\$(?<=^[ \t>]*..)[^]{1,10000}?\$\$(?=\s*$)/,
    /\\\\\[[^]{1,10000}?\\\\\]/,
    /\\\\\(.{1,1000}?\\\\\)/,
    /\\begin\{([\w*]+)\}[^]{1,10000}?\\end\{\1\}/,
    /\{\{[^{}]{1,1000}\}\}|\{%[^{}]{1,1000}%\}/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);
const LABEL = /\[([^[\]]{1,999})\]/g;
/** In any other fence, a preprocessor may find Markdown. */
const PLAIN_FENCE = /^(?:rust|text|grammar)\b/;

function fold(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').trim();
}

/** The text that belongs to other tools, outside code. */
export function foreignSpans(text: string, isCode: (offset: number) => boolean): Span[] {
  const spans: Span[] = [];
  const pattern = new RegExp(FOREIGN);
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    if (isCode(found.index)) pattern.lastIndex = found.index + 1;
    else spans.push({ start: found.index, end: pattern.lastIndex });
  }
  return spans;
}

/** The labels that a fence would use if a preprocessor made Markdown of it. */
export function labelsInFence({ lang, value }: Code): string[] {
  return !lang || PLAIN_FENCE.test(lang)
    ? []
    : Array.from(value.matchAll(LABEL), ([, label = '']) => label);
}

/** mdBook drops the cells that the head has no column for, but they are the author's words. */
function surplusCells(row: TableRow, source: string): string {
  const end = Math.max(spanOf(row).start, ...row.children.map((cell) => spanOf(cell).end));
  return fold(source.slice(end, spanOf(row).end).replaceAll('|', ' '));
}

function containerText(node: Nodes, source: string): string {
  if (node.type === 'tableRow') return surplusCells(node, source);
  if (node.type === 'list') return `${node.ordered ? node.start : '-'} ${isTightList(node)}`;
  if (node.type === 'defList') return `${isTightList(node)}`;
  if (node.type === 'listItem') return `${node.checked}`;
  if (node.type === 'table') return `${node.align}`;
  return node.type === 'footnoteDefinition' ? `${node.label}` : '';
}

/** What a grammar block cannot read, it shows as code. */
export function drawnGrammars({ grammars }: Facts): Span[] {
  return grammars.filter(
    ({ errors, productions }) => errors.length === 0 && productions.length > 0,
  );
}

function readBlocks(page: Page, smart: SmartPunctuation): Block[] {
  const { write, within, linksIn } = inlineWriter(page, smart);
  const blocks: Block[] = [];
  const drawn = drawnGrammars(page.facts);
  const add = (kind: string, span: Span, text: string, links: number[] = []): void =>
    void blocks.push({ kind, ...span, text, links });

  const addCode = (node: Code): void => {
    const info = fold(`${node.lang ?? ''} ${node.meta ?? ''}`);
    const body = node.value.replace(/\r\n?/g, '\n');
    const isGrammar = isWithin(drawn, spanOf(node).start);
    const definitions = labelsInFence(node).flatMap(
      (label) => page.definition(label)?.destination ?? [],
    );
    const text = [info, isGrammar ? body.replace(/ +$/gm, '') : body, ...definitions].join(
      mark(''),
    );
    add(
      isGrammar ? 'grammar' : 'code',
      spanOf(node),
      text,
      linksIn(node).map(({ start }) => start),
    );
  };

  const addInline = (node: Nodes): void => {
    const { text, links } = write(node);
    add(
      node.type === 'heading' ? `heading${node.depth}` : node.type,
      spanOf(node),
      fold(text),
      links,
    );
  };

  const addNode = (node: Nodes): void => {
    const { start, end } = spanOf(node);
    switch (node.type) {
      case 'definition':
        return;
      case 'code':
        return addCode(node);
      case 'ruleMarker':
        return add(node.type, { start, end }, node.id);
      case 'thematicBreak':
        return add(node.type, { start, end }, '');
      case 'html':
      case 'frontMatter':
      case 'paragraph':
      case 'heading':
      case 'tableCell':
      case 'defListTerm':
        return addInline(node);
    }
    const box = node.data?.admonition;
    add(
      box ? 'box' : node.type,
      { start, end: start },
      box?.toUpperCase() ?? containerText(node, page.chapter.text),
    );
    if ('children' in node) within(() => node.children.slice(box ? 1 : 0).forEach(addNode));
    add('end', { start: end, end }, '');
  };
  page.tree().children.forEach(addNode);

  const { text } = page.chapter;
  const code: Span[] = [];
  if (text.search(FOREIGN) !== -1)
    visit(page.tree(), ['code', 'inlineCode'], (node) => void code.push(spanOf(node)));
  for (const span of foreignSpans(text, (offset) => isWithin(code, offset)))
    add('foreign', span, text.slice(span.start, span.end).replace(/\r\n?/g, '\n'));
  // Such a directive may bring in text that we cannot see, which may use any definition.
  const isOpen = blocks.some((block) => block.kind === 'foreign' && /^\{\{\s*#/.test(block.text));
  for (const link of isOpen ? page.facts.links : [])
    if (link.form === 'definition')
      add('foreign', { start: link.start, end: link.end }, link.label, [link.start]);
  return blocks;
}

export function blocksOf(page: Page, smart: SmartPunctuation, reuse: Reuse): Block[] {
  return rememberFor(reuse, page, `blocks ${page.hash} ${smart}`, () => readBlocks(page, smart));
}
