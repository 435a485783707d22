// Writes a report as one web page, with diagrams.
import { groupBy } from '../../base/collections.js';
import { escapeHtml } from '../../base/escape.js';
import type { Production } from '../../grammar/ast.js';
import { changedParts } from '../../grammar/changed-parts.js';
import { parseGrammar } from '../../grammar/parse.js';
import { DIAGRAM_CSS, drawDiagram } from '../../grammar/railroad/index.js';
import type { CodeLine } from '../line-diff.js';
import type { ProductionChange } from '../types.js';
import {
  type Block,
  type Document,
  type Entry,
  gridOf,
  type Inline,
  type Section,
} from './document.js';
import { type Element, nested } from './nesting.js';

/** What is taller than about this many lines of text is folded. */
const MAX_LINES = { entry: 60, section: 200 } as const;
const LINE_LENGTH = 100;
const DIAGRAM_LINES = 8;

const CSS = `
:root { color-scheme: light dark; --line: #8885; --old: #d1242f2e; --new: #1f9d4533; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; }
h2 { font-size: 1.2rem; margin-top: 2.5rem; }
small { font-weight: normal; background: var(--old); border-radius: 1em; padding: 0.1em 0.6em; }
article { border-top: 1px solid var(--line); display: flow-root; }
article article { margin-left: 1rem; }
summary { cursor: pointer; padding: 0.35rem 0; }
.published { float: right; margin: 0.7rem 0 0 1rem; font-size: 0.875rem; }
code, pre { font: 0.875rem/1.5 ui-monospace, monospace; overflow-wrap: anywhere; }
:not(pre) > code { background: #8882; border-radius: 0.25em; padding: 0.1em 0.3em; }
pre { white-space: pre-wrap; margin: 0.75rem 0; padding: 0.5rem; background: #8881; border-radius: 0.25em; }
pre.diff > * { display: block; min-height: 1.5em; padding-left: 2ch; text-indent: -2ch; text-decoration: none; }
pre.diff > ::before { content: '  '; }
pre.diff > ins::before { content: '+ '; }
pre.diff > del::before { content: '- '; }
pre.diff > .gap, pre.diff > .title { opacity: 0.7; }
blockquote { margin: 0.75rem 0; padding: 0 1rem; border-left: 3px solid var(--line); overflow-x: auto; }
blockquote.added { border-color: #1f9d45; }
blockquote.removed { border-color: #d1242f; }
blockquote.removed del { background: none; text-decoration: none; opacity: 0.75; }
p, ul { margin: 0.6rem 0; }
li > p, li > ul { margin: 0.15rem 0; }
table { border-collapse: collapse; margin: 0.75rem 0; }
th, td { border: 1px solid var(--line); padding: 0.2em 0.6em; text-align: left; }
del { background: var(--old); }
ins { background: var(--new); text-decoration: none; }
p ins, td ins, th ins { box-shadow: 0 1px #1f9d45; }
.diagrams { display: flex; flex-wrap: wrap; gap: 0 1.5rem; }
figure { margin: 0.75rem 0; max-width: calc(100% - 1.25rem); padding-left: 1rem; border-left: 3px solid; }
figure.before { border-color: #d1242f; }
figure.after { border-color: #1f9d45; }
figcaption { font-size: 0.875rem; font-weight: 600; }
`;

function element(tag: string, html: string): string {
  return `<${tag}>${html}</${tag}>`;
}

function phrases(content: readonly Inline[]): string {
  return nested(content).map(phrase).join('');
}

function phrase(inline: Element | Inline): string {
  if (typeof inline === 'string') return escapeHtml(inline);
  if ('tag' in inline) return element(inline.tag, inline.children.map(phrase).join(''));
  if ('strong' in inline) return element('strong', escapeHtml(inline.strong));
  if ('change' in inline) {
    if (inline.kind === 'break') return `${inline.text}<br>`;
    return phrase(inline.kind === 'code' ? { code: inline.text } : inline.text);
  }
  const code = element('code', escapeHtml(inline.code));
  return inline.href ? `<a href="${escapeHtml(inline.href)}">${code}</a>` : code;
}

function codeDiff(lines: readonly CodeLine[]): string {
  const written = lines.map(({ kind, text }) =>
    kind === 'added' || kind === 'removed'
      ? element(kind === 'added' ? 'ins' : 'del', escapeHtml(text))
      : `<span class="${kind}">${escapeHtml(text)}</span>`,
  );
  return `<pre class="diff">${written.join('')}</pre>`;
}

