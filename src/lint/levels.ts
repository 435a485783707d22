// Which lints are on for a book, and how severe each is.
import { didYouMean } from '../base/suggest.js';
import { type Config, unknownKey } from '../book/config.js';
import type { Finding, Lint } from './lint.js';

export type Severities = ReadonlyMap<string, Finding['severity']>;

export const HOW_TO_LIST_LINTS = '`spec-lint explain` lists them.';

export function unknownLint(id: string, lints: readonly Lint[]): string {
  const hint = didYouMean(
    id,
    lints.map((lint) => lint.id),
  );
  return `Unknown lint \`${id}\`.${hint || ` ${HOW_TO_LIST_LINTS}`}`;
}

/** The severity of each lint that is on. Throws a `ConfigError` if `book.toml` names one that does not exist. */
export function severitiesFor(lints: readonly Lint[], config: Config): Severities {
  const chosen = new Map(Object.entries(config.options.lint));
  const ids = lints.map(({ id }) => id);
  const unknown = [...chosen.keys()].find((id) => !ids.includes(id));
  if (unknown !== undefined) {
    const key = ['preprocessor', 'spec', 'lint', unknown];
    throw unknownKey(config.places, key, `Unknown lint \`${unknown}\`.`, ids, HOW_TO_LIST_LINTS);
  }
  const severities = new Map<string, Finding['severity']>();
  for (const lint of lints) {
    const level = chosen.get(lint.id) ?? (lint.englishOnly && !config.english ? 'off' : lint.level);
    if (level !== 'off') severities.set(lint.id, level === 'warn' ? 'warning' : 'error');
  }
  return severities;
}
