// A grammar block as a page shows it: the productions as text, and their diagrams.
import { escapeHtml } from '../base/escape.js';
import type { Note, NoteRun, Production } from './ast.js';
import { drawDiagram } from './railroad/index.js';
import { productionText } from './text.js';

export type Form = 'grammar' | 'railroad';

/** A production with all that the rest of the book adds to it: plain data, and so a cache key. */
export interface LinkedProduction {
  production: Production;
  ids: Record<Form, string> | undefined;
  /** For each name that it uses, and for its own. */
  hrefs: [name: string, hrefs: Record<Form, string | undefined>][];
  notes: [start: number, runs: NoteRun[]][];
  footnotes: [label: string, shown: { href: string; mark: string } | undefined][];
  /** HTML that follows the text form. */
  extra: string | undefined;
}

function renderProduction(linked: LinkedProduction): { text: string; diagram: string } {
  const { production, ids, extra } = linked;
  const hrefs = new Map(linked.hrefs);
  const notes = new Map(linked.notes);
  const footnotes = new Map(linked.footnotes);
  const noteRuns = ({ start, text }: Note): NoteRun[] => notes.get(start) ?? [{ text }];
  const text = productionText(production, {
    id: ids?.grammar,
    diagramHref: hrefs.get(production.name)?.railroad ?? '',
    nonterminalHref: (name) => hrefs.get(name)?.grammar,
    noteRuns,
    hasFootnote: (label) => footnotes.get(label) !== undefined,
  });
  const svg = drawDiagram(production, {
    hideFromSearch: true,
    titleHref: hrefs.get(production.name)?.grammar,
    nonterminalHref: (name) => hrefs.get(name)?.railroad,
    noteRuns,
    footnote: (label) => footnotes.get(label),
  });
  const anchor = ids ? ` id="${escapeHtml(ids.railroad)}"` : '';
  return {
    text: extra ? `${text}\n\n${extra}` : text,
    diagram: `<div class="railroad-production"${anchor}>${svg}</div>`,
  };
}

/** The text form and the diagrams of some productions. It ends with the line break that closes an HTML block. */
export function blockHtml({
  category,
  productions,
}: {
  category: string;
  productions: readonly LinkedProduction[];
}): string {
  const heading = `<strong><sup>${category === 'lexer' ? 'Lexer' : 'Syntax'}</sup></strong> <br> `;
  const rendered = productions.map(renderProduction);
  const [first = '', ...others] = rendered.map(({ text }) => text);
  return [
    '<div class="grammar-container">',
    first.replace(/^(?:<p>)?/, (paragraph) => paragraph + heading),
    ...others,
    // Alone on its line, the tag opens an HTML block and not a paragraph.
    '<button class="grammar-toggle-railroad" type="button" title="Toggle railroad display" onclick="toggle_railroad()">\nShow syntax diagrams</button></div>',
    `<div class="grammar-railroad grammar-hidden">${rendered.map(({ diagram }) => diagram).join('')}</div>\n`,
  ].join('\n\n');
}
