// Finds the productions that have a new name.
import { groupBy } from '../base/collections.js';
import { canonical } from '../grammar/canonical.js';
import { printExpression } from '../grammar/print.js';
import type { DefinedProduction } from '../spec/names.js';
import type { Spec } from '../spec/spec.js';
import { pairByText } from './pairing.js';

const WORD_BREAK = /_|(?<=[a-z])(?=[A-Z])/;

function onlyIn(spec: Spec, other: Spec): DefinedProduction[] {
  return [...spec.productions.values()].filter(({ id }) => !other.productions.has(id));
}

/** Productions whose bodies are the same once the names are. Each round may make more of them so. */
function exactRenames(
  gone: readonly DefinedProduction[],
  fresh: readonly DefinedProduction[],
): Map<string, string> {
  const renames = new Map<string, string>();
  const shape = ({ id, production }: DefinedProduction): string =>
    printExpression(canonical(production.body, (name) => (name === id ? '\0' : renames.get(name))));
  const waiting = groupBy(fresh.toReversed(), shape);
  for (let known = -1; known < renames.size;) {
    known = renames.size;
    for (const old of gone.filter(({ id }) => !renames.has(id))) {
      const now = waiting.get(shape(old))?.pop();
      if (now) renames.set(old.id, now.id);
    }
  }
  return renames;
}

function likelyRenames(
  gone: readonly DefinedProduction[],
  fresh: readonly DefinedProduction[],
): [string, string][] {
  const candidate = ({
    id,
    page,
    production,
  }: DefinedProduction): { id: string; home: string; words: string[] } => ({
    id,
    home: page.url,
    words: [
      ...id.split(WORD_BREAK),
      ...(printExpression(canonical(production.body)).match(/`[^`]+`|\w+/g) ?? []),
    ],
  });
  return Array.from(pairByText(gone.map(candidate), fresh.map(candidate)), ([old, now]) => [
    old.id,
    now.id,
  ]);
}

export interface Renames {
  /** From the old name to the new. */
  all: Map<string, string>;
  /** The new names of those whose bodies changed too. */
  reworked: Set<string>;
}

export function findRenames(base: Spec, head: Spec): Renames {
  const [gone, fresh] = [onlyIn(base, head), onlyIn(head, base)];
  const exact = exactRenames(gone, fresh);
  const taken = new Set(exact.values());
  const likely = likelyRenames(
    gone.filter(({ id }) => !exact.has(id)),
    fresh.filter(({ id }) => !taken.has(id)),
  );
  return { all: new Map([...exact, ...likely]), reworked: new Set(likely.map(([, to]) => to)) };
}
