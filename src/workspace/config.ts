// Reads the configuration of a snapshot, and lists what is wrong with it.
import type { Book } from '../book/book.js';
import type { Config } from '../book/config/config.js';
import { configFromStore, type ConfigReading } from '../book/config/from-store.js';
import { type FileReader, memoReading } from '../book/recorded.js';
import type { Problem } from '../book/source.js';
import { chooseLints } from '../lint/levels.js';
import type { Shared } from './shared.js';

function readConfig(files: FileReader, { source, settings }: Shared): ConfigReading {
  if (source.readConfig) return { config: source.readConfig(files), faults: [] };
  // A command that does not lint must not fail on the name of a lint.
  const check = (config: Config): void => {
    if (!settings.strict) chooseLints(settings.lints, config);
  };
  return configFromStore(files, source.bareSrc, check);
}

/** Returns the same object for as long as `book.toml` is unchanged. */
export function configOf(shared: Shared, files: FileReader): ConfigReading {
  const reading = memoReading(shared.memo, readConfig, files, shared);
  if (shared.settings.strict && reading.faults[0]) throw reading.faults[0].error;
  return reading;
}

export function configProblems({ config, faults }: ConfigReading, { inventory }: Book): Problem[] {
  const problems = faults.map(({ problem }) => problem);
  // With no file to check, the book would pass for clean.
  const place = inventory.files.size === 0 && config.places.value(['book', 'src']);
  const message = `There is no file in ${config.src}. Name the folder that holds the chapters.`;
  return place ? [...problems, { id: 'config-invalid', message, place }] : problems;
}
