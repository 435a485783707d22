// Tells a slip of the fingers from jargon, among the words that no dictionary has.
import { slips } from '../../base/suggest.js';
import type { Dictionary } from './dictionary.js';

/** What a word may have been meant as. Unless it is `sure`, the book has to bear that out. */
export interface Guess {
  meant: string[];
  sure: boolean;
}

const PREFIX =
  /^(?:un|re|de|non|pre|sub|mis|co|in|multi|meta|mono|super|inter|over|under|auto|up|down)/;
const SUFFIXES =
  's es ed er ers or ors ee ees ing ings able ably ability ible ness ly ity ize ized izes ization ify ified ic al less ful like y ish'.split(
    ' ',
  );
/** So common that a swap or a gap in one is more likely than any jargon. */
const COMMONEST =
  'and the that this they then there their which with when where what from have would should'.split(
    ' ',
  );
const SILENT_E = /e(ly|ing|ment)$/;
const VOWELS = /[aeiou]/g;
const REPEATS = /(.)\1+/g;
/** Shorter words have so many neighbours that one of them proves nothing. */
const SHORTEST = { swap: 4, any: 6, habit: 6, unaided: 9 };
const LONGEST = 30;

/** Whether it is put together from words, as "unsized", "droppable" and "backport" are. */
function isCoined(word: string, dictionary: Dictionary): boolean {
  const isWord = (part: string, length = 3): boolean =>
    part.length >= length && dictionary.has(part) && dictionary.entry(part)?.kind !== 'name';
  const hasStem = (whole: string): boolean =>
    SUFFIXES.some((suffix) => {
      const stem = whole.slice(0, -suffix.length);
      const undoubled = stem.replace(/(.)\1$/, '$1');
      return (
        whole.endsWith(suffix) &&
        (isWord(stem) || (/^[aeio]/.test(suffix) && (isWord(`${stem}e`) || isWord(undoubled))))
      );
    });
  const rest = word.replace(PREFIX, '');
  return (
    hasStem(word) ||
    (rest !== word && (isWord(rest, 4) || hasStem(rest))) ||
    [...word].some((_, at) => isWord(word.slice(0, at), 4) && isWord(word.slice(at), 4))
  );
}

const isSwap = (a: string, b: string): boolean =>
  a.length === b.length && [...a].sort().join() === [...b].sort().join();
const isDoubling = (a: string, b: string): boolean =>
  a.length !== b.length && a[0] !== a[1] && a.replace(REPEATS, '$1') === b.replace(REPEATS, '$1');
const isOtherVowel = (a: string, b: string): boolean =>
  a.replace(VOWELS, '_') === b.replace(VOWELS, '_');

/** For a word in lower case: `undefined` when it is right, or is near to nothing. */
export function guessAt(word: string, dictionary: Dictionary): Guess | undefined {
  const entry = dictionary.entry(word);
  if (entry) return entry.kind === 'misspelling' ? { meant: [entry.meant], sure: true } : undefined;
  const common = COMMONEST.find(
    (other) =>
      other.length - word.length === (isSwap(word, other) ? 0 : 1) &&
      other[0] === word[0] &&
      (word.length > 3 || other.length === 3) &&
      slips(word, other, 1) === 1,
  );
  if (common) return { meant: [common], sure: true };
  if (word.length < SHORTEST.swap || word.length > LONGEST || /ees?$/.test(word)) return undefined;
  const near = dictionary
    .neighbours(word)
    .filter((other) => dictionary.entry(other)?.kind !== 'name')
    .filter(
      (other) =>
        isSwap(word, other) ||
        (Math.max(word.length, other.length) >= SHORTEST.any &&
          word.length > SHORTEST.swap &&
          other[0] === word[0]),
    );
  if (near.length === 0) return undefined;
  const isLong = word.length >= SHORTEST.habit;
  // These outrank a coinage: "occured" is "occur" and "ed", and is wrong all the same.
  const typical = near.filter(
    (other) =>
      isSwap(word, other) || isDoubling(word, other) || other === word.replace(SILENT_E, '$1'),
  );
  if (typical.length > 0) return { meant: typical, sure: isLong };
  const inside = near.filter((other) => other.at(-1) === word.at(-1));
  if (isCoined(word, dictionary)) {
    // A letter left out of a longer word often leaves what looks like one: "determind".
    const meant = inside.filter(
      (other) => other.length > word.length && word.length > SHORTEST.habit,
    );
    return meant.length > 0 ? { meant, sure: false } : undefined;
  }
  const likely = inside.filter(
    (other) =>
      word.length >= SHORTEST.unaided ||
      (word.length > SHORTEST.habit &&
        (isOtherVowel(word, other) || (other.length > word.length && other[1] === word[1]))),
  );
  return likely.length > 0 ? { meant: likely, sure: true } : { meant: near, sure: false };
}

/** From British to American. One applies only if the dictionaries agree. */
const RESPELLINGS: readonly [RegExp, string][] = [
  [/([iy])s(?=e|ing|a)(?!.*[iy]s[eai])/, '$1z'],
  [/our/, 'or'],
  [/ll(?=ed|ing|er|or|ous)/, 'l'],
  [/re(s?)$/, 'er$1'],
  [/red$/, 'ered'],
  [/ence(s?)$/, 'ense$1'],
  [/ogue(s?)$/, 'og$1'],
  [/mme(s?)$/, 'm$1'],
  [/l(s?|ments?|ful)$/, 'll$1'],
  [/gement/, 'gment'],
  [/ant(s?)$/, 'ent$1'],
  [/^arte/, 'arti'],
  [/^grey/, 'gray'],
  [/^scep/, 'skep'],
  [/ise(d?)$/, 'ice$1'],
];
/** The stems of "revise", "concise", "promise", "bitwise" and the like. */
const ALWAYS_ISE = /(?:[vwaeou]|[nrex]c|pr|prom|prem|vert|pert|and|anch|desp|wh?)$/;
const ISE = /^(.{5,})is(e[drs]?|ers|ing|able|ations?)$/;

/** The American spelling of a word in lower case, if that differs. */
export function americanOf(word: string, dictionary: Dictionary): string | undefined {
  if (word === 'whilst') return 'while';
  const kind = dictionary.entry(word)?.kind;
  if (kind !== undefined && kind !== 'british' && kind !== 'term') return undefined;
  const isAmerican = (other: string): boolean =>
    other !== word && dictionary.has(other) && dictionary.entry(other)?.kind !== 'british';
  if (kind === 'british') return RESPELLINGS.map((pair) => word.replace(...pair)).find(isAmerican);
  // Jargon, such as "monomorphise" and "misbehaviours", is in neither dictionary.
  const [, stem, ending = ''] = ISE.exec(word) ?? [];
  if (stem && !ALWAYS_ISE.test(stem) && (kind === undefined || isAmerican(`${stem}iz${ending}`)))
    return `${stem}iz${ending}`;
  const prefix = /^(?:un|re|de|mis|pre|non)/.exec(word)?.[0];
  const rest =
    prefix && kind === undefined && word.length > prefix.length + 4 && word.length <= LONGEST;
  const american = rest ? americanOf(word.slice(prefix.length), dictionary) : undefined;
  return american && `${prefix}${american}`;
}

/** `word` with the capital that `model` starts with, if it does. */
export function inCaseOf(model: string, word: string): string {
  return /^[A-Z]/.test(model) ? word.charAt(0).toUpperCase() + word.slice(1) : word;
}
