// Finds the bindings that restate a rule which has changed, and that have not changed with it.
import { tomlPlaces } from '../../book/toml/places.js';
import type { Inline, Section } from '../output/document.js';
import { type LineUrl, lists, place } from '../phrases.js';
import type { Report, RuleChange, StaleBinding } from '../types.js';
import type { ReportOptions, Version } from '../versions.js';
import { openLanguages } from './languages.js';

/** A rule that only moved, or only gained its marker, says what it did. */
function saysSomethingElse({ change, markerOnly, diff }: RuleChange): boolean {
  return !markerOnly && (change === 'renamed' || diff.some(({ kind }) => kind !== 'same'));
}

export function findStaleBindings(
  base: Version,
  head: Version,
  rules: readonly RuleChange[],
  { dataDirectory, nameOf }: ReportOptions,
): Pick<Report, 'staleBindings'> {
  const changed = rules.filter(saysSomethingElse);
  if (changed.length === 0 || head.spec.productions.size === 0) return {};
  const languages = openLanguages(base, head, dataDirectory);
  const { bindings, shipped } = languages.head;
  if (!bindings) return {};
  const earlier = new Set(
    languages.base.bindings?.restatements.map(({ key, content }) => JSON.stringify([key, content])),
  );
  const staleBindings = bindings.restatements.flatMap(({ rule, key, content }): StaleBinding[] => {
    const isMeant = ({ id, oldId = id }: RuleChange): boolean => `${oldId}.`.startsWith(`${rule}.`);
    if (!earlier.has(JSON.stringify([key, content])) || !changed.some(isMeant)) return [];
    const { file, start } = tomlPlaces(bindings.file).key(key);
    const where = shipped ? {} : { file: nameOf(file.path), line: file.position(start).line };
    return [{ binding: key.join('.'), rule, ...where }];
  });
  return staleBindings.length > 0 ? { staleBindings } : {};
}

export function staleBindingsSection({ staleBindings = [] }: Report, lineUrl: LineUrl): Section {
  const items = staleBindings.map(({ binding, rule, file, line = 1 }): Inline[] => [
    'The rule ',
    { code: rule },
    ' changed, but the binding that restates it did not: ',
    { code: binding },
    ...(file === undefined
      ? [' in the bundled bindings for Rust']
      : [' at ', place(file, line, lineUrl)]),
    '. Check that the two still agree.',
  ]);
  return { title: 'Bindings to check', entries: lists(items), needsAction: true };
}
