// Tells a rename from a removal and an addition, by the words that they share.
import { groupBy } from '../base/collections.js';

/** Something that may have been renamed, known by its words and the chapter that it is in. */
export interface Candidate {
  words: readonly string[];
  home: string;
}

export interface Scored<T> {
  old: T;
  now: T;
  score: number;
}

const NEAR = 0.55;
/** Stock sentences recur from chapter to chapter, so more is asked of a pair in two chapters. */
const FAR = 0.85;
const MIN_WORDS = 4;
const MAX_COMPARISONS = 250_000;

export function countsOf(words: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** The pairs that have a score. If there are too many to compare, only those within a chapter are tried. */
export function scorePairs<T extends { home: string }>(
  gone: readonly T[],
  fresh: readonly T[],
  scoreOf: (old: T, now: T) => number | undefined,
): Scored<T>[] {
  const byHome = groupBy(fresh, ({ home }) => home);
  const isFew = gone.length * fresh.length <= MAX_COMPARISONS;
  const scored: Scored<T>[] = [];
  let budget = MAX_COMPARISONS;
  for (const old of gone) {
    const rivals = isFew ? fresh : (byHome.get(old.home) ?? []);
    if ((budget -= rivals.length) < 0) break;
    for (const now of rivals) {
      const score = scoreOf(old, now);
      if (score !== undefined) scored.push({ old, now, score });
    }
  }
  return scored;
}

/** Pairs those that have a text which no other has. */
export function pairByOwnText<T extends Candidate>(
  gone: readonly T[],
  fresh: readonly T[],
): [T, T][] {
  const keyOf = ({ words, home }: T): string =>
    `${words.length < MIN_WORDS ? home : ''} ${words.join(' ')}`;
  const waiting = groupBy(fresh, keyOf);
  return [...groupBy(gone, keyOf)].flatMap(([key, [old, ...others]]): [T, T][] => {
    const [now, ...rivals] = waiting.get(key) ?? [];
    return old?.words.length && now && others.length + rivals.length === 0 ? [[old, now]] : [];
  });
}

/** Pairs what is gone with what is new: equal texts first, then the most alike by Dice's measure. */
export function pairByText<T extends Candidate>(
  gone: readonly T[],
  fresh: readonly T[],
): Map<T, T> {
  const pairs = new Map<T, T>();
  const taken = new Set<T>();
  const pair = (old: T, now: T | undefined): void => {
    if (!now || pairs.has(old) || taken.has(now)) return;
    pairs.set(old, now);
    taken.add(now);
  };
  const open = (): [T[], T[]] => [
    gone.filter((old) => !pairs.has(old) && old.words.length > 0),
    fresh.filter((now) => !taken.has(now)),
  ];

  for (const keyOf of [
    (each: T) => `${each.home} ${each.words.join(' ')}`,
    (each: T) => each.words.join(' '),
  ]) {
    const [olds, nows] = open();
    const waiting = groupBy(nows.reverse(), keyOf);
    for (const old of olds) pair(old, waiting.get(keyOf(old))?.pop());
  }

  const [olds = [], nows = []] = open().map((side) =>
    side
      .filter(({ words }) => words.length >= MIN_WORDS)
      .map((each) => ({ each, home: each.home, counts: countsOf(each.words) })),
  );
  const scored = scorePairs(olds, nows, (old, now) => {
    let shared = 0;
    for (const [word, count] of old.counts) shared += Math.min(count, now.counts.get(word) ?? 0);
    const score = (2 * shared) / (old.each.words.length + now.each.words.length);
    return score >= (old.home === now.home ? NEAR : FAR) ? score : undefined;
  });
  for (const { old, now } of scored.sort((a, b) => b.score - a.score)) pair(old.each, now.each);
  return pairs;
}
