// Finds the added rules that only put a marker on text that was there.
import { groupBy } from '../base/collections.js';
import type { SameToken, Token } from './tokens.js';
import type { Matching, Unit } from './units.js';

function isGap(token: Token | undefined): boolean {
  return token === undefined || token === '\n' || token === ' ';
}

/** Where `part` stands in `whole` with a gap on either side. */
function occurrences(whole: readonly Token[], part: readonly Token[], same: SameToken): number[] {
  const found: number[] = [];
  for (let at = 0; at + part.length <= whole.length; at++) {
    if (
      isGap(whole[at - 1]) &&
      isGap(whole[at + part.length]) &&
      part.every((token, index) => same(whole[at + index] ?? '', token))
    )
      found.push(at);
  }
  return found;
}

export interface NewMarkers {
  /** The added rules whose text was there before. */
  units: Set<Unit>;
  /** What is left of a passage of the base once that text is taken out. */
  remainder(unit: Unit): Token[];
}

/** A new marker takes its text from the passage above it, which is no change to that passage. */
export function findNewMarkers({ old, now, pairs }: Matching, same: SameToken): NewMarkers {
  const paired = new Set(pairs.values());
  const remainders = new Map<Unit, Token[]>();
  const remainder = (unit: Unit): Token[] => remainders.get(unit) ?? unit.tokens;
  const units = new Set<Unit>();
  const shrunk = groupBy(
    old.filter((unit) => (pairs.get(unit)?.tokens.length ?? 0) < unit.tokens.length),
    ({ home }) => home,
  );
  for (const unit of now) {
    if (paired.has(unit) || unit.rule === undefined || unit.tokens.length === 0) continue;
    for (const source of shrunk.get(unit.home) ?? []) {
      const tokens = remainder(source);
      const kept = occurrences(pairs.get(source)?.tokens ?? [], unit.tokens, same).length;
      const at = occurrences(tokens, unit.tokens, same)[kept];
      if (at === undefined) continue;
      // One gap goes with the text: the one before it, or at the very start the one after.
      remainders.set(source, tokens.toSpliced(Math.max(0, at - 1), unit.tokens.length + 1));
      units.add(unit);
      break;
    }
  }
  return { units, remainder };
}
