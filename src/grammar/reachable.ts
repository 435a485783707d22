/** All that `from` leads to, itself included, the nearest first. */
export function reachable<T>(from: Iterable<T>, next: (value: T) => Iterable<T>): Set<T> {
  const found = new Set(from);
  for (const value of found) for (const each of next(value)) found.add(each);
  return found;
}
