// Ends a run that has met a part of the grammar that cannot be run.
import type { Gap } from './nodes.js';

export class CannotRun extends Error {
  constructor(readonly gap: Gap) {
    super(gap.message);
  }
}

/** The result of an action, or the gap that it met. */
export function orGap<T>(action: () => T): T | CannotRun {
  try {
    return action();
  } catch (error) {
    if (error instanceof CannotRun) return error;
    throw error;
  }
}
