// Keeps results in memory from one version of a book to the next.
import { sameItems } from './collections.js';

/**
 * Calls `compute(owner, ...rest)`, or returns what that function returned for this owner the last
 * time, if the other arguments are the same.
 *
 * Nobody lists the dependencies. A top-level function can read only its arguments, and a closure is
 * a new function each time, so it is never found again. A result lives only as long as its owner,
 * so nothing has to be evicted.
 */
export type Memo = <Owner extends object, Rest extends unknown[], Result>(
  compute: (owner: Owner, ...rest: Rest) => Result,
  owner: Owner,
  ...rest: Rest
) => Result;

/** An argument that is compared by its content, where all others are compared by identity. */
export interface Fingerprinted {
  readonly fingerprint: string;
}

interface Kept {
  inputs: readonly unknown[];
  value: unknown;
}

function inputOf(argument: unknown): unknown {
  const isFingerprinted = typeof argument === 'object' && argument && 'fingerprint' in argument;
  return isFingerprinted ? argument.fingerprint : argument;
}

export function createMemo(): Memo {
  const byFunction = new WeakMap<object, WeakMap<object, Kept>>();
  return (compute, owner, ...rest) => {
    let results = byFunction.get(compute);
    if (!results) byFunction.set(compute, (results = new WeakMap()));
    const inputs = rest.map(inputOf);
    const kept = results.get(owner);
    if (kept && sameItems(kept.inputs, inputs)) return kept.value as ReturnType<typeof compute>;
    const value = compute(owner, ...rest);
    results.set(owner, { inputs, value });
    return value;
  };
}
