import { setFlagsFromString } from 'node:v8';

/** The flags are V8's to change, so they are set only for the version that they were measured on. */
const IS_MEASURED = process.version.startsWith('v20.');

/**
 * Turns off optimizations that a run is too short to repay, which saves about a tenth of one with
 * an empty cache.
 */
export function tuneForShortRun(): void {
  if (!IS_MEASURED) return;
  for (const feature of ['turbo-inlining', 'use-osr', 'allocation-site-pretenuring'])
    setFlagsFromString(`--no-${feature}`);
}

/**
 * A report runs much code for a short time each, so V8's other threads spend more on optimizing
 * it, and on sharing out small garbage collections, than the main thread gains.
 */
export function tuneForReport(): void {
  tuneForShortRun();
  if (!IS_MEASURED) return;
  setFlagsFromString('--interrupt-budget=600000');
  setFlagsFromString('--no-parallel-scavenge');
}
