// Picks the names that fit what has been typed so far.
import { groupBy } from '../base/collections.js';

function holdsInOrder(name: string, typed: string): boolean {
  let at = 0;
  for (const character of typed) if ((at = name.indexOf(character, at) + 1) === 0) return false;
  return true;
}

function dotsIn(name: string): number {
  return name.split('.').length;
}

/**
 * Gives a search of the items. It has the names that are `typed`, then those that start with it, hold
 * it, or hold its letters in order, whatever the case. Of equal fits the one of lower rank comes
 * first, which by default has fewer dots, and then the earlier.
 */
export function matcher<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
  rankOf = (item: T): number => dotsIn(nameOf(item)),
): (typed: string, limit: number) => T[] {
  const candidates = items
    .map((item) => ({ item, name: nameOf(item).toLowerCase(), rank: rankOf(item) }))
    .sort((a, b) => a.rank - b.rank);
  const byName = groupBy(candidates, ({ name }) => name);
  return (typed, limit) => {
    const wanted = typed.toLowerCase();
    const starting = byName.get(wanted)?.map(({ item }) => item) ?? [];
    const [holding, scattered]: [T[], T[]] = [[], []];
    for (const { item, name } of candidates) {
      if (starting.length >= limit) break;
      if (name === wanted) continue;
      const at = name.indexOf(wanted);
      if (at !== -1) (at === 0 ? starting : holding).push(item);
      else if (scattered.length < limit && holdsInOrder(name, wanted)) scattered.push(item);
    }
    return starting.concat(holding, scattered).slice(0, limit);
  };
}
