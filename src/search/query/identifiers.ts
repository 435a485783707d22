// Finds rules and productions by their names.
import { slips } from '../../base/suggest.js';
import type { Catalog, Result } from './catalog.js';
import { straightened } from './tokens.js';

/** Scores compare with those of sections, where a heading that is the whole query has about 1. */
export interface Scored {
  result: Result;
  score: number;
}

/** In a shorter name, one wrong letter makes another word. */
const MIN_TYPO_LENGTH = 6;
const NEAREST_COUNT = 5;
const MIN_LIKENESS = 0.3;
const RULE_SHAPE = /^[^\s.]{2,}\.\S*$/;
const PRODUCTION_SHAPE = /^\S*(?:\p{Ll}\p{Lu}|\p{Lu}_)\S*$/u;

export function isTypoOf(typed: string, name: string): boolean {
  return (
    name.length >= MIN_TYPO_LENGTH &&
    Math.abs(typed.length - name.length) <= 1 &&
    slips(typed, name, 1) <= 1
  );
}

/** Takes off what surrounds a name where it is cited: `[a.b]`, `r[a.b]`, `r-a.b` or a whole URL. */
function bare(query: string): string {
  return query
    .replace(/^r?\[(.+?)\]?$/, '$1')
    .replace(/^(?:\S*#)?(?:r|grammar|railroad)-(?=.)/, '');
}

function squashed(name: string): string {
  return straightened(name)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

/** `wanted` and `name` are squashed. A plain word is more likely meant as a word than as a name. */
function closeness(wanted: string, name: string, isPlain: boolean): number {
  const part = wanted.length / name.length;
  if (name === wanted) return isPlain ? 0.75 : 5;
  if (name.startsWith(wanted)) return (isPlain ? 0.1 : 3) + 0.3 * part;
  if (isTypoOf(wanted, name)) return isPlain ? 0.45 : 2.8;
  return !isPlain && name.includes(wanted) ? 2 + 0.3 * part : 0;
}

export function findIdentifiers(catalog: Catalog, query: string): Scored[] {
  const name = bare(query);
  const wanted = squashed(name);
  // Brackets alone may as well be code, as in `[u8]`.
  const isCited = name !== query && !query.startsWith('[');
  const looksLikeRule = isCited || RULE_SHAPE.test(name);
  const looksLikeProduction = isCited || PRODUCTION_SHAPE.test(name);
  const found: Scored[] = [];
  const search = (names: ReadonlyMap<string, Result>, isPlain: boolean): void => {
    for (const [id, result] of names) {
      const isExact = id === name || id === query;
      const score = isExact ? 10 : wanted.length > 1 ? closeness(wanted, squashed(id), isPlain) : 0;
      if (score > 0) found.push({ result, score });
    }
  };
  search(catalog.rules, !looksLikeRule);
  search(catalog.oldRules, !looksLikeRule);
  search(catalog.productions, !looksLikeProduction);
  return found;
}

export function ruleWithId({ rules, oldRules }: Catalog, id: string): Result | undefined {
  return rules.get(id) ?? oldRules.get(id);
}

function pairsIn(id: string): string[] {
  const padded = `.${id.toLowerCase()}.`;
  return Array.from({ length: padded.length - 1 }, (_, at) => padded.slice(at, at + 2));
}

/** From 0 for nothing in common to 1 for the same members. */
function overlap(a: readonly string[], b: readonly string[]): number {
  return (2 * a.filter((member) => b.includes(member)).length) / (a.length + b.length);
}

function partsOf(name: string): string[] {
  return name.split(/[._]|(?<=\p{Ll})(?=\p{Lu})/u);
}

/** A name mostly changes by gaining, losing or renaming a part, so whole parts count beside letters. */
function nearest(names: ReadonlyMap<string, Result>, name: string, favoured: string[]): Result[] {
  const [pairs, parts] = [pairsIn(name), partsOf(name)];
  return Array.from(names, ([other, result]): Scored => {
    const likeness = 0.6 * overlap(pairs, pairsIn(other)) + 0.4 * overlap(parts, partsOf(other));
    const score = isTypoOf(name, other) ? 2 : favoured.includes(other) ? 2 * likeness : likeness;
    return { result, score };
  })
    .filter(({ score }) => score > MIN_LIKENESS)
    .sort((a, b) => b.score - a.score)
    .slice(0, NEAREST_COUNT)
    .map(({ result }) => result);
}

export function nearestRules({ rules, sections }: Catalog, id: string): Result[] {
  // An id is often renamed with its section, whose old name a redirect still has.
  const lastPart = id.replace(/^.*\./, '').replaceAll('-', ' ');
  const renamed = sections.filter(({ names }) =>
    names.some(({ source, text }) => source === 'old name' && text === lastPart),
  );
  return nearest(
    rules,
    id,
    renamed.flatMap((section) => section.rules.slice(0, 1)),
  );
}

/** For a query that is written like a rule id or a production, perhaps one that has been renamed. */
export function nearestIdentifiers(catalog: Catalog, query: string): Result[] {
  const name = bare(query);
  if (RULE_SHAPE.test(name)) return nearestRules(catalog, name);
  return PRODUCTION_SHAPE.test(name) ? nearest(catalog.productions, name, []) : [];
}
