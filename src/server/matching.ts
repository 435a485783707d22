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

/**
 * Gives a search of the items by name, whatever the case. Of equal fits the one of lower rank comes
 * first, which by default has fewer dots, and then the earlier.
 */
export function matcher<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
  rankOf = (item: T): number => nameOf(item).split('.').length,
): (typed: string, limit: number) => T[] {
  const ranked = items
    .map((item) => ({ item, name: nameOf(item).toLowerCase(), rank: rankOf(item) }))
    .sort((a, b) => a.rank - b.rank);
  return (typed, limit) => {
    const wanted = typed.toLowerCase();
    const fitting = FITS.flatMap((fits) => ranked.filter(({ name }) => fits(name, wanted)));
    return [...new Set(fitting)].slice(0, limit).map(({ item }) => item);
  };
}
