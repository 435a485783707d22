import { setFlagsFromString } from 'node:v8';

/**
 * Turns off optimizations that a run is too short to repay, which saves about a tenth of one with
 * an empty cache. That is measured for Node 20, and the flags are V8's to change.
 */
export function tuneForShortRun(): void {
  if (!process.version.startsWith('v20.')) return;
  for (const feature of ['turbo-inlining', 'use-osr', 'allocation-site-pretenuring'])
    setFlagsFromString(`--no-${feature}`);
}
