// The ids that a page will have, once our transforms and mdBook have run.
import { groupBy } from '../base/collections.js';
import { type Heading, headingIds } from '../markdown/headings.js';
import type { Host } from '../markdown/host.js';
import { anchorOf, type DefinedProduction, type Names, productionsOf } from './names.js';
import type { Page } from './page.js';

export function grammarCategories(names: Names): Map<string, DefinedProduction[]> {
  return groupBy(names.productions.values(), ({ block }) => block.category || 'other');
}

export function categoryTitle(category: string): string {
  return `${category.replace(/^./u, (first) => first.toUpperCase())} summary`;
}

/** The productions that have their ids on this page. A duplicate leaves them to the first. */
function shownProductions(page: Page, names: Names): string[] {
  return productionsOf(page)
    .filter(({ id }) => !page.chapter.listed || names.productions.get(id)?.page === page)
    .filter(({ start }) => page.footnotes().shows(start))
    .map(({ id }) => id);
}

export function anchorsOf(page: Page, names: Names, host: Host): ReadonlySet<string> {
  const { headings, placeholders, rules } = page.facts;
  const notes = page.footnotes();
  const summaries = placeholders.filter(
    ({ name, start }) => name === 'grammar-summary' && notes.shows(start),
  );
  const generated = summaries.flatMap(({ start, end }) =>
    Array.from(grammarCategories(names).keys(), (category): Heading => {
      const text = categoryTitle(category);
      return { depth: 2, text, shown: text, start, end };
    }),
  );
  const all = [...headings, ...generated].sort((a, b) => a.start - b.start);
  const ids = generated.length === 0 ? page.headingIds() : headingIds(all, host, notes);
  const anchors = new Set([...ids.values(), ...page.htmlIds()]);
  for (const { id } of rules) anchors.add(anchorOf({ kind: 'rule', id }));
  for (const id of shownProductions(page, names))
    anchors.add(`grammar-${id}`).add(`railroad-${id}`);
  for (const id of notes.ids) anchors.add(id);
  for (const name of summaries.length > 0 ? names.productions.keys() : [])
    anchors.add(`grammar-summary-${name}`).add(`railroad-summary-${name}`);
  return anchors;
}
