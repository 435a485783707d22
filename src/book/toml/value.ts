import type { KeyPath } from './outline.js';

/** The value under some keys of a TOML table. */
export function valueAt(data: unknown, key: KeyPath): unknown {
  const step = (table: unknown, part: string): unknown =>
    typeof table === 'object' && table !== null ? Reflect.get(table, part) : undefined;
  return key.reduce(step, data);
}
