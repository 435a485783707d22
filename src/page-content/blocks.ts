// Reads a page's tree into blocks. They depend on that page alone.
import type { Code, Nodes, TableRow } from 'mdast';
import { type Cache, remember } from '../base/cache.js';
import { isWithin, type Span } from '../base/span.js';
import { findNodes, isTightList, plainText, spanOf } from '../markdown/nodes.js';
import type { Facts } from '../spec/facts.js';
import type { Page } from '../spec/page.js';
import type { Block, CodeBlock, Content, Foreign } from './model.js';
import { linksIn, RunReader } from './runs.js';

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
  return source
    .slice(end, spanOf(row).end)
    .replace(/[|\s]+/g, ' ')
    .trim();
}

/** What a grammar block cannot read, it shows as code. */
export function drawnGrammars({ grammars }: Facts): Span[] {
  return grammars.filter(
    ({ errors, productions }) => errors.length === 0 && productions.length > 0,
  );
}

function readBlocks(page: Page): Block[] {
  const reader = new RunReader(page);
  const drawn = drawnGrammars(page.facts);
  const readAll = (nodes: readonly Nodes[]): Block[] =>
    reader.within(() => nodes.map(read).filter((block) => block !== undefined));

  const readCode = (node: Code): CodeBlock => ({
    kind: isWithin(drawn, spanOf(node).start) ? 'grammar' : 'code',
    ...spanOf(node),
    info: [node.lang, node.meta].filter(Boolean).join(' '),
    text: node.value.replaceAll('\r\n', '\n'),
    links: linksIn(page, node).map(({ start }) => start),
    definitions: labelsInFence(node).flatMap((label) => page.definition(label)?.destination ?? []),
  });

  const read = (node: Nodes): Block | undefined => {
    const { start, end } = spanOf(node);
    const inside = (nodes: readonly Nodes[]): Span & { children: Block[] } => ({
      start,
      end,
      children: readAll(nodes),
    });
    switch (node.type) {
      case 'code':
        return readCode(node);
      case 'ruleMarker':
        return { kind: node.type, start, end, id: node.id };
      case 'thematicBreak':
        return { kind: node.type, start, end };
      case 'html':
      case 'frontMatter':
      case 'paragraph':
        return { kind: node.type, start, end, runs: reader.read(node) };
      case 'tableCell':
        return { kind: 'cell', start, end, runs: reader.read(node) };
      case 'defListTerm':
        return { kind: 'term', start, end, runs: reader.read(node) };
      case 'heading': {
        const name = plainText(node).replace(/\s+/g, ' ');
        return { kind: node.type, start, end, runs: reader.read(node), depth: node.depth, name };
      }
      case 'blockquote': {
        const { admonition: name, bodyStart } = node.data ?? {};
        if (name === undefined) return { kind: 'quote', ...inside(node.children) };
        const runsOn = bodyStart !== undefined && node.children[1]?.type === 'paragraph';
        return { kind: 'box', name, runsOn, ...inside(node.children.slice(1)) };
      }
      case 'list': {
        const firstNumber = node.ordered ? (node.start ?? 1) : null;
        return { kind: 'list', firstNumber, tight: isTightList(node), ...inside(node.children) };
      }
      case 'listItem':
        return { kind: 'item', checked: node.checked ?? null, ...inside(node.children) };
      case 'defList':
        return { kind: 'definitions', tight: isTightList(node), ...inside(node.children) };
      case 'defListDescription':
        return { kind: 'description', ...inside(node.children) };
      case 'footnoteDefinition':
        return { kind: 'footnote', label: node.label ?? node.identifier, ...inside(node.children) };
      case 'table':
        return { kind: 'table', align: node.align ?? [], ...inside(node.children) };
      case 'tableRow': {
        const surplus = surplusCells(node, page.chapter.text);
        return { kind: 'row', surplus, ...inside(node.children) };
      }
      default:
        return undefined;
    }
  };
  return readAll(page.tree().children);
}

function readForeign(page: Page): Foreign[] {
  const { text } = page.chapter;
  if (text.search(FOREIGN) === -1) return [];
  const code = findNodes(page.tree(), 'code', 'inlineCode').map(spanOf);
  const found = foreignSpans(text, (offset) => isWithin(code, offset)).map(
    ({ start, end }): Foreign => {
      const typed = text.slice(start, end).replace(/\r\n?/g, '\n');
      return { kind: 'foreign', start, end, text: typed, links: [] };
    },
  );
  // Such a directive may bring in text that we cannot see, which may use any definition.
  if (!found.some((each) => /^\{\{\s*#/.test(each.text))) return found;
  const definitions = page.facts.links.filter((link) => link.form === 'definition');
  for (const { start, end, label } of definitions)
    found.push({ kind: 'foreign', start, end, text: label, links: [start] });
  return found;
}

export function contentOf(page: Page, cache: Cache): Content {
  return remember(cache, `content ${page.hash}`, () => ({
    blocks: readBlocks(page),
    foreign: readForeign(page),
  }));
}
