// What a configuration makes of the lints, sorted by what each is run on.
import { digest } from '../base/cache.js';
import type { Config } from '../book/config/config.js';
import { chapterChecker } from './chapter.js';
import { chooseLints, type Chosen, type Severities } from './levels.js';
import type { Lint } from './lint.js';

function needsTree({ lint }: Chosen): boolean {
  return lint.scope === 'chapter' || (lint.scope === 'book' && lint.gather !== undefined);
}

/** For our own lints and for those of plugins. Each is absent if there are none. */
export type Checkers = Record<'own' | 'plugins', ReturnType<typeof chapterChecker> | undefined>;

export interface Choice {
  enabled: Chosen[];
  severities: Severities;
  /** The ids of those that leave out included files. */
  ownOnly: ReadonlySet<string>;
  /** Of all that their findings depend on, besides a chapter. */
  settings: string;
  onChapters: Checkers;
  onSummary: Checkers;
}

function reaching(lints: readonly Chosen[], reach: 'text' | 'own'): Chosen[] {
  return lints.filter(({ lint }) => lint.scope === 'chapter' && lint.reach === reach);
}

function checkersOf(lints: readonly Chosen[]): Checkers {
  const [own, plugins] = [false, true].map((isPlugin) => {
    const some = lints.filter(({ lint }) => Boolean(lint.plugin) === isPlugin);
    return some.length > 0 ? chapterChecker(some) : undefined;
  });
  return { own, plugins };
}

export function choiceOf(lints: readonly Lint[], config: Config): Choice {
  const enabled = chooseLints(lints, config);
  const choices = enabled.map(({ lint }) => [lint.id, config.options.lint[lint.id]]);
  return {
    enabled,
    severities: new Map(enabled.map(({ lint, severity }) => [lint.id, severity])),
    ownOnly: new Set(reaching(enabled, 'own').map(({ lint }) => lint.id)),
    settings: digest(JSON.stringify([config.host, choices])),
    onChapters: checkersOf(enabled.filter(needsTree)),
    onSummary: checkersOf(reaching(enabled, 'text')),
  };
}
