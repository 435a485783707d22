// Tells a rename from a removal and an addition, by the words that they share.
import { groupBy } from '../base/collections.js';

/** Something that may have been renamed, known by its words and the chapter that it is in. */
export interface Candidate {
  words: readonly string[];
  home: string;
}

const NEAR = 0.55;
/** Stock sentences recur from chapter to chapter, so more is asked of a pair in two chapters. */
const FAR = 0.85;
const MIN_WORDS = 4;
const MAX_COMPARISONS = 250_000;

function countsOf({ words }: Candidate): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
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
      .map((each) => ({ each, counts: countsOf(each) })),
  );
  const byHome = groupBy(nows, ({ each }) => each.home);
  const scored: { old: T; now: T; score: number }[] = [];
  let budget = MAX_COMPARISONS;
  for (const old of olds) {
    const rivals =
      olds.length * nows.length <= MAX_COMPARISONS ? nows : (byHome.get(old.each.home) ?? []);
    if ((budget -= rivals.length) < 0) break;
    for (const now of rivals) {
      let shared = 0;
      for (const [word, count] of old.counts) shared += Math.min(count, now.counts.get(word) ?? 0);
      const score = (2 * shared) / (old.each.words.length + now.each.words.length);
      if (score >= (old.each.home === now.each.home ? NEAR : FAR))
        scored.push({ old: old.each, now: now.each, score });
    }
  }
  for (const { old, now } of scored.sort((a, b) => b.score - a.score)) pair(old, now);
  return pairs;
}
