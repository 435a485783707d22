import { setFlagsFromString } from 'node:v8';

/**
 * A run is too short to repay some of V8's optimizations, or sharing small garbage collections
 * between threads. The flags are V8's to change, so they are set only where they were measured.
 */
export function tuneForShortRun(): void {
  if (!process.version.startsWith('v20.')) return;
  const features = [
    'turbo-inlining',
    'use-osr',
    'allocation-site-pretenuring',
    'parallel-scavenge',
  ];
  for (const feature of features) setFlagsFromString(`--no-${feature}`);
  setFlagsFromString('--interrupt-budget=600000');
}