function diagrams({ before, after }: ProductionChange): string {
  const [old, now] = [before, after].map((text) => parseGrammar(text ?? '').productions[0]);
  const marked = old && now && changedParts(old.body, now.body);
  const figure = (caption: string, production?: Production): string =>
    production
      ? `<figure class="${caption.toLowerCase()}">${old && now ? `<figcaption>${caption}</figcaption>` : ''}<div class="railroad-production">${drawDiagram(production, { marked })}</div></figure>`
      : '';
  return `<div class="diagrams">${before === after ? '' : figure('Before', old)}${figure('After', now)}</div>`;
}

function toElement(block: Block): string {
  const all = (blocks: readonly Block[]): string => blocks.map(toElement).join('');
  switch (block.kind) {
    case 'paragraph':
      return element('p', phrases(block.content));
    case 'list':
      return element('ul', block.items.map((item) => element('li', all(item))).join(''));
    case 'quote':
      return `<blockquote${block.change ? ` class="${block.change}"` : ''}>${all(block.blocks)}</blockquote>`;
    case 'table': {
      const rows = gridOf(block.rows).map((cells, index) =>
        cells.map((cell) => element(index === 0 ? 'th' : 'td', phrases(cell))).join(''),
      );
      return element('table', rows.map((row) => element('tr', row)).join(''));
    }
    case 'code':
      return element('pre', element('code', escapeHtml(block.text)));
    case 'diff':
      return codeDiff(block.lines) + (block.productions ?? []).map(diagrams).join('');
  }
}

function lineCount(block: Block): number {
  switch (block.kind) {
    case 'paragraph':
      return 1 + phrases(block.content).replace(/<[^>]*>/g, '').length / LINE_LENGTH;
    case 'list':
      return heightOf(block.items.flat());
    case 'quote':
      return heightOf(block.blocks);
    case 'table':
      return block.rows.length;
    case 'code':
      return block.text.split('\n').length;
    case 'diff':
      return block.lines.length + DIAGRAM_LINES * (block.productions?.length ?? 0);
  }
}

function heightOf(blocks: readonly Block[]): number {
  return blocks.reduce((sum, block) => sum + lineCount(block), 0);
}

function folded(summary: string, html: string): string {
  return `<article><details><summary>${summary}</summary>${html}</details></article>`;
}

function article(entry: Entry, isFolded: boolean): string {
  const link = entry.published
    ? `<a class="published" href="${escapeHtml(entry.published)}">Published page</a>`
    : '';
  const html = link + entry.blocks.map(toElement).join('\n');
  const summary = (isFolded || heightOf(entry.blocks) > MAX_LINES.entry) && entry.folded;
  return summary ? folded(phrases(summary), html) : element('article', html);
}

/** A long section shows one line for each file, or for each entry that belongs to none. */
function sectionBody({ entries }: Section): string {
  if (heightOf(entries.flatMap(({ blocks }) => blocks)) <= MAX_LINES.section)
    return entries.map((entry) => article(entry, false)).join('\n');
  const parts = groupBy(
    entries,
    (entry) => entry.subject?.file ?? (entry.folded && !entry.isMinor ? entry : undefined),
  );
  const written = Array.from(parts, ([key, group]) => {
    if (typeof key === 'object') return article(key, true);
    const html = group.map((entry) => article(entry, key === undefined)).join('\n');
    if (key === undefined)
      return heightOf(group.flatMap(({ blocks }) => blocks)) > MAX_LINES.entry
        ? folded(parts.size > 1 ? 'Show the rest' : 'Show', html)
        : html;
    const counts = Array.from(
      groupBy(group, ({ subject }) => subject?.label),
      ([label, { length }]) => `${length} ${label?.toLowerCase()}`,
    );
    return folded(phrases([{ code: key }, `: ${counts.join(', ')}`]), html);
  });
  return written.join('\n');
}

/** One page that needs no other file, and runs no script. */
export function toHtml({ headline, counts, sections }: Document): string {
  const idOf = ({ title }: Section): string => title.toLowerCase().replaceAll(' ', '-');
  const badge = ({ needsAction }: Section): string =>
    needsAction ? ' <small>needs action</small>' : '';
  const contents = sections.map((section) =>
    element('li', `<a href="#${idOf(section)}">${escapeHtml(section.title)}</a>${badge(section)}`),
  );
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>Specification changes</title><style>${DIAGRAM_CSS}${CSS}</style></head>`,
    `<body><main><h1>Specification changes</h1><p>${phrases(headline)}</p><p>${escapeHtml(counts)}</p>`,
    ...(sections.length > 1
      ? [`<nav aria-label="Contents"><ul>${contents.join('')}</ul></nav>`]
      : []),
    ...sections.flatMap((section) => [
      `<h2 id="${idOf(section)}">${escapeHtml(section.title)}${badge(section)}</h2>`,
      sectionBody(section),
    ]),
    '</main></body></html>\n',
  ].join('\n');
}
