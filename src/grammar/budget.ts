// Limits on work and on recursion. Both are counted, so that a result is the same on every machine.

export class GaveUp extends Error {}

/** Unoptimized, a frame takes up to 190 bytes, so these fill 60% of Node's stack at most. */
const MAX_FRAMES = 3200;
/** A comparison runs the engine from within its own recursion, so it leaves room for that. */
const MAX_OUTER_FRAMES = 2000;

export function tooDeep(): GaveUp {
  return new GaveUp('The text nests too deeply for the productions that it matches.');
}

export class Budget {
  constructor(
    private steps: number,
    /** The stack frames that are left. Whoever catches an error and goes on must restore it. */
    public frames = MAX_FRAMES,
  ) {}

  spend(steps: number): void {
    this.steps -= steps;
    if (this.steps < 0)
      throw new GaveUp('The text takes more work than the budget allows. Try a shorter one.');
  }

  enter(frames: number): void {
    this.frames -= frames;
    if (this.frames < 0) throw tooDeep();
  }

  leave(frames: number): void {
    this.frames += frames;
  }

  /** Limits a recursive function, of which each level takes about this many stack frames. */
  recursive<Args extends unknown[], T>(
    frames: number,
    step: (...args: Args) => T,
  ): (...args: Args) => T {
    return (...args) => {
      this.enter(frames);
      const result = step(...args);
      this.leave(frames);
      return result;
    };
  }
}

/** What `work` gives, or `undefined` if it takes more than `steps` or recurses too deeply. */
export function within<T>(steps: number, work: (budget: Budget) => T): T | undefined {
  try {
    return work(new Budget(steps, MAX_OUTER_FRAMES));
  } catch (error) {
    if (error instanceof GaveUp) return undefined;
    throw error;
  }
}
