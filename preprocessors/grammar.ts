// Turns grammar blocks into linked text and diagrams.
import { remember } from '../src/base/cache.js';
import { groupBy } from '../src/base/collections.js';
import { lastAtOrBefore } from '../src/base/span.js';
import type { Note, NoteRun } from '../src/grammar/ast.js';
import { blockHtml, type Form, type LinkedProduction } from '../src/grammar/block-html.js';
import { namesIn, notesIn, walk } from '../src/grammar/walk.js';
import { htmlLine, replaceBlock } from '../src/markdown/edits.js';
import { type DefinedProduction, productionsOf } from '../src/spec/names.js';
import { type Page, pageHref } from '../src/spec/page.js';
import { addressOf, isExternal, urlFrom } from '../src/spec/urls.js';
import { hrefOf } from './links.js';
import type { BuildContext, Transform } from './transform.js';

/** Where productions are shown: in their own chapter, or all together on the summary page. */
interface View {
  page: Page;
  summary: boolean;
  context: BuildContext;
}

const MARKDOWN_PART = /^<(?:strong|span)\b/;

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
  return { href: pageHref(page, page, `footnote-${label}`), mark: String(number) };
}

function linkProduction(view: View, defined: DefinedProduction): LinkedProduction {
  const { id, production } = defined;
  const { spec, backReferences } = view.context;
  const first = spec.productions.get(id);
  // A duplicate is shown, but leaves the ids to the first.
  const isFirst = first?.start === defined.start && first.page === defined.page;
  const inBothForms = <T>(make: (form: Form) => T): Record<Form, T> => ({
    grammar: make('grammar'),
    railroad: make('railroad'),
  });
  const footnotes: LinkedProduction['footnotes'] = [];
  walk(production.body, (node) => {
    if (node.kind === 'annotated' && node.footnote)
      footnotes.push([node.footnote.label, footnoteOf(view, node.footnote.label)]);
  });
  return {
    production,
    ids: isFirst ? inBothForms((form) => idOf(view, form, id)) : undefined,
    hrefs: Array.from(namesIn(production.body).add(id), (name) => [
      name,
      inBothForms((form) => productionHref(view, form, name)),
    ]),
    notes: notesIn(production).map((note) => [note.start, noteRuns(view, defined, note)]),
    footnotes,
    extra: isFirst && !view.summary ? backReferences?.ofProduction(defined) : undefined,
  };
}

/** The HTML of each of a page's blocks. Drawing is most of a build's work, so it is remembered. */
export function renderGrammar(
  view: View,
  blocks: readonly [category: string, productions: readonly DefinedProduction[]][],
): string[] {
  if (blocks.length === 0) return [];
  const linked = blocks.map(([category, productions]) => ({
    category,
    productions: productions.map((defined) => linkProduction(view, defined)),
  }));
  return remember(view.context.cache, `grammar ${JSON.stringify(linked)}`, () =>
    linked.map(blockHtml),
  );
}

/** The same HTML with no blank line. The parts that are Markdown stay so. */
function withoutBlankLines(html: string): string {
  const lines = (part: string): string[] =>
    MARKDOWN_PART.test(part) ? [htmlLine('<div>'), part, htmlLine('</div>')] : [htmlLine(part)];
  return html.trimEnd().split('\n\n').flatMap(lines).join('\n');
}

/** Replaces each grammar block with its text form and its diagrams. */
export const grammar: Transform = (page, context) => {
  // A block with no production that can be read stays the code block that it is.
  const blocks = [...groupBy(productionsOf(page), ({ block }) => block)];
  const html = renderGrammar(
    { page, summary: false, context },
    blocks.map(([{ category }, productions]) => [category, productions]),
  );
  return blocks.map(([block], index) => {
    const text = html[index] ?? '';
    return replaceBlock(block, block.prefix, block.tight ? withoutBlankLines(text) : text);
  });
};
