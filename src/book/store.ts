// The interface through which every file of a book is read, and stores built on others.
import { InputError } from '../base/errors.js';
import { decodeFile, type SourceFile } from './source.js';

export const MAX_FILE_BYTES = 4 * 1024 * 1024;
export const NEVER_LISTED = /(?:^|\/)(?:\.|node_modules\/)/;

/** The files of one version of a book. Paths start at the book's root and use forward slashes. */
export interface FileStore {
  /** `undefined` when there is no such file. Throws an `InputError` when it cannot or may not be read. */
  read(path: string): Uint8Array | undefined;
  /** Every file below a folder, sorted. Names that start with a dot are left out. */
  list(directory: string): string[];
  /** For a commit: says which files are about to be read, so that git is started once for all. */
  prefetch?: (paths: readonly string[]) => void;
  /** For a working tree: the files that `list` leaves out. */
  listHidden?: (directory: string) => string[];
  /** For a working tree: the path with every symbolic link on the way followed. */
  realPath?: (path: string) => string;
  /** For a working tree: the path of a file as the disk spells it, which differs only if that ignores case. */
  spelling?: (path: string) => string;
  /** For a working tree: whether git turns this file's CRLF into LF when it stores it. This starts git. */
  storesLf?: (path: string) => boolean;
}

export function readSource(store: Pick<FileStore, 'read'>, path: string): SourceFile | undefined {
  const bytes = store.read(path);
  return bytes && decodeFile(path, bytes);
}

export function tooLarge(path: string): InputError {
  return new InputError(
    `${path} is larger than the limit of ${MAX_FILE_BYTES >> 20} MiB. Split it.`,
  );
}

export function outsideRepository(path: string): InputError {
  return new InputError(
    `${path} leads outside the repository, so it is not read. Move what it names inside.`,
  );
}

export function symlinkLoop(path: string): InputError {
  return new InputError(`${path} is a loop of symbolic links. Point it at a real file.`);
}

/** The prefix that the paths below a folder share. */
export function folderPrefix(directory: string): string {
  return directory === '.' ? '' : `${directory}/`;
}

/** Work is remembered by the identity of a file's bytes, so equal content must keep its array. */
export function sameOr(old: Uint8Array | null | undefined, fresh: Uint8Array): Uint8Array {
  return old && Buffer.compare(old, fresh) === 0 ? old : fresh;
}

export const NO_FILES: FileStore = { read: () => undefined, list: () => [] };

/** The whole content of files by their path from the book's root. `null` stands for a file that is gone. */
export type Changes = ReadonlyMap<string, Uint8Array | null>;

/** A store in which some files have other content, are new, or with `null` are gone. */
export function overlay(store: FileStore, changes: Changes): FileStore {
  if (changes.size === 0) return store;
  return {
    ...store,
    read: (path) => (changes.has(path) ? (changes.get(path) ?? undefined) : store.read(path)),
    list(directory) {
      const prefix = folderPrefix(directory);
      const added = [...changes.keys()].filter(
        (path) => path.startsWith(prefix) && !NEVER_LISTED.test(path.slice(prefix.length)),
      );
      const all = new Set([...store.list(directory), ...added]);
      return [...all].filter((path) => changes.get(path) !== null).sort();
    },
  };
}
