// A map that is another but for some values, at the cost of those alone.
import { lazy } from './collections.js';

/** Every key of `patch` must be one of `base`, whose order holds. */
export function patchedMap<K, V>(
  base: ReadonlyMap<K, V>,
  patch: ReadonlyMap<K, V>,
): ReadonlyMap<K, V> {
  const whole = lazy(() => {
    const copy = new Map(base);
    for (const [key, value] of patch) copy.set(key, value);
    return copy;
  });
  return {
    size: base.size,
    has: (key) => base.has(key),
    get: (key) => (patch.has(key) ? patch : base).get(key),
    keys: () => base.keys(),
    values: () => whole().values(),
    entries: () => whole().entries(),
    forEach: (visit, self) => whole().forEach(visit, self),
    [Symbol.iterator]: () => whole().entries(),
  };
}
