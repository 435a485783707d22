// Answers a query with names, the best first.
import { type Catalog, type Name, type Result, resultAt, type Section } from './catalog.js';
import { findIdentifiers, nearestIdentifiers, type Scored } from './identifiers.js';
import { isCode, Lexicon } from './lexicon.js';
import { type Match, matchSections } from './sections.js';
import { isSymbol, type Language, straightened } from './tokens.js';

/** `textHits` are the URLs of the sections in whose text mdBook has found the query. */
export type Search = (query: string, textHits?: readonly string[]) => Result[];

const MAX_RESULTS = 8;
/** A result this far behind the best would only push mdBook's results down. */
const MIN_PART_OF_BEST = 0.3;
const MIN_COVERAGE = 0.45;
const MAX_QUERY_LENGTH = 200;
/** `#[name(arguments)]`, `#![name]` or `@name`, finished or not. */
const ATTRIBUTE = /^(?:#!?\[|@)\s*(?=\p{L})/u;

function kindOf(catalog: Catalog, { text, source }: Name, section: Section): string {
  if (
    source === 'attribute' ||
    section.names.some((other) => other.source === 'attribute' && other.text === text)
  )
    return 'attribute';
  if (!catalog.terminals.has(text)) return isSymbol(text) ? 'symbol' : 'code';
  return /^\p{L}[\p{L}_-]*$/u.test(text) ? 'keyword' : 'symbol';
}

function headingResult(section: Section): Result {
  return resultAt(section, section.url, section.isTerm ? 'term' : 'heading', section.title);
}

function scored(catalog: Catalog, { section, name, score }: Match): Scored {
  const heading = headingResult(section);
  const { text, source } = name;
  if (isCode(name))
    return {
      score,
      result: { ...heading, text, isCode: true, kind: kindOf(catalog, name, section) },
    };
  if (source === 'old name') return { score, result: { ...heading, text, kind: source } };
  return { score, result: source === 'emphasis' ? { ...heading, text, kind: 'term' } : heading };
}

/** The headings whose initials are the query, as "DST" for "Dynamically sized types". */
function findAcronyms({ sections }: Catalog, query: string): Scored[] {
  const letters = /^(\p{Lu}{2,6})s?$|^(\p{Ll}{3,6})$/u.exec(query);
  if (!letters) return [];
  const wanted = (letters[1] ?? query).toLowerCase();
  const initials = (title: string): string =>
    title
      .toLowerCase()
      .match(/(?<![\p{L}_])\p{L}/gu)
      ?.join('') ?? '';
  return sections
    .filter(({ title }) => initials(title) === wanted)
    .map((section) => ({
      result: headingResult(section),
      score: (letters[1] ? 0.7 : 0.3) + (section.isTerm ? 0.05 : 0),
    }));
}

/** The attribute's own section, after any in its chapter that is about the arguments as well. */
function matchAttribute(catalog: Catalog, lexicon: Lexicon, typed: string): Match[] {
  const words = typed.replace(/"[^"]*"?/g, '').match(/[\p{L}\p{N}_]+(?:::[\p{L}\p{N}_]+)*/gu) ?? [];
  // The first word may only wrap the attribute.
  const isAttribute = (word: string): boolean =>
    catalog.sections.some(({ names }) =>
      names.some(({ source, text }) => source === 'attribute' && text === word),
    );
  const [name = '', ...rest] = words.slice(Math.max(0, words.findIndex(isAttribute)));
  const rank = (match: Match): number =>
    match.score * (kindOf(catalog, match.name, match.section) === 'attribute' ? 2 : 1);
  const homes = matchSections(lexicon, name, [])
    .filter(({ coverage }) => coverage === 1)
    .map((match) => ({ ...match, score: rank(match) }))
    .sort((a, b) => b.score - a.score);
  const [home] = homes;
  const [argument] = rest;
  if (!home || !argument) return homes;
  const refined = matchSections(lexicon, `${name} ${argument}`, []).find(
    ({ section, coverage }) => coverage === 1 && section.chapter === home.section.chapter,
  );
  return refined ? [{ ...refined, score: home.score + 0.1 }, ...homes] : homes;
}

/** A section that lacks part of the query is offered only if no other, and no text, has it all. */
function goodEnough(
  matches: readonly Match[],
  query: string,
  textHits: readonly string[],
): Match[] {
  const whole = matches.filter(({ coverage }) => coverage === 1);
  // mdBook ignores symbols, so its results say little about a query that has some.
  const isInText = textHits.length > 0 && /^[\p{L}\p{N}\p{M}\s_-]*$/u.test(query);
  if (whole.length > 0 || isInText) return whole;
  return matches.filter(({ coverage }) => coverage >= MIN_COVERAGE);
}

export function createSearch(catalog: Catalog, language: Language): Search {
  const lexicon = new Lexicon(catalog, language);
  return (typed, textHits = []) => {
    const query = straightened(typed)
      .trim()
      .replace(/^`(.+)`$/, '$1')
      .slice(0, MAX_QUERY_LENGTH);
    const matches = ATTRIBUTE.test(query) ? matchAttribute(catalog, lexicon, query) : [];
    if (matches.length === 0)
      matches.push(...goodEnough(matchSections(lexicon, query, textHits), query, textHits));
    const all = [
      ...findIdentifiers(catalog, query),
      ...matches.slice(0, MAX_RESULTS).map((match) => scored(catalog, match)),
      ...findAcronyms(catalog, query),
    ].sort((a, b) => b.score - a.score);
    if (all.length === 0 && textHits.length === 0) return nearestIdentifiers(catalog, query);
    const floor = MIN_PART_OF_BEST * Math.min(1, all[0]?.score ?? 0);
    const results = new Map<string, Result>();
    for (const { result, score } of all)
      if (score >= floor && !results.has(result.url)) results.set(result.url, result);
    return [...results.values()].slice(0, MAX_RESULTS);
  };
}
