// The text of each rule as a reader sees it, for the report and the export.
import type { Nodes, RootContent } from 'mdast';
import { decodeString } from 'micromark-util-decode-string';
import { type Cache, remember } from '../base/cache.js';
import { indexAtOrBefore, type Span } from '../base/span.js';
import { printFlat } from '../grammar/canonical.js';
import { joint } from '../markdown/joint.js';
import { plainText, spanOf } from '../markdown/nodes.js';
import type { Page } from './page.js';

/** The text of one rule, or the text under a heading that belongs to no rule. */
export interface Passage {
  rule?: string;
  /** The nearest heading at or above its start. */
  heading: string;
  start: number;
  /**
   * What a reader sees, written the same however the source is wrapped or its links are defined:
   * a line for each block. `LINK` and an index into the page's links follow the text of each link.
   */
  text: string;
}

/** remark replaces NUL in a chapter, so it cannot be the author's. */
export const LINK = /\0(\d+)\0/g;

export function passagesOf(page: Page, cache: Cache): Passage[] {
  return remember(cache, `passages ${page.hash}`, () => readPassages(page));
}

export function wordsOf({ text }: Passage): string {
  return text.replace(LINK, '');
}

function readPassages(page: Page): Passage[] {
  const write = blockWriter(page);
  let current: Passage = { heading: '', start: 0, text: '' };
  const passages = [current];
  const add = (passage: Passage, text: string): void => {
    passage.text += passage.text && text ? `\n${text}` : text;
  };
  const footnotes: (RootContent & { type: 'footnoteDefinition' })[] = [];
  for (const node of page.tree().children) {
    const { start } = spanOf(node);
    if (node.type === 'ruleMarker')
      passages.push((current = { rule: node.id, heading: current.heading, start, text: '' }));
    else if (node.type === 'footnoteDefinition') footnotes.push(node);
    else {
      if (node.type === 'heading') {
        if (current.rule === undefined || current.text !== '')
          passages.push((current = { heading: '', start, text: '' }));
        current.heading = plainText(node).replace(/\s+/g, ' ');
      }
      add(current, write(node, ''));
    }
  }
  // A footnote goes with the text that first cites it, wherever it is defined.
  const citedAt = (node: (typeof footnotes)[number]): number =>
    page.firstCitation(node.label ?? node.identifier) ?? spanOf(node).start;
  for (const node of footnotes.toSorted((a, b) => citedAt(a) - citedAt(b))) {
    add(
      passages[indexAtOrBefore(passages, citedAt(node), ({ start }) => start)] ?? current,
      write(node, ''),
    );
  }
  return passages.filter(({ rule, text }) => rule !== undefined || text !== '');
}

function oneLine(text: string): string {
  return text
    .replace(/\r?\n/g, (ending, at: number) =>
      joint(
        text.slice(Math.max(0, at - 2), at),
        text.slice(at + ending.length, at + ending.length + 2),
      ),
    )
    .replace(/[ \t]+/g, ' ')
    .trim();
}

