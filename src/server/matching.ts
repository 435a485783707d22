// Picks the names that fit what has been typed so far.

function holdsInOrder(name: string, typed: string): boolean {
  let at = 0;
  for (const character of typed) if ((at = name.indexOf(character, at) + 1) === 0) return false;
  return true;
}

/** How a name may fit what is typed, the best way first. */
const FITS: readonly ((name: string, typed: string) => boolean)[] = [
  (name, typed) => name === typed,
  (name, typed) => name.startsWith(typed),
  (name, typed) => name.includes(typed),
  holdsInOrder,
];

function dotsIn(name: string): number {
  let dots = 0;
  for (let at = name.indexOf('.'); at !== -1; at = name.indexOf('.', at + 1)) dots++;
  return dots;
}

/**
 * Gives a search of the items by name, whatever the case. Of equal fits the one of lower rank comes
 * first, which by default has fewer dots, and then the earlier.
 */
export function matcher<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
  rankOf = (item: T): number => dotsIn(nameOf(item)),
): (typed: string, limit: number) => T[] {
  const names = items.map((item) => nameOf(item).toLowerCase());
  return (typed, limit) => {
    const wanted = typed.toLowerCase();
    const best = new Set<T>();
    for (const fits of FITS) {
      // One letter fits nearly every name in the looser ways, so those are tried only if needed.
      if (best.size >= limit) break;
      const ranked = items
        .filter((_, index) => fits(names[index] ?? '', wanted))
        .map((item) => ({ item, rank: rankOf(item) }))
        .sort((a, b) => a.rank - b.rank);
      for (const { item } of ranked) best.add(item);
    }
    return [...best].slice(0, limit);
  };
}
