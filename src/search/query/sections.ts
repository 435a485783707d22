// Ranks sections by how well their names cover the words and symbols of a query.
import { groupBy } from '../../base/collections.js';
import type { Name, Section, Source } from './catalog.js';
import { type Entry, isCode, type Lexicon } from './lexicon.js';
import type { Token } from './tokens.js';

export interface Match {
  section: Section;
  /** The one that fits the query best. */
  name: Name;
  score: number;
  /** The part of the query that was found, from 0 to 1. */
  coverage: number;
}

/** A token of the query. */
interface Term {
  readings: ReadonlyMap<string, number>;
  /** Its part of the query. The parts add up to 1. */
  part: number;
  /** Whether a section can do without it, as without the `a` of `for<'a>`. */
  isOptional: boolean;
  /** Whether mdBook's search of the text takes it into account. */
  isInTextSearch: boolean;
}

/** How surely a name from each source means that its section defines the thing. */
const TRUST: Readonly<Record<Source, number>> = {
  heading: 1,
  attribute: 1,
  code: 0.95,
  'heading code': 0.85,
  'old name': 0.85,
  'link text': 0.7,
  rule: 0.7,
  emphasis: 0.65,
  terminal: 0.6,
  production: 0.55,
  'listed code': 0.55,
};
/** Factors for a name that is the query to the letter, or has its tokens in another case or order. */
const EXACT = 1.3;
const OTHER_CASE = 0.85;
const OTHER_ORDER = 0.85;
/** What each further source that agrees adds, as a part of its own strength. */
const AGREEMENT = 0.2;
/** The strength of a word that is only in the headings above a section, or in the ids of its rules. */
const IN_CONTEXT = 0.3;
/** The strength of a word that only mdBook's search of the text has found. */
const IN_TEXT = 0.2;

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function termsOf(lexicon: Lexicon, query: string): Term[] {
  const tokens = lexicon.tokenize(query);
  const isCodeQuery = tokens.some(({ isSymbol }) => isSymbol);
  /** In code, a short or unknown word is the reader's own variable. */
  const isFiller = (token: Token): boolean =>
    !lexicon.isSyntax(token) &&
    (lexicon.isStopWord(token) ||
      (isCodeQuery && (token.text.length <= 2 || lexicon.entriesWith(token.key).length === 0)));
  const hasName = tokens.some((token) => !lexicon.isSyntax(token) && !isFiller(token));
  const terms = tokens.map((token, at) => ({
    readings: lexicon.readingsOf(token, at === tokens.length - 1),
    part: lexicon.weightOf(token) * (isFiller(token) ? 0.3 : 1),
    isOptional: token.isSymbol ? hasName : isFiller(token),
    isInTextSearch: !token.isSymbol && !lexicon.isStopWord(token),
  }));
  const total = sum(terms.map(({ part }) => part));
  return terms.map((term) => ({ ...term, part: term.part / total }));
}

function likelihood({ readings }: Term, keys: Iterable<string>): number {
  return Math.max(0, ...Array.from(keys, (key) => readings.get(key) ?? 0));
}

function isInOrder(keys: Iterable<string>, terms: readonly Term[]): boolean {
  const places = Array.from(keys, (key) =>
    terms.findIndex(({ readings }) => readings.has(key)),
  ).filter((at) => at >= 0);
  return places.every((at, index) => at >= (places[index - 1] ?? 0));
}

function spellingFit(name: Name, query: string): number {
  if (!isCode(name)) return name.source === 'heading' && name.text === query ? EXACT : 1;
  if (name.text === query && name.source !== 'terminal') return EXACT;
  return !query.includes(name.text) && query.toLowerCase().includes(name.text.toLowerCase())
    ? OTHER_CASE
    : 1;
}

/** Highest where the name is the whole query, and the query the whole name. */
function strengthOf({ name, parts }: Entry, terms: readonly Term[], query: string): number {
  const ofName = sum(
    Array.from(parts, ([key, part]) =>
      terms.some(({ readings }) => readings.has(key)) ? part : 0,
    ),
  );
  const ofQuery = sum(terms.map((term) => (likelihood(term, parts.keys()) > 0 ? term.part : 0)));
  const fit = spellingFit(name, query) * (isInOrder(parts.keys(), terms) ? 1 : OTHER_ORDER);
  return TRUST[name.source] * name.share * fit * (0.3 + 0.7 * ofName) * (0.5 + 0.5 * ofQuery);
}

interface Candidate {
  entry: Entry;
  strength: number;
}

/** The best name with the term, and a little for the best of each other source. */
function evidenceFor(term: Term, candidates: readonly Candidate[]): number {
  const bySource = groupBy(candidates, ({ entry }) => entry.name.source);
  const [best = 0, ...others] = Array.from(bySource.values(), (group) =>
    Math.max(
      ...group.map(({ entry, strength }) => strength * likelihood(term, entry.parts.keys())),
    ),
  ).sort((a, b) => b - a);
  return best + AGREEMENT * sum(others);
}

function contextOf(lexicon: Lexicon, section: Section): string[] {
  const texts = [section.chapter, ...section.rules];
  for (let above = section.parent; above; above = above.parent) texts.push(above.title);
  return texts.flatMap(lexicon.tokenize).flatMap(({ key, isSymbol }) => (isSymbol ? [] : [key]));
}

/** `textHits` are the URLs of the sections in whose text mdBook has found the query. */
export function matchSections(
  lexicon: Lexicon,
  query: string,
  textHits: readonly string[],
): Match[] {
  const terms = termsOf(lexicon, query);
  const needed = terms.filter(({ isOptional }) => !isOptional);
  const keys = (needed.length > 0 ? needed : terms).flatMap(({ readings }) => [...readings.keys()]);
  const sections = new Set(
    keys.flatMap((key) => lexicon.entriesWith(key).map(({ section }) => section)),
  );
  const entries = new Set(
    terms.flatMap(({ readings }) =>
      [...readings.keys()].flatMap((key) => lexicon.entriesWith(key)),
    ),
  );
  const bySection = groupBy(
    [...entries].filter(({ section }) => sections.has(section)),
    ({ section }) => section,
  );
  return Array.from(bySection, ([section, own]): Match => {
    const candidates = own.map((entry) => ({ entry, strength: strengthOf(entry, terms, query) }));
    const context = terms.length > 1 ? contextOf(lexicon, section) : [];
    const hit = textHits.indexOf(section.url);
    const inText = hit === -1 ? 0 : IN_TEXT / (1 + hit / 10);
    const found = terms.map((term) => {
      const evidence = Math.max(
        evidenceFor(term, candidates),
        IN_CONTEXT * likelihood(term, context),
        term.isInTextSearch ? inText : 0,
      );
      return { ...term, evidence };
    });
    const missing = found.filter(({ evidence, isOptional }) => evidence === 0 && !isOptional);
    const best = candidates.reduce((a, b) => (b.strength > a.strength ? b : a));
    return {
      section,
      name: best.entry.name,
      score: sum(found.map(({ part, evidence }) => part * evidence)),
      coverage: 1 - sum(missing.map(({ part }) => part)),
    };
  }).sort((a, b) => b.score - a.score);
}
