// A store of the files in a folder.
import fs from 'node:fs';
import path from 'node:path';
import { memoize } from '../base/collections.js';
import { codeOf, InputError, messageOf, unlessInputError } from '../base/errors.js';
import { lineEndingOracle } from './git/line-endings.js';
import { isInside, isSameName, relativePosix } from './paths.js';
import {
  type FileStore,
  folderPrefix,
  MAX_FILE_BYTES,
  NEVER_LISTED,
  outsideRepository,
  symlinkLoop,
  tooLarge,
} from './store.js';

/** The nearest folder at or above `start` that holds `name`. */
export function findUp(start: string, name: string): string | undefined {
  for (let folder = start; ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, name))) return folder;
    if (path.dirname(folder) === folder) return undefined;
  }
}

/** The top of the repository that a path is in. */
export function repositoryRoot(start: string): string | undefined {
  return findUp(start, '.git');
}

/** Reads only inside the repository that holds the book, or the book's folder if there is none. */
export function confinedDiskStore(root: string): FileStore {
  const real = fs.realpathSync.native(root);
  return diskStore(real, repositoryRoot(real) ?? real);
}

export function diskStore(root: string, boundary?: string): FileStore {
  const isOpenFolder = memoize(
    (folder: string) =>
      boundary === undefined ||
      (isInside(boundary, folder) && !isInside(path.join(boundary, '.git'), folder)),
  );
  // Most files are settled by their folder, which is asked once.
  const allowed = (file: string): boolean =>
    isOpenFolder(file === boundary || /\.git$/i.test(file) ? file : path.dirname(file));

  /** Runs `use` on the real path of `name`; `undefined` when nothing is there. */
  const access = <T>(name: string, use: (real: string) => T): T | undefined => {
    try {
      const file = path.resolve(root, name);
      const real = allowed(file) ? fs.realpathSync.native(file) : file;
      if (!allowed(real)) throw outsideRepository(name);
      return use(real);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const code = codeOf(error);
      if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
      if (code === 'ELOOP') throw symlinkLoop(name);
      const cause = code === 'EACCES' ? 'permission denied' : messageOf(error);
      throw new InputError(`${name} cannot be read: ${cause}. Check its name and permissions.`);
    }
  };

  /** A link that cannot be followed is listed as a file, so that reading it reports the cause. */
  const isLinkedFolder = (name: string): boolean =>
    unlessInputError(() => access(name, (real) => fs.statSync(real).isDirectory())) ?? false;

  const collect = (
    directory: string,
    files: string[],
    ancestors: readonly string[],
    linked: Set<string>,
  ): void => {
    access(directory, (real) => {
      if (ancestors.includes(real)) return;
      for (const entry of fs.readdirSync(real, { withFileTypes: true })) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        const name = folderPrefix(directory) + entry.name;
        if (!entry.isDirectory() && !(entry.isSymbolicLink() && isLinkedFolder(name)))
          files.push(name);
        // Following each link once keeps folders that link to one another from multiplying.
        else if (!linked.has(path.join(real, entry.name))) {
          if (entry.isSymbolicLink()) linked.add(path.join(real, entry.name));
          collect(name, files, [...ancestors, real], linked);
        }
      }
    });
  };

  /** A folder that may not be listed can still lead to a file that may be read. */
  const namesIn = memoize(
    (folder: string) =>
      unlessInputError(() => access(folder, (real) => fs.readdirSync(real))) ?? [],
  );

  const spelling = (name: string): string => {
    const capitalized = name.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
    // A disk on which case counts is spared the listings.
    if (path.isAbsolute(name) || !fs.existsSync(path.resolve(root, capitalized))) return name;
    return name.split('/').reduce((folder, part) => {
      const names = namesIn(folder);
      const found = names.includes(part) ? part : names.find((each) => isSameName(each, part));
      return path.posix.join(folder, found ?? part);
    }, '.');
  };

  return {
    spelling: memoize(spelling),
    read: memoize((name: string) =>
      access(name, (real) => {
        const stats = fs.statSync(real);
        if (!stats.isFile()) return undefined;
        if (stats.size > MAX_FILE_BYTES) throw tooLarge(name);
        return fs.readFileSync(real);
      }),
    ),
    list: memoize((directory: string) => {
      const files: string[] = [];
      collect(directory, files, [], new Set());
      return files.sort();
    }),
    listHidden: memoize(
      (directory: string) =>
        access(directory, (real) =>
          fs
            .readdirSync(real, { recursive: true, withFileTypes: true })
            .filter((entry) => entry.isFile())
            .map((entry) => relativePosix(real, path.join(entry.parentPath, entry.name)))
            .filter((name) => NEVER_LISTED.test(name))
            .map((name) => folderPrefix(directory) + name),
        ) ?? [],
    ),
    // Where a path cannot be followed, reading it reports the cause.
    realPath: memoize(
      (name: string) =>
        unlessInputError(() => access(name, (real) => relativePosix(root, real) || '.')) ?? name,
    ),
    storesLf: lineEndingOracle(root),
  };
}
