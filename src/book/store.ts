import { InputError } from '../base/errors.js';
import { decodeFile, type SourceFile } from './source.js';

export const MAX_FILE_BYTES = 4 * 1024 * 1024;

/** The files of one version of a book. Paths start at the book's root and use forward slashes. */
export interface FileStore {
  /** `undefined` when there is no such file. Throws an `InputError` when it cannot or may not be read. */
  read(path: string): Uint8Array | undefined;
  /** Every file below a folder, sorted. Names that start with a dot are left out. */
  list(directory: string): string[];
}

export function readSource(store: FileStore, path: string): SourceFile | undefined {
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

/** A store in which some files have other content, or are new. */
export function overlay(store: FileStore, changes: ReadonlyMap<string, Uint8Array>): FileStore {
  return {
    read: (path) => changes.get(path) ?? store.read(path),
    list(directory) {
      const added = [...changes.keys()].filter((path) => path.startsWith(folderPrefix(directory)));
      return [...new Set([...store.list(directory), ...added])].sort();
    },
  };
}
