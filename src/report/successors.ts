// Finds what has become of a rule whose id is gone. A wrong answer is worse than none, so it
// takes either much common text, or some of it together with a like id or the same place.
import { groupBy, memoize } from '../base/collections.js';
import { type Candidate, countsOf, type Scored, scorePairs } from './pairing.js';

/** A passage, as far as it tells a successor. */
export interface Relative extends Candidate {
  rule: string | undefined;
  /** The words of its prose, without the examples and notes that would drown them. */
  gist: readonly string[];
  isHeading: boolean;
}

/** The likeness of text that is enough: in another chapter, in the same one, with an id that is partly alike, and with a like one. */
const ENOUGH = { far: 0.8, near: 0.6, supported: 0.3, some: 0.15 } as const;
/** What a like id, and the same place, add to the likeness of text when rivals are compared. */
const BONUS = { name: 0.3, place: 0.15 } as const;
/** How far a pair must be ahead of every rival. */
const MARGIN = 0.15;
/** The share of a rule's phrases that another must have gained, to have taken it over. */
const TAKEN_OVER = 0.75;
/** The share of a section's rules that must have gone to another, for that to be its successor. */
const MOST = 2 / 3;
/** Any section may have these, even in a book so small that only one does. */
const STOCK_NAMES = ['intro', 'syntax'];
/** A single chapter is too small a sample to tell that these are common. */
const STOCK_WORDS: ReadonlySet<string> = new Set(
  `a an and any are as at be by can for from has have if in is it its may must no not of on only or
  that the they this to when which with`.split(/\s+/),
);
const MIN_WORDS = 4;
const MIN_HEADING_WORDS = 2;
const MAX_ROUNDS = 6;

const parentOf = (id = ''): string => id.slice(0, Math.max(0, id.lastIndexOf('.')));
const leafOf = (id = ''): string => id.slice(id.lastIndexOf('.') + 1);
const partsOf = (name: string): string[] =>
  name.split(/[-_]/).map((word) => word.replace(/(?:ies|y|s)$/, ''));

/** The pairs in which each is clearly the best for the other. */
function clearWinners<T>(scored: readonly Scored<T>[]): Scored<T>[] {
  const [byOld, byNew] = [groupBy(scored, ({ old }) => old), groupBy(scored, ({ now }) => now)];
  return scored.filter((pair) =>
    [...(byOld.get(pair.old) ?? []), ...(byNew.get(pair.now) ?? [])].every(
      (rival) => rival === pair || rival.score + MARGIN <= pair.score,
    ),
  );
}

/** Gives the weight of some words. A word that few passages have says the most. */
function weigher(all: readonly Relative[]): (words: readonly string[]) => number {
  const uses = countsOf(all.flatMap(({ gist }) => gist));
  const weightOf = (word: string): number =>
    STOCK_WORDS.has(word) ? 0 : Math.log(1 + all.length / (uses.get(word) ?? 1));
  return (words) => words.reduce((sum, word) => sum + weightOf(word), 0);
}

/** Whether a word of its id is in its text too, and nowhere in the other rule. */
function hasOwnSubject(own: Relative, other: Relative): boolean {
  const stemsOf = (words: readonly string[]): string[] => words.flatMap(partsOf);
  const [id, otherId] = [own, other].map(({ rule = '' }) => stemsOf(rule.split('.')));
  const [text, otherText] = [stemsOf(own.gist), stemsOf(other.gist)];
  return (id ?? []).some(
    (word) => text.includes(word) && !otherId?.includes(word) && !otherText.includes(word),
  );
}

/** The share of a rule's phrases, two words long, that another has too. */
function shareOfPhrases(own: Relative, other: Relative | undefined): number {
  const phrasesOf = (words: readonly string[]): string[] =>
    words.slice(1).map((word, at) => `${words[at]} ${word}`);
  const [phrases, others] = [phrasesOf(own.words), new Set(phrasesOf(other?.words ?? []))];
  return phrases.filter((phrase) => others.has(phrase)).length / phrases.length;
}

/** Names the stretch that each unpaired rule is in, by the paired passages before and after it. */
function gapsOf<T extends Relative>(
  side: readonly T[],
  anchorOf: (each: T) => number | undefined,
): Map<T, string> {
  const gaps = new Map<T, string>();
  for (const [home, page] of groupBy(side, ({ home }) => home)) {
    const anchors = page.map(anchorOf);
    for (const [at, each] of page.entries()) {
      if (anchors[at] !== undefined || each.rule === undefined) continue;
      const above = anchors.findLast((anchor, index) => index < at && anchor !== undefined);
      const below = anchors.find((anchor, index) => index > at && anchor !== undefined);
      gaps.set(each, `${above ?? home} ${below ?? home}`);
    }
  }
  return gaps;
}

/** The id under which most rules of a section are now, if none is known to be elsewhere. */
function newParentOf<T extends Relative>(
  children: readonly T[],
  pairs: ReadonlyMap<T, T>,
  share: number,
): string | undefined {
  const parents = children.flatMap((old) => (pairs.has(old) ? parentOf(pairs.get(old)?.rule) : []));
  return new Set(parents).size === 1 && parents.length >= share * children.length
    ? parents[0]
    : undefined;
}

