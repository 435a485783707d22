// Which lints are on for a book, how severe each is, and with what options.
import { didYouMean } from '../base/suggest.js';
import { type Config, unknownKey } from '../book/config/config.js';
import { givenLevel, keepsToUpstream } from '../book/config/strictness.js';
import type { Finding, Level, Lint } from './lint.js';
import { optionsOf } from './options.js';
import { UPSTREAM_CI, UPSTREAM_SYNTAX } from './upstream/fault.js';

export type Severities = ReadonlyMap<string, Finding['severity']>;

/** A lint that is on. */
export interface Chosen {
  lint: Lint;
  severity: Finding['severity'];
  options: unknown;
}

export const HOW_TO_LIST_LINTS = '`spec-lint explain` lists them.';
const NOT_AMERICAN = /^en[-_](?!US\b)[A-Z]{2}\b/i;

export function unknownLint(id: string, lints: readonly Lint[]): string {
  const hint = didYouMean(
    id,
    lints.map((lint) => lint.id),
  );
  return `Unknown lint \`${id}\`.${hint || ` ${HOW_TO_LIST_LINTS}`}`;
}

/** An id with a `/` is a plugin's. A book may name it in a run that does not load the plugin, as a build never does. */
export function mayBeNamed(id: string, lints: readonly Lint[]): boolean {
  return id.includes('/') || lints.some((lint) => lint.id === id);
}

/** The lints that predict upstream's CI, and those that say that we could not read the book. */
const UPSTREAM_ERRORS = [UPSTREAM_CI, 'example-failed', 'config-invalid', 'file-unreadable'];

/** What `preset = "spec"` adds to `correctness`: mistakes in rules and grammar, whatever the language and house style. */
export const SPEC_LINTS: ReadonlySet<string> = new Set([
  'grammar-category',
  'grammar-escape',
  'grammar-except',
  'grammar-link-hidden',
  'grammar-nullable',
  'grammar-optional',
  'grammar-root',
  'grammar-shadowed',
  'grammar-unmatchable',
  'grammar-unreachable',
  'rule-citation',
  'rule-empty',
  'rule-name',
  'rule-placement',
  'rule-prefix',
]);

function isInPreset({ id, correctness }: Lint, { options: { preset } }: Config): boolean {
  if (correctness) return true;
  return preset === 'spec' ? SPEC_LINTS.has(id) : preset !== 'correctness';
}

function presetLevel(lint: Lint, config: Config): Level {
  const { id, level, englishOnly, plugin } = lint;
  const { preset } = config.options;
  if (preset === 'upstream' && UPSTREAM_ERRORS.includes(id)) return 'error';
  if (id === UPSTREAM_SYNTAX && !keepsToUpstream(config)) return 'off';
  const isOtherEnglish = englishOnly === 'american' && NOT_AMERICAN.test(config.language);
  const knowsLanguage = !englishOnly || (config.english && !isOtherEnglish);
  if (!knowsLanguage || !isInPreset(lint, config)) return 'off';
  return preset === 'upstream' && level === 'error' && !plugin ? 'warn' : level;
}

function levelOf(lint: Lint, config: Config): Level {
  const level = givenLevel(lint.id, config) ?? presetLevel(lint, config);
  const { only } = config;
  if (only?.includes(lint.id)) return level === 'off' ? 'warn' : level;
  // One decides which findings are errors, and the other needs the findings of all.
  const isNeeded = lint.id === UPSTREAM_CI || only?.includes('suppression-unused');
  return !only || isNeeded ? level : 'off';
}

/** Throws a `ConfigError` if `book.toml` names a lint or an option that does not exist. */
export function chooseLints(lints: readonly Lint[], config: Config): Chosen[] {
  const settings = new Map(Object.entries(config.options.lint));
  const unknown = [...settings.keys()].find((id) => !mayBeNamed(id, lints));
  if (unknown !== undefined) {
    const key = ['preprocessor', 'spec', 'lint', unknown];
    const ids = lints.map(({ id }) => id);
    throw unknownKey(config.places, key, `Unknown lint \`${unknown}\`.`, ids, HOW_TO_LIST_LINTS);
  }
  return lints.flatMap((lint): Chosen[] => {
    const setting = settings.get(lint.id);
    const level = levelOf(lint, config);
    if (level === 'off' && typeof setting !== 'object') return [];
    const options = optionsOf(lint, config);
    return level === 'off'
      ? []
      : [{ lint, options, severity: level === 'warn' ? 'warning' : 'error' }];
  });
}
