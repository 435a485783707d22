// Pairs each passage of the base with what it has become in the head.
import type { Cache } from '../base/cache.js';
import { lazy } from '../base/collections.js';
import { lastAtOrBefore } from '../base/span.js';
import type { Lead } from '../page-content/notation.js';
import { type Passage, passagesOf, ruleOf } from '../page-content/passages.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import { pairByOwnText, pairByText } from './pairing.js';
import { pairSuccessors, type Relative } from './successors.js';
import { destinationOf, sameDestination, type Token, tokensOf, wordsOf } from './text/tokens.js';

/** A passage of one version, ready to be compared. */
export interface Unit extends Relative {
  /** Absent for text that belongs to no rule, and for the second use of an id. */
  rule: string | undefined;
  /** The same in both versions, unless it was renamed. */
  key: string;
  page: Page;
  passage: Passage;
  tokens: Token[];
}

const ASIDES: readonly Lead['kind'][] = ['quote', 'footnote'];

export interface Matching {
  old: Unit[];
  now: Unit[];
  /** From the base to the head. */
  pairs: Map<Unit, Unit>;
  /** From a rule that has no pair to the one that has taken over its text. */
  merged: Map<Unit, Unit>;
}

/** Whether a token is part of what a passage states, and not of its examples, notes or grammar. */
export function isProse({ line }: Token): boolean {
  return line.kind !== 'code' && line.leads.every(({ kind }) => !ASIDES.includes(kind));
}

/** The id of the heading that a passage opens with. */
export function openingHeading({ page, passage, isHeading }: Unit): string | undefined {
  if (!isHeading) return undefined;
  const { headings } = page.facts;
  const heading =
    passage.rule === undefined
      ? lastAtOrBefore(headings, passage.start)
      : headings.find(({ start }) => start > passage.start);
  return heading && page.headingIds().get(heading);
}

export function publishedPages({ pages, summary }: Spec): Page[] {
  return [...pages.filter(({ chapter }) => chapter.listed), summary ?? []].flat();
}

function unitsOf(spec: Spec, page: Page, cache: Cache): Unit[] {
  const uses = new Map<string, number>();
  return passagesOf(page, cache).map((passage) => {
    const rule = ruleOf(spec, page, passage)?.id;
    const place = `${page.url} ${passage.rule ?? ''} ${passage.heading}`;
    uses.set(place, (uses.get(place) ?? 0) + 1);
    const tokens = tokensOf(spec, page, passage.lines);
    const [first] = passage.lines;
    const words = lazy(() => wordsOf(tokens));
    const prose = lazy(() => wordsOf(tokens.filter(isProse)));
    const gist = lazy(() => [...new Set(prose().length > 0 ? prose() : words())]);
    return {
      rule,
      key: rule ?? `${place} ${uses.get(place)}`,
      page,
      passage,
      tokens,
      home: page.url,
      isHeading: first?.kind === 'text' && first.depth !== undefined && first.leads.length === 0,
      // Most changes lose no id, and then no words are needed.
      get words() {
        return words();
      },
      get gist() {
        return gist();
      },
    };
  });
}

/** Whether a page with the same text reads the same in both versions, told from its facts with no parse. */
function isUntouched(base: Spec, old: Page, head: Spec, now: Page): boolean {
  const defines = (spec: Spec, page: Page, id: string): boolean =>
    spec.rules.get(id)?.page === page;
  if (now.facts.rules.some(({ id }) => defines(base, old, id) !== defines(head, now, id)))
    return false;
  return now.facts.links.every(
    (link) =>
      link.form === 'definition' ||
      sameDestination(destinationOf(base, old, link), destinationOf(head, now, link)),
  );
}

/** The passages of every page that may differ, each paired with its other version if it has one. */
export function matchUnits(base: Spec, head: Spec, cache: Cache): Matching {
  const [oldPages, newPages] = [publishedPages(base), publishedPages(head)];
  const byUrl = new Map(oldPages.map((page) => [page.url, page]));
  const untouched = new Set<string>();
  for (const page of newPages) {
    const before = byUrl.get(page.url);
    if (before?.hash === page.hash && isUntouched(base, before, head, page))
      untouched.add(page.url);
  }
  const read = (spec: Spec, pages: readonly Page[]): Unit[] =>
    pages.filter(({ url }) => !untouched.has(url)).flatMap((page) => unitsOf(spec, page, cache));
  const old = read(base, oldPages);
  const now = read(head, newPages);

  const pairs = new Map<Unit, Unit>();
  const fresh = new Map(now.map((unit) => [unit.key, unit]));
  for (const unit of old) {
    const other = fresh.get(unit.key);
    if (other) pairs.set(unit, other);
    fresh.delete(unit.key);
  }
  const unpaired = (isRule: boolean): [Unit[], Unit[]] => {
    const ofKind = (unit: Unit): boolean => (unit.rule !== undefined) === isRule;
    return [
      old.filter((unit) => !pairs.has(unit)).filter(ofKind),
      [...fresh.values()].filter(ofKind),
    ];
  };
  const renamed = [...pairByOwnText(...unpaired(true)), ...pairByText(...unpaired(false))];
  for (const [unit, other] of renamed) pairs.set(unit, other);
  return { old, now, pairs, merged: pairSuccessors(old, now, pairs) };
}
