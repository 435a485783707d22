import { escapeHtml } from '../base/escape.js';
import type { Production } from '../grammar/ast.js';
import { parseGrammar } from '../grammar/parse.js';
import { DIAGRAM_CSS, drawDiagram } from '../grammar/railroad/index.js';
import { changedParts } from './changed-parts.js';
import { abridge, type Block, type Document, type Inline } from './document.js';
import type { ProductionChange } from './types.js';

const CSS = `
:root { color-scheme: light dark; --line: #8885; --old: #d1242f2e; --new: #1f9d4533; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; }
h2 { font-size: 1.2rem; margin-top: 2.5rem; }
h2 small { font-weight: normal; background: var(--old); border-radius: 1em; padding: 0.1em 0.6em; }
article { border-top: 1px solid var(--line); }
code, pre { font: 0.875rem/1.5 ui-monospace, monospace; overflow-wrap: anywhere; }
:not(pre) > code { background: #8882; border-radius: 0.25em; padding: 0.1em 0.3em; }
pre, blockquote { white-space: pre-wrap; margin: 0.75rem 0; padding: 0.25rem 1rem; border-left: 3px solid var(--line); }
del { background: var(--old); }
ins { background: var(--new); }
figure { margin: 0.75rem 0; padding-left: 1rem; border-left: 3px solid; }
figure.before { border-color: #d1242f; }
figure.after { border-color: #1f9d45; }
figure pre { border: 0; margin: 0; padding: 0; }
figcaption { font-size: 0.875rem; font-weight: 600; }
`;

function phrase(inline: Inline): string {
  if (typeof inline === 'string') return escapeHtml(inline);
  if ('strong' in inline) return `<strong>${escapeHtml(inline.strong)}</strong>`;
  const code = `<code>${escapeHtml(inline.code)}</code>`;
  return inline.href ? `<a href="${escapeHtml(inline.href)}">${code}</a>` : code;
}

function diagrams({ before, after }: ProductionChange): string {
  const [old, now] = [before, after].map((text) => parseGrammar(text ?? '').productions[0]);
  const marked = old && now && changedParts(old.body, now.body);
  const figure = (caption: string, text = '', production?: Production): string =>
    production
      ? `<figure class="${caption.toLowerCase()}"><figcaption>${caption}</figcaption><pre>${escapeHtml(text)}</pre><div class="railroad-production">${drawDiagram(production, { marked })}</div></figure>`
      : '';
  return (before === after ? '' : figure('Before', before, old)) + figure('After', after, now);
}

function toElement(block: Block): string {
  switch (block.kind) {
    case 'paragraph':
      return `<p>${block.content.map(phrase).join('')}</p>`;
    case 'list':
      return `<ul>${block.items.map((item) => `<li>${item.map(phrase).join('')}</li>`).join('')}</ul>`;
    case 'code':
      return `<pre><code>${escapeHtml(block.text)}</code></pre>`;
    case 'diff': {
      const tags = { same: 'span', added: 'ins', removed: 'del' };
      return `<blockquote>${abridge(block.parts, false)
        .map(({ kind, text }) => `<${tags[kind]}>${escapeHtml(text)}</${tags[kind]}>`)
        .join('')}</blockquote>`;
    }
    case 'production':
      return diagrams(block.change);
  }
}

/** One page that needs no other file, and runs no script. */
export function toHtml({ headline, sections }: Document): string {
  const body = sections.flatMap(({ title, entries, needsAction }) => [
    `<h2>${escapeHtml(title)}${needsAction ? ' <small>needs action</small>' : ''}</h2>`,
    ...entries.map((entry) => `<article>${entry.map(toElement).join('\n')}</article>`),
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
