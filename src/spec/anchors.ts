// The ids that a page will have, once our transforms and mdBook have run.
import { groupBy } from '../base/collections.js';
import type { Memo } from '../base/memo.js';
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

/** All but those of a summary of the grammar. */
function ownAnchors(
  page: Page,
  headings: ReadonlyMap<Heading, string>,
  shownIds: string,
): Set<string> {
  const anchors = new Set([...headings.values(), ...page.htmlIds()]);
  for (const { id } of page.facts.rules) anchors.add(anchorOf({ kind: 'rule', id }));
  for (const id of shownIds.match(/\S+/g) ?? []) anchors.add(`grammar-${id}`).add(`railroad-${id}`);
  for (const id of page.footnotes().ids) anchors.add(id);
  return anchors;
}

/** The productions that have their ids on this page. A duplicate leaves them to the first. */
function shownProductions(page: Page, names: Names): string[] {
  return productionsOf(page)
    .filter(({ id }) => !page.chapter.listed || names.productions.get(id)?.page === page)
    .filter(({ start }) => page.footnotes().shows(start))
    .map(({ id }) => id);
}

export function anchorsOf(page: Page, names: Names, host: Host, memo: Memo): ReadonlySet<string> {
  const { headings, placeholders } = page.facts;
  const notes = page.footnotes();
  const shown = shownProductions(page, names).join(' ');
  const summaries = placeholders.filter(
    ({ name, start }) => name === 'grammar-summary' && notes.shows(start),
  );
  if (summaries.length === 0) return memo(ownAnchors, page, page.headingIds(), shown);
  const generated = summaries.flatMap(({ start, end }) =>
    Array.from(grammarCategories(names).keys(), (category): Heading => {
      const text = categoryTitle(category);
      return { depth: 2, text, shown: text, start, end };
    }),
  );
  const all = [...headings, ...generated].sort((a, b) => a.start - b.start);
  const anchors = ownAnchors(page, headingIds(all, host, notes), shown);
  for (const name of names.productions.keys())
    anchors.add(`grammar-summary-${name}`).add(`railroad-summary-${name}`);
  return anchors;
}
