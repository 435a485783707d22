// Picks the names that fit what has been typed so far.

function holdsInOrder(name: string, typed: string): boolean {
  let at = 0;
  for (const character of typed) if ((at = name.indexOf(character, at) + 1) === 0) return false;
  return true;
}

/**
 * Names that start with `typed`, then those that hold it, then those that hold its letters in
 * order, whatever the case. Of equal fits the one with fewer dots comes first, and then the earlier.
 */
export function bestMatches<T>(
  items: readonly T[],
  nameOf: (item: T) => string,
  typed: string,
  limit: number,
): T[] {
  const wanted = typed.toLowerCase();
  const fitting: { item: T; fit: number; dots: number }[] = [];
  for (const item of items) {
    const name = nameOf(item).toLowerCase();
    if (!holdsInOrder(name, wanted)) continue;
    const fit = name.startsWith(wanted) ? 0 : name.includes(wanted) ? 1 : 2;
    let dots = 0;
    for (let at = name.indexOf('.'); at !== -1; at = name.indexOf('.', at + 1)) dots++;
    fitting.push({ item, fit, dots });
  }
  return fitting
    .sort((a, b) => a.fit - b.fit || a.dots - b.dots)
    .slice(0, limit)
    .map(({ item }) => item);
}
