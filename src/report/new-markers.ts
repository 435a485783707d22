// Finds the added rules that only put a marker on text that was there.
import { groupBy } from '../base/collections.js';
import { type SameToken, sameTokens, textOf, type Token } from './text/tokens.js';
import type { Matching, Unit } from './units.js';

function isGap(token: Token | undefined): boolean {
  return token === undefined || token.kind === 'end' || token.text === ' ';
}

/** Where `part` stands in `whole` with a gap on either side. */
function occurrences(whole: readonly Token[], part: readonly Token[], same: SameToken): number[] {
  return [...whole.keys()]
    .filter((at) => isGap(whole[at - 1]) && isGap(whole[at + part.length]))
    .filter((at) => sameTokens(whole.slice(at, at + part.length), part, same));
}

interface NewMarkers {
  /** The added rules whose text was there before. */
  units: Set<Unit>;
  /** What is left of a passage of the base once that text is taken out. */
  remainder(unit: Unit): Token[];
  /** From a heading that had no marker to the new rules that its section now consists of. */
  labelled: Map<Unit, Unit[]>;
}

/** The new rules from the one that has this passage's heading, up to the next heading. */
function rulesUnder(section: Unit, page: readonly Unit[], isNew: (unit: Unit) => boolean): Unit[] {
  const { heading } = section.passage;
  const from = page.findIndex(
    (unit) =>
      isNew(unit) && unit.isHeading && unit.passage.heading.toLowerCase() === heading.toLowerCase(),
  );
  const to = page.findIndex((unit, at) => at > from && (unit.isHeading || !isNew(unit)));
  return from < 0 ? [] : page.slice(from, to < 0 ? undefined : to);
}

/** A new marker takes its text from the passage above it, which is no change to that passage. */
export function findNewMarkers({ old, now, pairs }: Matching, same: SameToken): NewMarkers {
  const paired = new Set(pairs.values());
  const isNew = (unit: Unit): boolean => !paired.has(unit) && unit.rule !== undefined;
  const remainders = new Map<Unit, Token[]>();
  const remainder = (unit: Unit): Token[] => remainders.get(unit) ?? unit.tokens;
  const units = new Set<Unit>();
  const shrunk = groupBy(
    old.filter((unit) => textOf(pairs.get(unit)?.tokens ?? []).length < textOf(unit.tokens).length),
    ({ home }) => home,
  );
  for (const unit of now) {
    if (!isNew(unit) || unit.tokens.length === 0) continue;
    const text = unit.tokens.slice(0, -1);
    for (const source of shrunk.get(unit.home) ?? []) {
      const tokens = remainder(source);
      const kept = occurrences(pairs.get(source)?.tokens ?? [], text, same).length;
      const at = occurrences(tokens, text, same)[kept];
      if (at === undefined) continue;
      // One gap goes with the text: the one before it, or at the start of a line the one after.
      const from = tokens[at - 1]?.text === ' ' ? at - 1 : at;
      remainders.set(source, tokens.toSpliced(from, text.length + 1));
      units.add(unit);
      break;
    }
  }
  const pages = groupBy(now, ({ home }) => home);
  const labelled = new Map<Unit, Unit[]>();
  for (const section of old) {
    if (pairs.has(section) || section.rule !== undefined || !section.isHeading) continue;
    const rules = rulesUnder(section, pages.get(section.home) ?? [], isNew);
    if (!rules[0] || remainder(section).length === 0) continue;
    labelled.set(section, rules);
    units.add(rules[0]);
  }
  return { units, remainder, labelled };
}
