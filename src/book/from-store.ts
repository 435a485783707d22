import { posix } from 'node:path';
import { type Cache, remember } from '../base/cache.js';
import { lazy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { parseOrRefuse } from '../markdown/parse.js';
import type { Book, Chapter, Inventory } from './book.js';
import { type Config, parseBookToml, readConfig } from './config.js';
import { expandIncludes } from './includes.js';
import { renameReadme } from './paths.js';
import { type SourceFile, sourceFile, startOf } from './source.js';
import { type FileStore, folderPrefix, readSource } from './store.js';
import { readSummary } from './summary.js';

/** `bareSrc` is the source folder to assume when there is no `book.toml`. */
export function configFromStore(store: FileStore, bareSrc = 'src'): Config {
  const file = readSource(store, 'book.toml');
  return readConfig(
    file ? parseBookToml(file) : { book: { src: bareSrc } },
    file ?? sourceFile('book.toml', ''),
  );
}

/** An old revision is read under today's options, since its own may be ones that we would refuse. */
export function earlierConfig(store: FileStore, current: Config): Config {
  const file = readSource(store, 'book.toml');
  if (!file) return { ...current, file: sourceFile('book.toml', ''), redirects: {} };
  const data = { ...parseBookToml(file), preprocessor: undefined };
  return { ...readConfig(data, file, current.host.version), options: current.options };
}

export function bookFromStore(store: FileStore, config: Config, cache: Cache): Book {
  const prefix = folderPrefix(config.src);
  const output = `${config.buildDirectory}/`;
  const files = new Set(
    store
      .list(config.src)
      .filter((path) => config.file.text === '' || !path.startsWith(output))
      .map((path) => path.slice(prefix.length)),
  );
  const inventory: Inventory = {
    files,
    sources: [],
    summary: undefined,
    parseSummary: lazy(() => parseOrRefuse(inventory.summary?.text ?? '')),
    badEntries: [],
    problems: [],
  };

  /** A file that cannot be read stands in as an empty one, so that it is reported only once. */
  const read = (path: string): SourceFile | undefined => {
    const fromRoot = posix.join(prefix, path);
    try {
      const file = readSource(store, fromRoot);
      if (file) inventory.sources.push(file);
      return file;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const empty = sourceFile(fromRoot, '');
      inventory.problems.push({
        id: 'file-unreadable',
        message: error.message,
        place: startOf(empty),
      });
      return empty;
    }
  };

  const included = new Set<string>();
  const chapterOf = (
    file: SourceFile,
    sourcePath: string,
    name: string,
    listed: boolean,
  ): Chapter => {
    const expansion = expandIncludes(store, file);
    for (const path of expansion.included) if (path !== file.path) included.add(path);
    for (const problem of expansion.problems) inventory.problems.push(problem);
    return {
      name,
      path: renameReadme(sourcePath),
      sourcePath,
      text: expansion.text,
      origin: () => expansion,
      listed,
    };
  };

  const summary = files.has('SUMMARY.md') ? read('SUMMARY.md') : undefined;
  inventory.summary = summary;
  // Without a summary that can be read, every file counts as a chapter.
  const listing =
    summary && inventory.problems.length === 0
      ? remember(cache, `summary ${summary.text}`, () => readSummary(inventory.parseSummary()))
      : null;
  const usable = listing ? summary : undefined;
  const chapters: Chapter[] = [];
  const seen = new Set(['SUMMARY.md']);
  for (const { name, path, start, end } of listing ?? []) {
    const repeated = seen.has(path);
    const file = repeated || !isWorthReading(files, path) ? undefined : read(path);
    if (file) chapters.push(chapterOf(file, path, name, true));
    else if (usable)
      inventory.badEntries.push({ path, place: { file: usable, start, end }, repeated });
    seen.add(path);
  }
  for (const path of files) {
    const file = path.endsWith('.md') && !seen.has(path) ? read(path) : undefined;
    if (file) chapters.push(chapterOf(file, path, path, !usable));
  }
  const isFragment = (chapter: Chapter): boolean =>
    !(usable && chapter.listed) && included.has(chapter.origin().file.path);
  return { config, inventory, chapters: chapters.filter((chapter) => !isFragment(chapter)) };
}

/** Letter case must match even where the file system does not care, since a web server will. */
function isWorthReading(files: ReadonlySet<string>, path: string): boolean {
  const neverListed = /(?:^|\/)\./.test(path);
  // A linked folder that cannot be followed is listed as a file, and reading below it tells why.
  const upTo = path.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'));
  return neverListed || upTo.some((part) => files.has(part));
}
