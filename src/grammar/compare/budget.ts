// Limits on work, counted in steps so that a verdict is the same on every machine.

class OverBudget extends Error {}

export type Spend = (steps: number) => void;

/** What `work` gives, or `undefined` if it spends more than `limit`. */
export function within<T>(limit: number, work: (spend: Spend) => T): T | undefined {
  let left = limit;
  try {
    return work((steps) => {
      if ((left -= steps) < 0) throw new OverBudget();
    });
  } catch (error) {
    // A grammar can be as deep as its author likes, and the stack is a budget too.
    if (error instanceof OverBudget || error instanceof RangeError) return undefined;
    throw error;
  }
}
