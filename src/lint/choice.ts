// What a configuration makes of the lints, sorted by what each is run on.
import { digest } from '../base/cache.js';
import type { Fingerprinted } from '../base/memo.js';
import type { Config } from '../book/config/config.js';
import { chooseLints, type Chosen, type Severities } from './levels.js';
import type { Lint } from './lint.js';

function needsTree({ lint }: Chosen): boolean {
  return lint.scope === 'chapter' || (lint.scope === 'book' && lint.gather !== undefined);
}

type ByOrigin = Record<'own' | 'plugins', Chosen[]>;

/** The fingerprint covers all that the findings depend on, besides the text. */
export interface Choice extends Fingerprinted {
  enabled: Chosen[];
  severities: Severities;
  /** The ids of those that leave out included files. */
  ownOnly: ReadonlySet<string>;
  onChapters: ByOrigin;
  onSummary: ByOrigin;
}

function reaching(lints: readonly Chosen[], reach: 'text' | 'own'): Chosen[] {
  return lints.filter(({ lint }) => lint.scope === 'chapter' && lint.reach === reach);
}

function byOrigin(lints: readonly Chosen[]): ByOrigin {
  return {
    own: lints.filter(({ lint }) => !lint.plugin),
    plugins: lints.filter(({ lint }) => lint.plugin),
  };
}

function withoutStyleWarnings(all: Chosen[]): Chosen[] {
  const kept = all.filter(({ lint, severity }) => lint.correctness || severity === 'error');
  // Only a run of every lint can tell that a comment suppresses nothing.
  return kept.some(({ lint }) => lint.id === 'suppression-unused') ? all : kept;
}

export function choiceOf(
  config: Config,
  lints: readonly Lint[],
  skipsStyleWarnings: boolean,
): Choice {
  // The lints of `doctest` count as off here, so that their suppression comments are not called unused.
  const chosen = chooseLints(lints, config).filter(({ lint }) => lint.scope !== 'doctest');
  const enabled = skipsStyleWarnings ? withoutStyleWarnings(chosen) : chosen;
  const choices = enabled.map(({ lint }) => [lint.id, config.options.lint[lint.id]]);
  return {
    enabled,
    severities: new Map(enabled.map(({ lint, severity }) => [lint.id, severity])),
    ownOnly: new Set(reaching(enabled, 'own').map(({ lint }) => lint.id)),
    fingerprint: digest(JSON.stringify([config.host, choices])),
    onChapters: byOrigin(enabled.filter(needsTree)),
    onSummary: byOrigin(reaching(enabled, 'text')),
  };
}
