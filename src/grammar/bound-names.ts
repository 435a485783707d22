// The productions that a bindings file uses, read without running or checking it.
import { NAME } from './scanner.js';

/** Under these keys, a production is used. Elsewhere it is only spoken of, as one to avoid or to leave out. */
const USING = [
  'start',
  'tokens',
  'split',
  'prose',
  'links',
  'suffixes',
  'conditions',
  'add',
  'supply',
  'examples',
  'precedence',
];
const NOT_USING = [
  'restates',
  'in',
  'unless',
  'property',
  'mode',
  'longest-without',
  'languages',
  'before',
  'after',
];
const WORD = new RegExp(`\`(?:\`|[^\`]+)\`|${NAME.source}`, 'gu');
/** No binding stands deeper in tables and lists. */
const MAX_DEPTH = 6;

function wordsIn(value: unknown, depth: number): string[] {
  if (typeof value === 'string') return value.match(WORD) ?? [];
  if (typeof value !== 'object' || !value || depth > MAX_DEPTH) return [];
  return Object.entries(value)
    .filter(([key]) => (depth === 0 ? USING.includes(key) : !NOT_USING.includes(key)))
    .flatMap(([, inner]) => wordsIn(inner, depth + 1));
}

/** `bindings` is the data of the file. Words that are no productions may be among the result. */
export function boundNames(bindings: unknown): string[] {
  return [...new Set(wordsIn(bindings, 0))];
}
