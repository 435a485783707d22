// Writes a report as one web page, with diagrams.
import { escapeHtml } from '../../base/escape.js';
import type { Production } from '../../grammar/ast.js';
import { changedParts } from '../../grammar/changed-parts.js';
import { parseGrammar } from '../../grammar/parse.js';
import { DIAGRAM_CSS, drawDiagram } from '../../grammar/railroad/index.js';
import type { CodeLine } from '../line-diff.js';
import type { ProductionChange } from '../types.js';
import { type Block, type Document, gridOf, type Inline } from './document.js';
import { type Element, nested } from './nesting.js';

const CSS = `
:root { color-scheme: light dark; --line: #8885; --old: #d1242f2e; --new: #1f9d4533; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; }
h2 { font-size: 1.2rem; margin-top: 2.5rem; }
h2 small { font-weight: normal; background: var(--old); border-radius: 1em; padding: 0.1em 0.6em; }
article { border-top: 1px solid var(--line); }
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
      return codeDiff(block.lines);
    case 'production':
      return codeDiff(block.lines) + block.changes.map(diagrams).join('');
  }
}

/** One page that needs no other file, and runs no script. */
export function toHtml({ headline, sections }: Document): string {
  const body = sections.flatMap(({ title, entries, needsAction }) => [
    `<h2>${escapeHtml(title)}${needsAction ? ' <small>needs action</small>' : ''}</h2>`,
    ...entries.map(({ blocks }) => `<article>${blocks.map(toElement).join('\n')}</article>`),
  ]);
  return [
    '<!doctype html>',
    '<html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>Specification changes</title><style>${DIAGRAM_CSS}${CSS}</style></head>`,
    `<body><main><h1>Specification changes</h1><p>${escapeHtml(headline)}</p>`,
    ...body,
    '</main></body></html>\n',
  ].join('\n');
}
