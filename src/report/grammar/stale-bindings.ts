// Finds the bindings that restate a rule which has changed, and that have not changed with it.
import { tomlPlaces } from '../../book/toml/places.js';
import type { Report, RuleChange, StaleBinding } from '../types.js';
import { type Comparison, locate } from '../versions.js';
import type { Languages } from './languages.js';

/** A rule that only moved, gained its marker or was tidied says what it did. */
function saysSomethingElse({ change, markerOnly, editorial, diff }: RuleChange): boolean {
  return (
    !markerOnly && !editorial && (change === 'renamed' || diff.some(({ kind }) => kind !== 'same'))
  );
}

export function findStaleBindings(
  open: () => Languages,
  rules: readonly RuleChange[],
  { head, nameOf }: Comparison,
): Pick<Report, 'staleBindings'> {
  const changed = rules.filter(saysSomethingElse);
  if (changed.length === 0 || head.productions.size === 0) return {};
  const languages = open();
  const { bindings, shipped } = languages.head;
  if (!bindings) return {};
  const earlier = new Set(
    languages.base.bindings?.restatements.map(({ key, content }) => JSON.stringify([key, content])),
  );
  const staleBindings = bindings.restatements.flatMap(({ rule, key, content }): StaleBinding[] => {
    const isMeant = ({ id, oldId = id }: RuleChange): boolean => `${oldId}.`.startsWith(`${rule}.`);
    if (!earlier.has(JSON.stringify([key, content])) || !changed.some(isMeant)) return [];
    const where = shipped ? {} : locate(tomlPlaces(bindings.file).key(key), nameOf);
    return [{ binding: key.join('.'), rule, ...where }];
  });
  return staleBindings.length > 0 ? { staleBindings } : {};
}
