// Skips a check that found nothing, for as long as what it reads stays the same.
import type { Memo } from '../base/memo.js';

/** Runs `check`, which adds to `found`, unless its `name` is among the `quiet` ones. It joins them if it adds nothing. */
export function unlessQuiet(
  quiet: Set<string> | undefined,
  name: string,
  found: readonly unknown[],
  check: () => void,
): void {
  if (quiet?.has(name)) return;
  const { length } = found;
  check();
  if (found.length === length) quiet?.add(name);
}

/** The names of the checks that have found nothing in this version of what they read. */
export function quietIn(
  memo: Memo,
  owner: object,
  key: string,
  version: unknown,
): Set<string> | undefined {
  return version === undefined
    ? undefined
    : memo(owner, `quiet ${key}`, [version], () => new Set());
}
