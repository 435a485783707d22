// What an edit left as it was, at the start and at the end of a text.

/** The greatest count up to `most` for which the two agree. Halving lets the engine compare whole stretches. */
function agreeing(most: number, agree: (from: number, to: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (agree(low, middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The lengths of the start and of the end that two texts share. The two do not overlap. */
export function commonEnds(a: string, b: string): { head: number; tail: number } {
  const shorter = Math.min(a.length, b.length);
  const head = agreeing(shorter, (from, to) => a.slice(from, to) === b.slice(from, to));
  const tail = agreeing(
    shorter - head,
    (from, to) =>
      a.slice(a.length - to, a.length - from) === b.slice(b.length - to, b.length - from),
  );
  return { head, tail };
}
