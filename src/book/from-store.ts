// Reads a book from its files: the summary, each chapter, and what they include.
import { posix } from 'node:path';
import { remember, type Reuse } from '../base/cache.js';
import { lazy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import type { Memo } from '../base/memo.js';
import { COMMONMARK } from '../markdown/host.js';
import { type Parsed, parseOrRefuse } from '../markdown/parse.js';
import type { Book, Chapter, Inventory } from './book.js';
import type { Config } from './config.js';
import { type Expansion, expandIncludes } from './includes.js';
import { renameReadme } from './paths.js';
import { decodeFile, type SourceFile, sourceFile, startOf } from './source.js';
import { type FileStore, folderPrefix, type Reads, recording, stillReads } from './store.js';
import { readSummary } from './summary.js';

// These three stand outside `bookFromStore`, so that what they return holds on to no book.

function parserOf(file: SourceFile | undefined): () => Parsed {
  return lazy(() => parseOrRefuse(file?.text ?? '', COMMONMARK));
}

function newChapter(
  expansion: Expansion,
  sourcePath: string,
  name: string,
  listed: boolean,
): Chapter {
  const { text } = expansion;
  return {
    name,
    path: renameReadme(sourcePath),
    sourcePath,
    text,
    origin: () => expansion,
    listed,
  };
}

/** Expanded anew only if the file, or one that it tried to include, has changed. */
function expansionOf(store: FileStore, file: SourceFile, memo: Memo): Expansion {
  const last = memo(file, 'expansion', [], (): { reads?: Reads; expansion?: Expansion } => ({}));
  if (last.expansion && last.reads && stillReads(store, last.reads)) return last.expansion;
  last.reads = new Map();
  return (last.expansion = expandIncludes(recording(store, last.reads), file));
}

export function bookFromStore(store: FileStore, config: Config, { cache, memo }: Reuse): Book {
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
    parseSummary: parserOf(undefined),
    entries: [],
    badEntries: [],
    includes: [],
    problems: [],
  };

  /** A file that cannot be read stands in as an empty one, so that it is reported only once. */
  const read = (path: string): SourceFile | undefined => {
    const fromRoot = posix.join(prefix, path);
    try {
      const bytes = store.read(fromRoot);
      const file = bytes && memo(bytes, fromRoot, [], () => decodeFile(fromRoot, bytes));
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
    const expansion = expansionOf(store, file, memo);
    for (const include of expansion.includes) {
      inventory.includes.push(include);
      if (include.path !== file.path) included.add(include.path);
    }
    for (const problem of expansion.problems) inventory.problems.push(problem);
    return memo(expansion, 'chapter', [sourcePath, name, listed], () =>
      newChapter(expansion, sourcePath, name, listed),
    );
  };

  const summary = files.has('SUMMARY.md') ? read('SUMMARY.md') : undefined;
  inventory.summary = summary;
  if (summary) inventory.parseSummary = memo(summary, 'tree', [], () => parserOf(summary));
  // Without a summary that can be read, every file counts as a chapter.
  const listing =
    summary && inventory.problems.length === 0
      ? memo(summary, 'entries', [], () =>
          remember(cache, `summary ${summary.text}`, () => readSummary(inventory.parseSummary())),
        )
      : null;
  const usable = listing ? summary : undefined;
  inventory.entries = listing ?? [];
  const chapters: Chapter[] = [];
  const seen = new Set(['SUMMARY.md']);
  for (const entry of inventory.entries) {
    const { name, path, start, end } = entry;
    const repeated = seen.has(path);
    const file = repeated || !isWorthReading(files, path) ? undefined : read(path);
    if (file) chapters.push(chapterOf(file, path, name, true));
    else if (usable)
      inventory.badEntries.push({ ...entry, place: { file: usable, start, end }, repeated });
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
