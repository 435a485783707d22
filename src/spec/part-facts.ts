// The facts of a chapter from those of its parts.
import type { Memo } from '../base/memo.js';
import { movedSpan, type Span } from '../base/span.js';
import type { Admonition } from '../markdown/admonitions.js';
import type { Host } from '../markdown/host.js';
import { movedLink } from '../markdown/incremental/move.js';
import { inChapter, type Part, type Placed } from '../markdown/incremental/parts.js';
import { type Facts, readFacts } from './facts.js';
import type { GrammarBlock, PendingRun } from './grammar-block.js';

export function factsOfPart(part: Part, host: Host, memo: Memo): Facts {
  return memo(part, 'facts', [], () => readFacts(part.text, part.tree, host));
}

function movedAdmonition(admonition: Admonition, by: number): Admonition {
  const copy = movedSpan(admonition, by);
  copy.nameSpan = movedSpan(copy.nameSpan, by);
  if (copy.body) copy.body = { ...copy.body, start: copy.body.start + by };
  return copy;
}

function movedGrammar(block: GrammarBlock, by: number): GrammarBlock {
  const run = (old: PendingRun): PendingRun =>
    old.link === undefined ? old : { ...old, link: old.link + by };
  const copy = movedSpan(block, by);
  copy.shifts = block.shifts.map(([inValue, inSource]) => [inValue, inSource + by]);
  copy.notes = Object.fromEntries(
    Object.entries(block.notes).map(([start, runs]) => [start, runs.map(run)]),
  );
  return copy;
}

/** As `readFacts` of the whole. */
export function joinFacts(parts: readonly Placed<Part>[], host: Host, memo: Memo): Facts {
  const all = parts.map(({ start, value }) => ({ start, facts: factsOfPart(value, host, memo) }));
  const join = <T extends Span>(
    listOf: (facts: Facts) => readonly T[],
    move?: (item: T, by: number) => T,
  ): T[] =>
    inChapter(
      all.map(({ start, facts }) => ({ start, value: listOf(facts) })),
      move,
    );
  return {
    start: all[0]?.facts.start ?? 0,
    rules: join(({ rules }) => rules),
    strayMarkers: join(({ strayMarkers }) => strayMarkers),
    headings: join(({ headings }) => headings),
    htmlIds: join(({ htmlIds }) => htmlIds),
    links: join(({ links }) => links, movedLink),
    labels: all.flatMap(({ facts }) => facts.labels),
    footnotes: join(({ footnotes }) => footnotes),
    footnoteDefinitions: join(({ footnoteDefinitions }) => footnoteDefinitions),
    admonitions: join(({ admonitions }) => admonitions, movedAdmonition),
    grammars: join(({ grammars }) => grammars, movedGrammar),
    placeholders: join(({ placeholders }) => placeholders),
    directives: join(({ directives }) => directives),
  };
}
