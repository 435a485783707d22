// Reads `book.toml` from a store, also when it has faults.
import { InputError } from '../../base/errors.js';
import { lineStart, nextLineStart } from '../../markdown/nodes.js';
import type { FileReader } from '../recorded.js';
import { type Problem, type SourceFile, sourceFile, startOf } from '../source.js';
import { readSource } from '../store.js';
import type { KeyPath } from '../toml/outline.js';
import { valueAt } from '../toml/value.js';
import { type Config, MDBOOK_KEYS, type Options, parseBookToml, readConfig } from './config.js';
import { ConfigError } from './error.js';

const MAX_FAULTS = 20;

export interface ConfigReading {
  /** Read from what is left without the keys and lines at fault. */
  config: Config;
  faults: { error: InputError; problem: Problem }[];
}

const noFile = (): SourceFile => sourceFile('book.toml', '');

/** Tells whether there was such a key. */
function removeKey(data: object, path: KeyPath): boolean {
  const [key = '', ...below] = path;
  const inner: unknown = Reflect.get(data, key);
  if (below.length > 0 && typeof inner === 'object' && inner && !Array.isArray(inner))
    return removeKey(inner, below);
  return inner !== undefined && Reflect.deleteProperty(data, key);
}

/** Spaces take its place, so that every other place stays where it is. */
function withoutLine(file: SourceFile, offset: number): SourceFile {
  const { text } = file;
  const written = Math.min(offset, text.trimEnd().length);
  const [start, end] = [lineStart(text, written), nextLineStart(text, written)];
  const blank = text.slice(start, end).replace(/[^\r\n]/g, ' ');
  return { ...file, text: text.slice(0, start) + blank + text.slice(end) };
}

/**
 * `bareSrc` is the source folder to assume when there is no `book.toml`. `check` may throw a
 * `ConfigError` for what only a later stage can judge, such as the names of lints.
 */
export function configFromStore(
  store: FileReader,
  bareSrc: string,
  check: (config: Config) => void,
): ConfigReading {
  const faults: ConfigReading['faults'] = [];
  let file: SourceFile | undefined;
  try {
    file = readSource(store, 'book.toml');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const place = startOf(noFile());
    faults.push({ error, problem: { id: 'config-invalid', message: error.message, place } });
  }
  let data: object | undefined;
  for (let tries = 0; file && tries < MAX_FAULTS; tries++) {
    try {
      data ??= parseBookToml(file);
      const config = readConfig(data, file);
      check(config);
      return { config, faults };
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      // A second syntax error may only follow from the line that was left out.
      if (error.key || faults.length === 0) faults.push({ error, problem: error.problem });
      if (!error.key) file = withoutLine(file, error.problem.place.start);
      else if (!data || !removeKey(data, error.key)) break;
    }
  }
  return { config: readConfig({ book: { src: bareSrc } }, noFile()), faults };
}

/** An old revision is read under today's options, since its own may be ones that we would refuse. */
export function earlierConfig(store: FileReader, current: Config): Config {
  const file = readSource(store, 'book.toml');
  if (!file) return { ...current, file: noFile(), redirects: {} };
  const data = parseBookToml(file);
  for (const key of Object.keys(valueAt(data, ['preprocessor', 'spec']) ?? {}))
    if (!MDBOOK_KEYS.includes(key)) removeKey(data, ['preprocessor', 'spec', key]);
  const { options, only, host } = current;
  const config = readConfig(data, file, options['mdbook-version']);
  return { ...config, host: { ...config.host, declaredKinds: host.declaredKinds }, options, only };
}

/** What the command line sets in place of `book.toml`. */
export interface Overrides {
  preset: Options['preset'] | undefined;
  only: readonly string[] | undefined;
}

/** Throws the first fault of `book.toml`. */
export function overriddenConfig(
  store: FileReader,
  bareSrc: string,
  { preset, only }: Overrides,
): Config {
  const { config, faults } = configFromStore(store, bareSrc, () => undefined);
  if (faults[0]) throw faults[0].error;
  const { options } = config;
  return { ...config, only, options: { ...options, preset: preset ?? options.preset } };
}
