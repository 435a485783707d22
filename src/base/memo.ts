// Keeps results in memory from one version of a book to the next.
import { sameItems } from './collections.js';

/**
 * Gives what `compute` gave the last time for this owner and key, if the inputs are the very same.
 * A result lives only as long as its owner, so nothing has to be evicted. For that to hold, it must
 * not refer to a whole book, even through a closure.
 */
export type Memo = <T>(
  owner: object,
  key: string,
  inputs: readonly unknown[],
  compute: () => T,
) => T;

interface Kept {
  inputs: readonly unknown[];
  value: unknown;
}

export function createMemo(): Memo {
  const owners = new WeakMap<object, Map<string, Kept>>();
  return <T>(owner: object, key: string, inputs: readonly unknown[], compute: () => T): T => {
    let results = owners.get(owner);
    if (!results) owners.set(owner, (results = new Map<string, Kept>()));
    const kept = results.get(key);
    if (kept && sameItems(kept.inputs, inputs)) return kept.value as T;
    const value = compute();
    results.set(key, { inputs, value });
    return value;
  };
}

/** As `items.map(compute)`, but an item that stands where it did the last time for this owner is not even looked at. */
export function mapAgain<T extends object, R>(
  memo: Memo,
  owner: object,
  inputs: readonly unknown[],
  items: readonly T[],
  compute: (item: T) => R,
): R[] {
  const last = memo(owner, 'map', inputs, (): { items: readonly T[]; results: R[] } => ({
    items: [],
    results: [],
  }));
  last.results = items.map((item, at) =>
    item === last.items[at] ? (last.results[at] as R) : compute(item),
  );
  last.items = items;
  return last.results;
}
