// Tells the productions that mean something else in the two versions because their bindings differ.
import type { Bindings } from '../../engine/bindings.js';
import type { Language } from '../../grammar-runner/language.js';
import { namesIn, notesIn } from '../../grammar/walk.js';

/** What the bindings make of a production, by the name and the words that it has in `language`. */
function meaningOf(name: string, language: Language, bindings: Bindings): string {
  const { add, variant, prose, suffixes, links, supply, conditions, precedence } = bindings;
  const production = language.spec.productions.get(name)?.production;
  const notes = production ? notesIn(production).map(({ text }) => text) : [];
  return JSON.stringify([
    bindings.characters ?? false,
    bindings.ignoreCase ?? false,
    conditions?.get(name),
    precedence?.get(name),
    add?.get(name),
    variant?.remove.get(name),
    variant?.without.includes(name) ?? false,
    notes.map((text) => [
      prose?.get(text),
      suffixes?.get(text),
      [...(links ?? [])].filter(([label]) => text.includes(`[${label}]`)),
    ]),
    Array.from(production ? namesIn(production.body) : [], (used) =>
      language.spec.productions.has(used) ? undefined : supply?.get(used),
    ),
  ]);
}

/** Whether the other version's bindings would give a production of `own` another meaning. */
export function isRebound(name: string, own: Language, other: Language): boolean {
  const [ours, theirs] = [own, other].map(({ engine }) => meaningOf(name, own, engine().bindings));
  return ours !== theirs;
}
