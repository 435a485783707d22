// What the checks in this folder find.
import type { Diagnosis } from '../../base/diagnosis.js';
import type { Edit, Span } from '../../base/span.js';

/** Plain data, so that it can be cached with its chapter. */
export interface Fault extends Span, Diagnosis {
  fix?: Edit[] | undefined;
}

/** The lint that predicts upstream's CI. */
export const UPSTREAM_CI = 'upstream-ci';
/** The lint that reports what only we can build, with its fix. */
export const UPSTREAM_SYNTAX = 'upstream-syntax';

export function faultAt({ start, end }: Span, message: string, ...sameAs: string[]): Fault {
  return { start, end, message, sameAs };
}
