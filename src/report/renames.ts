// Finds the productions that have a new name.
import { groupBy } from '../base/collections.js';
import { canonical } from '../grammar/canonical.js';
import { printExpression } from '../grammar/print.js';
import type { DefinedProduction } from '../spec/names.js';
import type { Spec } from '../spec/spec.js';
import { type Candidate, pairByText } from './pairing.js';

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

function candidateOf({ id, page, production }: DefinedProduction): Candidate & { id: string } {
  const inBody = printExpression(canonical(production.body)).match(/`[^`]+`|\w+/g) ?? [];
  return { id, home: page.url, words: [...id.split(WORD_BREAK), ...inBody] };
}

/** `renames` is from the old name to the new. `reworked` has the new names of those whose bodies changed too. */
export function findRenames(
  base: Spec,
  head: Spec,
): { renames: Map<string, string>; reworked: Set<string> } {
  const [gone, fresh] = [onlyIn(base, head), onlyIn(head, base)];
  const renames = exactRenames(gone, fresh);
  const taken = new Set(renames.values());
  const likely = pairByText(
    gone.filter(({ id }) => !renames.has(id)).map(candidateOf),
    fresh.filter(({ id }) => !taken.has(id)).map(candidateOf),
  );
  for (const [old, now] of likely) renames.set(old.id, now.id);
  return { renames, reworked: new Set(Array.from(likely.values(), ({ id }) => id)) };
}
