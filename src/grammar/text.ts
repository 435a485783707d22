// A production as linked text in a page.
import { escapeHtml, escapeProse, escapeVerbatim } from '../base/escape.js';
import type { Expression, Note, NoteRun, Production } from './ast.js';
import { nodesOf } from './walk.js';

interface TextOptions {
  id: string | undefined;
  diagramHref: string;
  nonterminalHref(name: string): string | undefined;
  noteRuns(note: Note): NoteRun[];
  /** Whether a footnote reference is to be shown. */
  hasFootnote(label: string): boolean;
}

/** Whether the text form is a paragraph of Markdown, and not a block of HTML. */
export function isMarkdown({ comments, body }: Production): boolean {
  const needsMarkdown = (node: Expression): boolean => node.kind === 'annotated' || 'note' in node;
  return comments.length > 0 || nodesOf(body).some(needsMarkdown);
}

/** One paragraph, on one line. It is Markdown only where it has to be, since mdBook reads HTML blocks faster. */
export function productionText(production: Production, options: TextOptions): string {
  const id = options.id === undefined ? '' : ` id="${escapeHtml(options.id)}"`;
  const name = link(escapeVerbatim(production.name), options.diagramHref);
  const comments = production.comments.map((note) => `${comment(note, options)}<br>`).join('');
  const line = `${comments}<span class="grammar-text grammar-production"${id} onclick="show_railroad()">${name}</span> → ${render(production.body, options)}`;
  return isMarkdown(production) ? line : `<p>${line}</p>`;
}

function link(html: string, href: string | undefined): string {
  return href === undefined ? html : `<a href="${escapeHtml(href)}">${html}</a>`;
}

function noteHtml(note: Note, options: TextOptions): string {
  const runs = options.noteRuns(note).map((run) => {
    let html = run.code ? `<code>${escapeVerbatim(run.text)}</code>` : escapeProse(run.text);
    if (run.emphasis) html = `<em>${html}</em>`;
    if (run.strong) html = `<strong>${html}</strong>`;
    return { html, href: run.href };
  });
  // Runs of one link share one element.
  return runs
    .map(({ html, href }, index) => {
      const opens = href !== undefined && runs[index - 1]?.href !== href;
      const closes = href !== undefined && runs[index + 1]?.href !== href;
      return (opens ? `<a href="${escapeHtml(href)}">` : '') + html + (closes ? '</a>' : '');
    })
    .join('');
}

function comment(note: Note, options: TextOptions): string {
  return `<span class="grammar-comment">// ${noteHtml(note, options)}</span>`;
}

/** A browser would drop or merge these, and the terminal would read as another. */
function keepSpaces(html: string): string {
  return html.replace(/^ | $| (?= )/g, '&nbsp;');
}

function render(node: Expression, options: TextOptions): string {
  const inner = (child: Expression): string => render(child, options);
  switch (node.kind) {
    case 'terminal':
      return `<span class="grammar-literal">${keepSpaces(escapeVerbatim(node.text))}</span>`;
    case 'nonterminal':
      return `<span class="grammar-text">${link(escapeVerbatim(node.name), options.nonterminalHref(node.name))}</span>`;
    case 'unicode':
      return `U+${node.hex}`;
    case 'range':
      return `${inner(node.from)}-${inner(node.to)}`;
    case 'charset':
      return `&#91;${node.members.map(inner).join(' ')}&#93;`;
    case 'repeat':
      return `${inner(node.body)}<sup>${escapeVerbatim(node.quantifier.replace(/^([*+])\?$/, '$1 (non-greedy)'))}</sup>`;
    case 'choice':
      return node.alternatives.map(inner).join(' | ');
    case 'sequence':
      return node.items.map(inner).join(' ');
    case 'group':
      return `( ${inner(node.body)} )`;
    case 'exclusion':
      return `&#126;${inner(node.body)}`;
    case 'lookahead':
      return `!${inner(node.body)}`;
    case 'cut':
      return '^';
    case 'annotated': {
      const suffix = node.suffix
        ? `<sub class="grammar-text">${noteHtml(node.suffix, options)}</sub>`
        : '';
      const label = node.footnote?.label;
      return (
        inner(node.body) +
        suffix +
        (label !== undefined && options.hasFootnote(label) ? `[^${label}]` : '')
      );
    }
    case 'prose':
      return `<span class="grammar-text">&lt;${noteHtml(node.note, options)}&gt;</span>`;
    case 'comment':
      return comment(node.note, options);
    case 'break':
      return `<br>${'\u00A0'.repeat(node.indent)}`;
    case 'invalid':
      return `<code>${node.text.trim().split(/\r?\n/).map(escapeVerbatim).join('<br>')}</code>`;
  }
}
