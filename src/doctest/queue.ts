// Limits how many programs run at once.

/** Starts some work when its turn comes. */
export type Queue = <T>(work: () => Promise<T>) => Promise<T>;

export function createQueue(width: number): Queue {
  const waiting: (() => void)[] = [];
  let free = width;
  return async (work) => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await work();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else free++;
    }
  };
}
