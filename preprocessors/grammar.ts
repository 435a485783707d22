import { groupBy } from '../src/base/collections.js';
import { escapeHtml } from '../src/base/escape.js';
import { lastAtOrBefore } from '../src/base/span.js';
import type { Note, NoteRun } from '../src/grammar/ast.js';
import { drawDiagram } from '../src/grammar/railroad/index.js';
import { productionText } from '../src/grammar/text.js';
import { replaceBlock } from '../src/markdown/edits.js';
import { labelKey } from '../src/markdown/links.js';
import { type DefinedProduction, productionsOf } from '../src/spec/names.js';
import type { Page } from '../src/spec/page.js';
import { addressOf, isExternal, pageHref, urlFrom } from '../src/spec/urls.js';
import { hrefOf } from './links.js';
import type { BuildContext, Transform } from './transform.js';

/** Where productions are shown: in their own chapter, or all together on the summary page. */
interface View {
  page: Page;
  summary: boolean;
  context: BuildContext;
}

type Form = 'grammar' | 'railroad';

function idOf({ summary }: View, form: Form, name: string): string {
  return `${form}${summary ? '-summary' : ''}-${name}`;
}

function productionHref(view: View, form: Form, name: string): string | undefined {
  const home = view.context.spec.productions.get(name)?.page;
  return home && pageHref(view.page, view.summary ? view.page : home, idOf(view, form, name));
}

function noteRuns(view: View, { page: home, block }: DefinedProduction, note: Note): NoteRun[] {
  const href = (offset: number): string | undefined => {
    const link = lastAtOrBefore(home.facts.links, offset);
    const target = link && view.context.spec.resolve(home, link);
    if (target?.kind === 'production') return productionHref(view, 'grammar', target.id);
    if (target?.kind !== 'url') return target && hrefOf(view.page, target, view.context);
    const asTyped = home === view.page || isExternal(target.url) || target.url.startsWith('/');
    return asTyped
      ? target.url
      : urlFrom(view.page.chapter.path, addressOf(home.chapter.path, target.url));
  };
  const runs = block.notes[note.start] ?? [{ text: note.text }];
  return runs.map(({ link, ...run }) => (link === undefined ? run : { ...run, href: href(link) }));
}

function footnoteOf(
  { page, summary }: View,
  label: string,
): { href: string; mark: string } | undefined {
  const number = summary ? undefined : page.footnoteNumber(label);
  if (number === undefined) return undefined;
  const definition = page.facts.footnoteDefinitions.find(
    (note) => labelKey(note.label) === labelKey(label),
  );
  return {
    href: pageHref(page, page, `footnote-${definition?.label ?? label}`),
    mark: String(number),
  };
}

function renderProduction(
  view: View,
  defined: DefinedProduction,
): { text: string; diagram: string } {
  const { id, production } = defined;
  const { spec, backReferences } = view.context;
  const runs = (note: Note): NoteRun[] => noteRuns(view, defined, note);
  // A duplicate is shown, but leaves the ids to the first.
  const isFirst =
    spec.productions.get(id)?.start === defined.start &&
    spec.productions.get(id)?.page === defined.page;
  const text = productionText(production, {
    id: isFirst ? idOf(view, 'grammar', id) : undefined,
    diagramHref: productionHref(view, 'railroad', id) ?? '',
    nonterminalHref: (name) => productionHref(view, 'grammar', name),
    noteRuns: runs,
    hasFootnote: (label) => footnoteOf(view, label) !== undefined,
  });
  const svg = drawDiagram(production, {
    hideFromSearch: true,
    titleHref: productionHref(view, 'grammar', id),
    nonterminalHref: (name) => productionHref(view, 'railroad', name),
    noteRuns: runs,
    footnote: (label) => footnoteOf(view, label),
  });
  const users = isFirst && !view.summary ? backReferences?.ofProduction(defined) : undefined;
  const anchor = isFirst ? ` id="${escapeHtml(idOf(view, 'railroad', id))}"` : '';
  return {
    text: users ? `${text}\n\n${users}` : text,
    diagram: `<div class="railroad-production"${anchor}>${svg}</div>`,
  };
}

/** The text form and the diagrams of some productions. It ends with the line break that closes an HTML block. */
export function renderGrammar(
  view: View,
  category: string,
  productions: readonly DefinedProduction[],
): string {
  const heading = `<strong><sup>${category === 'lexer' ? 'Lexer' : 'Syntax'}</sup></strong> <br> `;
  const rendered = productions.map((defined) => renderProduction(view, defined));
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

/** Replaces each grammar block with its text form and its diagrams. */
export const grammar: Transform = (page, context) =>
  // A block with no production that can be read stays the code block that it is.
  Array.from(
    groupBy(productionsOf(page), ({ block }) => block),
    ([block, productions]) =>
      replaceBlock(
        block,
        block.prefix,
        renderGrammar({ page, summary: false, context }, block.category, productions),
      ),
  );
