// Finds the known name that a mistyped one was meant to be.
import leven from 'leven';

/** Edits between two words, where swapping two neighbours counts as one. */
export function slips(a: string, b: string, limit: number): number {
  const distance = leven(a, b, { maxDistance: limit + 2 });
  if (distance !== 2 || a.length !== b.length) return distance;
  const at = a.split('').findIndex((unit, index) => unit !== b[index]);
  return a[at] === b[at + 1] && a[at + 1] === b[at] ? 1 : 2;
}

/** The known name nearest to `wanted`, if one is near enough to have been meant. */
export function nearest(wanted: string, known: Iterable<string>): string | undefined {
  const folded = wanted.toLowerCase();
  let best: string | undefined;
  let limit = Math.min(Math.max(Math.floor(folded.length / 3), 1), 8);
  for (const name of known) {
    if (name === wanted || Math.abs(name.length - folded.length) > limit) continue;
    const distance = slips(folded, name.toLowerCase(), limit);
    if (distance <= limit) {
      best = name;
      limit = distance - 1;
    }
  }
  return best;
}

/** A sentence to append to a message, with its leading space; empty when nothing is near. */
export function didYouMean(wanted: string, known: Iterable<string>): string {
  const name = nearest(wanted, known);
  return name === undefined ? '' : ` Did you mean \`${name}\`?`;
}

/** As `nearest`, but the names are listed only if they are searched. */
export type Guess = (wanted: string, known: () => Iterable<string>) => string | undefined;

/** A guess scans every name, so a book with thousands of slips gets them for the first ones. */
const MAX_GUESSES = 200;

export function limitedGuess(): Guess {
  let left = MAX_GUESSES;
  return (wanted, known) => (left-- > 0 ? nearest(wanted, known()) : undefined);
}