function blockWriter(page: Page): (node: Nodes, prefix: string) => string {
  const { text: source } = page.chapter;
  const { links, grammars } = page.facts;
  const indexes = new Map(links.map(({ start }, index) => [start, index]));
  const blocks = new Map(grammars.map((block) => [block.start, block]));
  const mark = (start: number): string => (indexes.has(start) ? `\0${indexes.get(start)}\0` : '');
  // From the `]` that ends a link's text to the end of the link: the part that no reader sees.
  const tails = links
    .flatMap((link) =>
      'textEnd' in link && !link.inGrammar
        ? [{ start: link.textEnd, end: link.end, link: link.start }]
        : [],
    )
    .sort((a, b) => a.start - b.start);
  const tailAt = (offset: number): number => indexAtOrBefore(tails, offset, ({ start }) => start);

  /** Brackets that only we resolve are still text to remark, label and all. */
  const runningText = (value: string, { start, end }: Span): string => {
    const within = tails
      .slice(Math.max(0, tailAt(start)), tailAt(end - 1) + 1)
      .filter((tail) => tail.end > start);
    if (within.length === 0) return value;
    const decoded = (from: number, to: number): string =>
      decodeString(
        source.slice(from, Math.max(from, to)).replace(/[ \t]*\r?\n[ \t>]*/g, '\n'),
      ).replaceAll('\0', '\uFFFD');
    let done = start;
    let result = '';
    for (const tail of within) {
      if (tail.start >= start) result += `${decoded(done, tail.start)}]${mark(tail.link)}`;
      done = tail.end;
    }
    return result + decoded(done, end);
  };

  const inline = (node: Nodes): string => {
    const span = spanOf(node);
    const children = (): string => ('children' in node ? node.children.map(inline).join('') : '');
    const tail = tails[tailAt(span.start)];
    if (node.type === 'text') return runningText(node.value, span);
    if (tail && tail.start < span.start && span.end <= tail.end) return '';
    if (node.type === 'inlineCode') return `\`${node.value.replace(/\r?\n/g, ' ')}\``;
    if (node.type === 'link' || node.type === 'linkReference')
      return `[${children()}]${mark(span.start)}`;
    if (node.type === 'image' || node.type === 'imageReference')
      return `![${node.alt ?? ''}]${mark(span.start)}`;
    if (node.type === 'footnoteReference') return `[^${node.identifier}]`;
    if (node.type === 'html') return node.value.replace(/<!--[^]*?-->/g, '');
    if ('value' in node) return node.value;
    if (node.type === 'break') return ' \\ ';
    const fence = { emphasis: '*', strong: '**', delete: '~~' }[node.type as string] ?? '';
    return fence + children() + fence;
  };

  const block = (node: Nodes, prefix: string): string => {
    const lines = (children: readonly Nodes[], lead: string): string =>
      children
        .map((child) => block(child, lead))
        .filter(Boolean)
        .join('\n');
    switch (node.type) {
      case 'definition':
        return '';
      case 'blockquote': {
        const text = lines(node.children, `${prefix}> `);
        const runsOn = node.data?.bodyStart !== undefined && node.children[1]?.type === 'paragraph';
        return runsOn ? text.replace(`\n${prefix}> `, ' ') : text;
      }
      case 'defList':
        return lines(node.children, prefix);
      case 'defListDescription':
        return `${prefix}: ${lines(node.children, `${prefix}  `).slice(prefix.length + 2)}`;
      case 'footnoteDefinition':
        return lines(node.children, `${prefix}[^${node.identifier}]: `);
      case 'list':
        return node.children
          .map((item, index) => {
            const bullet = `${node.ordered ? `${(node.start ?? 1) + index}.` : '-'} ${item.checked == null ? '' : item.checked ? '[x] ' : '[ ] '}`;
            return `${prefix}${bullet}${lines(item.children, `${prefix}  `).slice(prefix.length + 2)}`;
          })
          .join('\n');
      case 'table':
        return node.children
          .map(
            (row) =>
              `${prefix}| ${row.children.map((cell) => oneLine(inline(cell))).join(' | ')} |`,
          )
          .join('\n');
      case 'thematicBreak':
        return `${prefix}---`;
      case 'code': {
        const grammar = blocks.get(spanOf(node).start);
        const productions = grammar?.productions.map(
          ({ comments, root, name, body }) =>
            `${comments.map(({ text }) => `// ${text}\n`).join('')}${root ? '@root ' : ''}${name} -> ${printFlat(body)}`,
        );
        const targets = grammar
          ? links
              .filter(
                (link) => link.inGrammar && link.start > grammar.start && link.end < grammar.end,
              )
              .map(({ start }) => mark(start))
          : [];
        const body = productions?.length
          ? productions.join('\n')
          : node.value.replace(/\r\n/g, '\n');
        return `${prefix}\`\`\`${[node.lang, node.meta].filter(Boolean).join(' ')}\n${body}\n\`\`\`${targets.join('')}`;
      }
      default: {
        const text = oneLine(inline(node));
        return (
          text && `${prefix}${node.type === 'heading' ? `${'#'.repeat(node.depth)} ` : ''}${text}`
        );
      }
    }
  };
  return block;
}
