import leven from 'leven';

/** The known name nearest to `wanted`, if one is near enough to have been meant. */
export function nearest(wanted: string, known: Iterable<string>): string | undefined {
  const folded = wanted.toLowerCase();
  let best: string | undefined;
  let limit = Math.min(Math.max(Math.ceil(folded.length / 3), 1), 8) + 1;
  for (const name of known) {
    if (name === wanted || Math.abs(name.length - folded.length) >= limit) continue;
    const distance = leven(folded, name.toLowerCase(), { maxDistance: limit });
    if (distance < limit) {
      best = name;
      limit = distance;
    }
  }
  return best;
}

/** A sentence to append to a message, with its leading space; empty when nothing is near. */
export function didYouMean(wanted: string, known: Iterable<string>): string {
  const name = nearest(wanted, known);
  return name === undefined ? '' : ` Did you mean \`${name}\`?`;
}
