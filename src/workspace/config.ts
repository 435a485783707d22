// Reads the configuration of a snapshot, and lists what is wrong with it.
import type { Book } from '../book/book.js';
import type { Config } from '../book/config/config.js';
import { configFromStore, type ConfigReading } from '../book/config/from-store.js';
import { type FileReader, memoReading } from '../book/recorded.js';
import type { Problem } from '../book/source.js';
import type { FileStore } from '../book/store.js';
import type { KeyPath } from '../book/toml/outline.js';
import { chooseLints } from '../lint/levels.js';
import type { Shared } from './shared.js';

function readWritten(files: FileReader, { source, settings }: Shared): ConfigReading {
  if (source.readConfig) return { config: source.readConfig(files), faults: [] };
  // A command that does not lint must not fail on the name of a lint.
  const check = (config: Config): void => {
    if (!settings.strict) chooseLints(settings.lints, config);
  };
  return configFromStore(files, source.bareSrc, check);
}

function readConfig(files: FileReader, shared: Shared): ConfigReading {
  const reading = readWritten(files, shared);
  if (shared.settings.stdMode !== 'off') return reading;
  // The other modes only choose who answers. This one changes what a link means.
  const { config } = reading;
  return { ...reading, config: { ...config, options: { ...config.options, 'std-links': 'off' } } };
}

/** Returns the same object for as long as `book.toml` is unchanged. */
export function configOf(shared: Shared, files: FileReader): ConfigReading {
  const reading = memoReading(shared.memo, readConfig, files, shared);
  if (shared.settings.strict && reading.faults[0]) throw reading.faults[0].error;
  return reading;
}

export function configProblems(
  { config, faults }: ConfigReading,
  { inventory }: Book,
  store: FileStore,
): Problem[] {
  const emptyFolder = (key: KeyPath, folder: string, remedy: string): Problem[] => {
    const place = config.places.value(key);
    const message = `There is no file in ${folder}. ${remedy}`;
    return place ? [{ id: 'config-invalid', message, place }] : [];
  };
  return [
    ...faults.map(({ problem }) => problem),
    // With no file to check, the book would pass for clean.
    ...(inventory.files.size === 0
      ? emptyFolder(['book', 'src'], config.src, 'Name the folder that holds the chapters.')
      : []),
    ...config.options['test-folders']
      .filter((folder) => store.list(folder).length === 0)
      .flatMap((folder) =>
        emptyFolder(
          ['preprocessor', 'spec', 'test-folders'],
          folder,
          'Add a test there, or correct or remove this entry of `test-folders`.',
        ),
      ),
  ];
}
