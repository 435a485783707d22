// Picks the names that fit what has been typed so far.

function holdsInOrder(name: string, typed: string): boolean {
  let at = 0;
  for (const character of typed) if ((at = name.indexOf(character, at) + 1) === 0) return false;
  return true;
}

interface Candidate<T> {
  item: T;
  name: string;
  dots: number;
}

/**
 * Gives a search of the items. It has the names that start with `typed`, then those that hold it, then
 * those that hold its letters in order, whatever the case. Of equal fits the one with fewer dots
 * comes first, and then the earlier.
 */
export function matcher<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
): (typed: string, limit: number) => T[] {
  const candidates = items
    .map((item): Candidate<T> => {
      const name = nameOf(item).toLowerCase();
      let dots = 0;
      for (let at = name.indexOf('.'); at !== -1; at = name.indexOf('.', at + 1)) dots++;
      return { item, name, dots };
    })
    .sort((a, b) => a.dots - b.dots);
  return (typed, limit) => {
    const wanted = typed.toLowerCase();
    const [starting, holding, scattered]: [T[], T[], T[]] = [[], [], []];
    for (const { item, name } of candidates) {
      if (starting.length === limit) break;
      const at = name.indexOf(wanted);
      if (at !== -1) (at === 0 ? starting : holding).push(item);
      else if (scattered.length < limit && holdsInOrder(name, wanted)) scattered.push(item);
    }
    return starting.concat(holding, scattered).slice(0, limit);
  };
}
