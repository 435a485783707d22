// A source that can tell when the disk no longer holds what was read from it.
import fs from 'node:fs';
import path from 'node:path';
import type { FileStore } from '../book/store.js';
import type { Source } from '../workspace/sources.js';

export interface WatchedSource extends Source {
  hasChanged(): boolean;
}

function stampOf(file: string): string {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
  } catch {
    return 'unreadable';
  }
}

function listingOf(open: () => FileStore, directory: string): string {
  try {
    return open().list(directory).join('\0');
  } catch {
    return 'unreadable';
  }
}

/**
 * It looks, and does not listen: some editors never tell of a change, and the system's own notices
 * miss network drives, new folders and includes from outside the book.
 */
export function watched(source: Source): WatchedSource {
  const stamps = new Map<string, string>();
  const listings = new Map<string, string>();
  return {
    ...source,
    open() {
      stamps.clear();
      listings.clear();
      const store = source.open();
      return {
        spelling: store.spelling,
        read(name) {
          // Before the read, so that a change during it is seen the next time.
          if (!stamps.has(name)) stamps.set(name, stampOf(path.resolve(source.root, name)));
          return store.read(name);
        },
        list(directory) {
          if (!listings.has(directory))
            listings.set(
              directory,
              listingOf(() => store, directory),
            );
          return store.list(directory);
        },
      };
    },
    hasChanged: () =>
      [...stamps].some(([name, stamp]) => stampOf(path.resolve(source.root, name)) !== stamp) ||
      [...listings].some(([directory, files]) => listingOf(source.open, directory) !== files),
  };
}
