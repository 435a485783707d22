// Proves that two versions of a syntax production have the same sentences.
//
// Each version's body is shown to fit into the other grammar's production. A name that both share
// is assumed to mean the same in both, which is sound once all that is assumed is proved likewise.
import { lazy, memoize } from '../../base/collections.js';
import type { Expression } from '../ast.js';
import { type Budget, within } from '../budget.js';
import { alternativesIn } from '../walk.js';
import { differences, NEVER, type Regex } from './automaton.js';
import { type Range, stretchesOf } from './characters.js';
import { isBound, type Language, rangesBelow } from './language.js';
import type { Side } from './side.js';
import { anyOf, leafSymbol, symbolOf, toRegex } from './to-regex.js';

export type IsShared = (name: string) => boolean;

/** How hard to try: how often names of the one side, and how deep those of the other, are unfolded. */
export interface Effort {
  rounds: number;
  depths: readonly number[];
  steps: number;
}

export const QUICK: Effort = { rounds: 1, depths: [1, 2], steps: 40_000 };
export const THOROUGH: Effort = { rounds: 5, depths: [1, 3, 8], steps: 150_000 };

interface Question {
  name: string;
  from: Language;
  into: Side;
  isShared: IsShared;
  stretches(): readonly Range[];
}

/** Marks a symbol that only its own side can match. */
const OWN = '\0';
const TERMINAL = /^`[^`]+`$/;

/** A lexer name tests a whole token, so one that only lists words and names is those. */
function unfoldable(language: Language, name: string): Expression | undefined {
  const found = language.get(name);
  if (!found?.lexer) return found?.body;
  const isWord = (node: Expression): boolean =>
    node.kind === 'terminal' || (node.kind === 'nonterminal' && !!language.get(node.name)?.lexer);
  return alternativesIn(found.body).every(isWord) ? found.body : undefined;
}

/** The body in `from`, with its helpers unfolded, and the names in `unfolded` as `into` has them. */
function included(
  { name, from, into, isShared, stretches }: Question,
  unfolded: ReadonlySet<string>,
  assumed: Set<string>,
  budget: Budget,
): { regex: Regex; symbols: Set<string> } {
  const symbols = new Set<string>();
  const character = (symbol: string): Regex => {
    symbols.add(symbol);
    return symbolOf(symbol);
  };
  const read = (body: Expression, language: Language, open: readonly string[]): Regex => {
    const leaf = (node: Expression): Regex => {
      budget.spend(10);
      const names = language === from ? [...from.namesOf(node)] : [];
      const isOwn = !names.every(isShared) || node.kind === 'invalid';
      if (!isOwn) for (const each of names) assumed.add(each);
      const symbol = (isOwn ? OWN : '') + leafSymbol(node);
      if (node.kind !== 'nonterminal')
        return (isOwn || unfolded.has(symbol)) && language.exceptions(node) && 'body' in node
          ? read(node.body, language, open)
          : character(symbol);
      const source = isOwn ? from : into;
      const inner =
        (isOwn || unfolded.has(symbol)) &&
        !isBound(source, node.name) &&
        unfoldable(source, node.name);
      if (!inner) return character(symbol);
      if (open.at(-1) === symbol) return { kind: 'again', otherwise: character(symbol) };
      if (open.includes(symbol)) return character(symbol);
      return { kind: 'production', body: read(inner, source, [...open, symbol]) };
    };
    return toRegex(body, { budget, stretches, leaf, character });
  };
  const body = from.get(name)?.body;
  return { regex: body ? read(body, from, []) : NEVER, symbols };
}

/** What the production derives in `into`, down to `depth` names, as far as it is made of `symbols`. */
function including(
  { name, into, stretches }: Question,
  symbols: ReadonlySet<string>,
  depth: number,
  budget: Budget,
): Regex {
  const character = (symbol: string): Regex => (symbols.has(symbol) ? symbolOf(symbol) : NEVER);
  const words = [...symbols].filter((symbol) => TERMINAL.test(symbol));
  const named = memoize((own: string): Regex => {
    const tested = into.get(own)?.lexer && depth > 1 && !into.hints.hasNoTokens ? words : [];
    return anyOf(
      [own, ...tested.filter((word) => into.matches(own, word.slice(1, -1)))].map(character),
    );
  });
  const known = new Map<string, Regex>();
  const derive = (own: string, left: number): Regex => {
    const key = `${left} ${own}`;
    const mayUnfold = left === depth || (left >= 0 && !isBound(into, own));
    const body = mayUnfold && !known.has(key) && unfoldable(into, own);
    if (!body) return known.get(key) ?? named(own);
    const leaf = (node: Expression): Regex => {
      budget.spend(1);
      if (node.kind !== 'nonterminal') return character(leafSymbol(node));
      const deeper = derive(node.name, left - 1);
      return node.name === own ? { kind: 'again', otherwise: deeper } : deeper;
    };
    const inner = anyOf([named(own), toRegex(body, { budget, stretches, leaf, character })]);
    const regex: Regex = inner === NEVER ? NEVER : { kind: 'production', body: inner };
    known.set(key, regex);
    return regex;
  };
  return derive(name, depth);
}

/** A proof that `into` has every sentence that `from` has: the shared names that it rests on. */
export function proveIncluded(
  name: string,
  from: Side,
  into: Side,
  isShared: IsShared,
  effort: Effort,
): Set<string> | undefined {
  const stretches = lazy(() => stretchesOf(rangesBelow(name, [from, into])));
  const question = { name, from, into, isShared, stretches };
  const unfolded = new Set<string>();
  const theirs = into.uses(name);
  for (let round = 0; round < effort.rounds; round++) {
    let left: string[] = [];
    for (const depth of effort.depths) {
      const assumed = new Set<string>();
      const found = within(effort.steps, (budget) => {
        const { regex, symbols } = included(question, unfolded, assumed, budget);
        const [first] = differences(regex, including(question, symbols, depth, budget), budget);
        return { first };
      });
      if (!found) break;
      if (!found.first) return assumed;
      left = found.first.filter((symbol) => !unfolded.has(symbol) && !TERMINAL.test(symbol));
    }
    if (left.length === 0) break;
    const strangers = left.filter((symbol) => !theirs.has(symbol));
    for (const symbol of strangers.length > 0 ? strangers : left) unfolded.add(symbol);
  }
  return undefined;
}

/** The shared names that the proof rests on, if there is a proof. */
export function proveSameSentences(
  name: string,
  before: Side,
  after: Side,
  isShared: IsShared,
  effort: Effort,
): Set<string> | undefined {
  const there = proveIncluded(name, before, after, isShared, effort);
  const back = there && proveIncluded(name, after, before, isShared, effort);
  return there && back && new Set([...there, ...back]);
}
