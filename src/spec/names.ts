// The index of rules and productions by name.
import { groupBy, lazy } from '../base/collections.js';
import type { Span } from '../base/span.js';
import { nameSpan } from '../grammar/analyse.js';
import type { Production } from '../grammar/ast.js';
import { labelKey } from '../markdown/links.js';
import { shift } from '../markdown/nodes.js';
import type { GrammarBlock } from './grammar-block.js';
import { type Page, pageHref } from './page.js';

/** The span is that of its marker. */
export interface Rule extends Span {
  kind: 'rule';
  id: string;
  page: Page;
}

/** The span is that of its name, in the chapter. */
export interface DefinedProduction extends Span {
  kind: 'production';
  id: string;
  page: Page;
  block: GrammarBlock;
  production: Production;
}

export type Named = Rule | DefinedProduction;

/** The rules and productions of some pages, in the order of the book. The first of a name counts. */
export interface Names {
  rules: ReadonlyMap<string, Rule>;
  productions: ReadonlyMap<string, DefinedProduction>;
  /** Each later use of a name, with the first. */
  duplicates: { first: Named; again: Named }[];
  /** Labels match whatever their case, and a rule wins. */
  byLabel(label: string): Named | undefined;
  /** Destinations match exactly, so that `Type` can name a production beside the rule `type`. */
  byDestination(destination: string): Named | undefined;
}

export function anchorOf({ kind, id }: Pick<Named, 'kind' | 'id'>): string {
  return `${kind === 'rule' ? 'r' : 'grammar'}-${id}`;
}

export function namedHref(from: Page, named: Named): string {
  return pageHref(from, named.page, anchorOf(named));
}

export function namedUrl(named: Named): string {
  return `${named.page.url}#${anchorOf(named)}`;
}

export function productionsOf(page: Page): DefinedProduction[] {
  return page.facts.grammars.flatMap((block) =>
    block.productions.map((production): DefinedProduction => {
      const { start, end } = shift(block.shifts, nameSpan(production));
      return { kind: 'production', id: production.name, page, block, production, start, end };
    }),
  );
}

/** Looks a label up in any letter case. Most ids are their own key, so only the others are indexed again. */
function inAnyCase(index: ReadonlyMap<string, Named>): (label: string) => Named | undefined {
  const byKey = lazy(() => {
    const others = [...index.values()].filter(({ id }) => /[^a-z0-9._-]/.test(id));
    return groupBy(others, ({ id }) => labelKey(id));
  });
  return (label) =>
    index.get(label) ?? index.get(labelKey(label)) ?? byKey().get(labelKey(label))?.[0];
}

export function indexNames(pages: readonly Page[]): Names {
  const rules = new Map<string, Rule>();
  const productions = new Map<string, DefinedProduction>();
  const duplicates: Names['duplicates'] = [];
  const add = <T extends Named>(index: Map<string, T>, named: T): void => {
    const first = index.get(named.id);
    if (first) duplicates.push({ first, again: named });
    else index.set(named.id, named);
  };
  for (const page of pages) {
    for (const { id, start, end } of page.facts.rules)
      add(rules, { kind: 'rule', id, page, start, end });
    for (const production of productionsOf(page)) add(productions, production);
  }
  const [findRule, findProduction] = [inAnyCase(rules), inAnyCase(productions)];
  return {
    rules,
    productions,
    duplicates,
    byLabel: (label) => findRule(label) ?? findProduction(label.replace(/^grammar-/i, '')),
    byDestination: (name) => rules.get(name) ?? productions.get(name.replace(/^grammar-/, '')),
  };
}
