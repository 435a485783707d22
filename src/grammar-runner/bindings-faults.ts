// What is wrong with a book's own bindings, as findings.
import { posix } from 'node:path';
import { didYouMean } from '../base/suggest.js';
import { ConfigError } from '../book/config/error.js';
import type { Problem } from '../book/source.js';
import { valueAt } from '../book/toml/value.js';
import type { Spec } from '../spec/spec.js';
import { errorAt } from './bindings-values.js';
import { type LanguageSources, openLanguage } from './language.js';

/** Reading them ends at the first fault. */
export function bindingsFaultsOf(spec: Spec, sources: LanguageSources): Problem[] {
  const { options, file: toml } = spec.book.config;
  const named = options['grammar-bindings'];
  if (named === '' || ![posix.normalize(named), toml.path].some(spec.isInFocus)) return [];
  try {
    const { bindings } = openLanguage(spec, sources);
    const isOwn = (key: readonly string[]): boolean =>
      valueAt(spec.book.inventory.bindings(), [...key, 'restates']) !== undefined;
    return (bindings?.restatements ?? []).flatMap(({ rule, key }) => {
      if (!bindings || spec.rules.has(rule) || !isOwn(key)) return [];
      const remedy =
        didYouMean(rule, spec.rules.keys()) || ' Name the rule that says this in prose.';
      return errorAt(
        bindings.file,
        [...key, 'restates'],
        `The book has no rule \`${rule}\`.${remedy}`,
      ).problem;
    });
  } catch (error) {
    if (error instanceof ConfigError) return [error.problem];
    throw error;
  }
}