/** Adds renamed rules to `pairs`, and gives for some that stay unpaired the rule that has their text now. */
export function pairSuccessors<T extends Relative>(
  olds: readonly T[],
  nows: readonly T[],
  pairs: Map<T, T>,
): Map<T, T> {
  const isGone = (old: T): boolean => old.rule !== undefined && !pairs.has(old);
  if (!olds.some(isGone)) return new Map();
  const weigh = weigher([...olds, ...nows]);
  const wordsOf = memoize(({ gist }: T) => new Set(gist));
  const weightOf = memoize(({ gist }: T) => weigh(gist));
  const common = (old: T, now: T): string[] => old.gist.filter((word) => wordsOf(now).has(word));
  const places = new Map(nows.map((now, index) => [now, index]));
  const children = groupBy(olds, ({ rule }) => rule && parentOf(rule));
  const sectionAfter = (id: string | undefined, share: number): string | undefined =>
    newParentOf(children.get(id) ?? [], pairs, share);
  const byLeaf = groupBy([...olds, ...nows], ({ rule }) => leafOf(rule));
  /** From 0 to 1, for two ids that end in the same words, which no other id does. One word may be chance. */
  const ownNameOf = (from = '', to = ''): number => {
    const leaf = leafOf(from);
    const isOwn =
      !STOCK_NAMES.includes(leaf) &&
      (byLeaf.get(leaf) ?? []).every(({ rule }) => rule === from || rule === to) &&
      `.${to}`.replaceAll('-', '.').endsWith(`.${leaf}`.replaceAll('-', '.'));
    return isOwn ? Math.min(1, partsOf(leaf).length / 2) : 0;
  };

  const round = (): Scored<T>[] => {
    const taken = new Set(pairs.values());
    const oldGaps = gapsOf(olds, (old) => places.get(pairs.get(old) ?? old));
    const newGaps = gapsOf(nows, (now) => (taken.has(now) ? places.get(now) : undefined));
    const newIds = new Map(Array.from(pairs, ([old, now]) => [old.rule, now.rule]));
    const heirOf = memoize(({ rule, isHeading }: T) => isHeading && sectionAfter(rule, MOST));
    const likelyParent = memoize((id: string) => newIds.get(id) ?? sectionAfter(id, 0));

    /** From 0 to 1. A last part such as `intro` is everywhere, so it counts only under a like parent. */
    const nameLikeness = ({ rule: from }: T, { rule: to }: T): number => {
      const [parent, newParent] = [parentOf(from), parentOf(to)];
      const [old, now] = [partsOf(leafOf(from)), partsOf(leafOf(to))];
      const isKin =
        likelyParent(parent) === newParent ||
        partsOf(leafOf(parent)).join() === partsOf(leafOf(newParent)).join();
      const shared = old.filter((word) => now.includes(word));
      // `max-age` beside `max-weight` is its sibling, but `max-weight` may be a better name for `weight`.
      const isWithin = shared.length >= Math.min(old.length, now.length);
      return isKin && isWithin ? shared.length / Math.max(old.length, now.length) : 0;
    };
    const score = (old: T, now: T): number | undefined => {
      const text = weigh(common(old, now)) / Math.sqrt(weightOf(old) * weightOf(now) || 1);
      const isAlike = old.isHeading === now.isHeading;
      const isInPlace = isAlike && oldGaps.get(old) === newGaps.get(now);
      const isHeir = isAlike && heirOf(old) === now.rule;
      const areHeadings = isAlike && old.isHeading;
      if (text < ENOUGH.some && !isInPlace && !areHeadings) return undefined;
      const kinship = isAlike ? nameLikeness(old, now) : 0;
      const name = Math.max(kinship, isAlike ? ownNameOf(old.rule, now.rule) : 0);
      const least = areHeadings ? MIN_HEADING_WORDS : MIN_WORDS;
      const isLong = Math.min(old.gist.length, now.gist.length) >= least;
      const isEnough =
        isHeir ||
        ((isInPlace || areHeadings) && kinship === 1) ||
        (name > 0 && text >= (name === 1 ? ENOUGH.some : ENOUGH.supported)) ||
        ((isLong || isInPlace) && text >= (old.home === now.home ? ENOUGH.near : ENOUGH.far));
      // Rules on two features are often worded alike, but each names its own feature.
      if (!isEnough || (!isHeir && hasOwnSubject(old, now) && hasOwnSubject(now, old)))
        return undefined;
      return text + BONUS.name * (isHeir ? 1 : name) + BONUS.place * Number(isInPlace);
    };
    return scorePairs([...oldGaps.keys()], [...newGaps.keys()], score);
  };

  // Each pair narrows the places that are left, and may tell what a parent is called now.
  for (let count = 0, found = 1; found > 0 && count < MAX_ROUNDS; count++) {
    const winners = clearWinners(round());
    for (const { old, now } of winners) pairs.set(old, now);
    found = winners.length;
  }

  const earlier = new Map(Array.from(pairs, ([old, now]) => [now, old]));
  const rulesAt = groupBy(
    nows.filter(({ rule }) => rule !== undefined),
    ({ home }) => home,
  );
  const takerOf = (old: T): T | undefined => {
    const section = old.isHeading && sectionAfter(old.rule, MOST);
    if (section && !old.rule?.startsWith(`${section}.`))
      return nows.find(({ rule }) => rule === section);
    if (old.gist.length < MIN_WORDS) return undefined;
    const takers = (rulesAt.get(old.home) ?? []).filter(
      (now) =>
        shareOfPhrases(old, now) >= TAKEN_OVER &&
        shareOfPhrases(old, earlier.get(now)) < TAKEN_OVER / 2 &&
        !hasOwnSubject(old, now),
    );
    return takers.length === 1 ? takers[0] : undefined;
  };
  const merged = new Map<T, T>();
  for (const old of olds.filter(isGone)) {
    const taker = takerOf(old);
    if (taker) merged.set(old, taker);
  }
  return merged;
}
