// Reads a book from its files: the summary, each chapter, and what they include.
import { posix } from 'node:path';
import { rememberFor, type Reuse } from '../base/cache.js';
import { lazy } from '../base/collections.js';
import { InputError, unlessInputError } from '../base/errors.js';
import type { Book, Chapter, Inventory } from './book.js';
import { type Config, parseBookToml } from './config/config.js';
import {
  expandIncludes,
  expandWithPrefixes,
  type Expansion,
  type Include,
  mayInclude,
  unexpanded,
} from './includes.js';
import { foldersOf, renameReadme } from './paths.js';
import { memoReading } from './recorded.js';
import { decodeFile, type SourceFile, sourceFile, startOf } from './source.js';
import { type FileStore, folderPrefix, readSource } from './store.js';
import { readSummary } from './summary.js';

// These stand outside `bookFromStore`, so that what they return holds on to no book.

function decoded(bytes: Uint8Array, path: string): SourceFile {
  return decodeFile(path, bytes);
}

function chapterFrom(
  expansion: Expansion,
  name: string,
  path: string,
  sourcePath: string,
  listed: boolean,
  isNotFoundPage: boolean,
): Chapter {
  const { text } = expansion;
  const about = { name, path, sourcePath, listed, ...(isNotFoundPage && { isNotFoundPage }) };
  return { ...about, text, origin: () => expansion };
}

function bindingsData(store: FileStore, { options }: Config): unknown {
  const named = options['grammar-bindings'];
  const file = named === '' ? undefined : readSource(store, posix.normalize(named));
  return file && parseBookToml(file);
}

export function bookFromStore(store: FileStore, config: Config, reuse: Reuse): Book {
  const { memo } = reuse;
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
    // The lint `grammar-bindings` reports a file that cannot be parsed.
    bindings: lazy(() => unlessInputError(() => bindingsData(store, config))),
    realPath: store.realPath ?? String,
    sources: [],
    summary: undefined,
    entries: [],
    dropped: [],
    faults: [],
    missing: [],
    includes: [],
    problems: [],
  };

  /** A file that cannot be read stands in as an empty one, so that it is reported only once. */
  const read = (path: string): SourceFile | undefined => {
    const fromRoot = posix.join(prefix, path);
    try {
      const bytes = store.read(fromRoot);
      const file = bytes && memo(decoded, bytes, fromRoot);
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

  /** A disk that ignores case finds a file that other machines will not. */
  const checkSpelling = ({ path, place }: Include): void => {
    const isListed = path.startsWith(prefix) && files.has(path.slice(prefix.length));
    const spelled = isListed ? path : (store.spelling?.(path) ?? path);
    if (spelled === path) return;
    const message = `There is no ${path}: its letter case or accents differ from those of ${spelled}, so it is not found on Linux. Spell it as the file does.`;
    inventory.problems.push({ id: 'include-broken', message, place });
  };

  const included = new Set<string>();
  const expand = config.host.isAfter054 ? expandWithPrefixes : expandIncludes;
  const { expandsIncludes, renamesReadme, notFound } = config.site;
  const notFoundPath = notFound && posix.normalize(notFound.path);
  const chapterOf = (
    file: SourceFile,
    sourcePath: string,
    name: string,
    listed: boolean,
  ): Chapter => {
    const isNotFoundPage = !listed && sourcePath === notFoundPath;
    const expansion =
      expandsIncludes && !isNotFoundPage && memo(mayInclude, file)
        ? memoReading(memo, expand, store, file)
        : memo(unexpanded, file);
    for (const include of expansion.includes) {
      inventory.includes.push(include);
      checkSpelling(include);
      if (include.path !== file.path) included.add(include.path);
    }
    for (const problem of expansion.problems) inventory.problems.push(problem);
    // Wherever the 404 page lies, its links count from the root of the site.
    const typed = isNotFoundPage ? posix.basename(sourcePath) : sourcePath;
    const path = renamesReadme && !isNotFoundPage ? renameReadme(typed) : typed;
    return memo(chapterFrom, expansion, name, path, sourcePath, listed, isNotFoundPage);
  };

  const summary = files.has('SUMMARY.md') ? read('SUMMARY.md') : undefined;
  inventory.summary = summary;
  // Without a summary that can be read, every file counts as a chapter.
  const listing =
    summary && inventory.problems.length === 0
      ? rememberFor(reuse, summary, `summary ${summary.bom} ${summary.text}`, () =>
          readSummary(summary),
        )
      : null;
  Object.assign(inventory, listing);
  const chapters: Chapter[] = [];
  const seen = new Set<string>();
  for (const entry of inventory.entries) {
    const { name, path } = entry;
    if (seen.has(path)) continue;
    seen.add(path);
    const file = isWorthReading(files, path) ? read(path) : undefined;
    if (file) chapters.push(chapterOf(file, path, name, true));
    else inventory.missing.push(entry);
  }
  seen.add('SUMMARY.md');
  for (const path of files) {
    const file = path.endsWith('.md') && !seen.has(path) ? read(path) : undefined;
    if (file) chapters.push(chapterOf(file, path, path, !listing));
  }
  const isFragment = (chapter: Chapter): boolean =>
    !(listing && chapter.listed) && included.has(chapter.origin().file.path);
  return { config, inventory, chapters: chapters.filter((chapter) => !isFragment(chapter)) };
}

/** Letter case must match even where the file system does not care, since a web server will. */
function isWorthReading(files: ReadonlySet<string>, path: string): boolean {
  if (files.has(path)) return true;
  const neverListed = /(?:^|\/)\./.test(path);
  // A linked folder that cannot be followed is listed as a file, and reading below it tells why.
  const isBelowFile = foldersOf(path).some((folder) => files.has(folder));
  return !path.endsWith('/') && (neverListed || isBelowFile);
}
