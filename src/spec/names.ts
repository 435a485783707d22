// The index of rules and productions by name.
import type { Memo } from '../base/memo.js';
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

/** What a page defines. */
interface Definitions {
  rules: Rule[];
  productions: DefinedProduction[];
  /** Those whose id is not the key under which a label would look for it, with that key. */
  otherKeys: [key: string, named: Named][];
}

function definitionsOn(page: Page): Definitions {
  const rules = page.facts.rules.map(({ id, start, end }): Rule => ({
    kind: 'rule',
    id,
    page,
    start,
    end,
  }));
  const productions = productionsOf(page);
  const odd = [...rules, ...productions].filter(({ id }) => /[^a-z0-9._-]/.test(id));
  return { rules, productions, otherKeys: odd.map((named) => [labelKey(named.id), named]) };
}

export function indexNames(pages: readonly Page[], memo: Memo): Names {
  const otherKeys = { rule: new Map<string, Named>(), production: new Map<string, Named>() };
  const rules = new Map<string, Rule>();
  const productions = new Map<string, DefinedProduction>();
  const duplicates: Names['duplicates'] = [];
  const add = <T extends Named>(index: Map<string, T>, named: T): void => {
    const first = index.get(named.id);
    if (first) duplicates.push({ first, again: named });
    else index.set(named.id, named);
  };
  for (const page of pages) {
    const defined = memo(definitionsOn, page);
    for (const rule of defined.rules) add(rules, rule);
    for (const production of defined.productions) add(productions, production);
    for (const [key, named] of defined.otherKeys)
      if (!otherKeys[named.kind].has(key)) otherKeys[named.kind].set(key, named);
  }
  const inAnyCase = (kind: Named['kind'], label: string): Named | undefined => {
    const index = kind === 'rule' ? rules : productions;
    const exact = index.get(label);
    if (exact) return exact;
    const key = labelKey(label);
    return index.get(key) ?? otherKeys[kind].get(key);
  };
  return {
    rules,
    productions,
    duplicates,
    byLabel: (label) =>
      inAnyCase('rule', label) ?? inAnyCase('production', label.replace(/^grammar-/i, '')),
    byDestination: (name) => rules.get(name) ?? productions.get(name.replace(/^grammar-/, '')),
  };
}
