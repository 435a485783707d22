import { didYouMean } from '../base/suggest.js';
import { type Config, configError } from '../book/config.js';
import type { Finding, Lint } from './lint.js';

export type Severities = ReadonlyMap<string, Finding['severity']>;

export function unknownLint(id: string, lints: readonly Lint[]): string {
  const hint = didYouMean(
    id,
    lints.map((lint) => lint.id),
  );
  return `Unknown lint \`${id}\`.${hint || ' `spec-lint explain` lists them.'}`;
}

/** The severity of each lint that is on for a book. */
export function severitiesFor(lints: readonly Lint[], config: Config): Severities {
  const chosen = new Map(Object.entries(config.options.lint));
  const unknown = [...chosen.keys()].find((id) => !lints.some((lint) => lint.id === id));
  if (unknown !== undefined) throw configError(config.file, unknown, unknownLint(unknown, lints));
  const severities = new Map<string, Finding['severity']>();
  for (const lint of lints) {
    const level = chosen.get(lint.id) ?? (lint.englishOnly && !config.english ? 'off' : lint.level);
    if (level !== 'off') severities.set(lint.id, level === 'warn' ? 'warning' : 'error');
  }
  return severities;
}
