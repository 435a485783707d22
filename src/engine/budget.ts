// The two ways in which a run ends early: it has done too much, or it has met what cannot be run.
import type { Gap } from './nodes.js';

export class GaveUp extends Error {}

export class CannotRun extends Error {
  constructor(readonly gap: Gap) {
    super(gap.message);
  }
}

/** Steps, not seconds, so that a verdict is the same on every machine. */
export class Budget {
  constructor(private left: number) {}

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0)
      throw new GaveUp('The text takes more work than the budget allows. Try a shorter one.');
  }
}

/** Ordinary source takes a small part of what a character is allowed. */
export function defaultSteps(text: string): number {
  return 160_000_000 + 200 * text.length;
}

export function tooDeep(): GaveUp {
  return new GaveUp('The text nests too deeply for the productions that it matches.');
}

/** Depth is counted in productions, but groups and the grammar itself can be deep too. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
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
