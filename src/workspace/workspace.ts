// A book that stays open while its files change. Every front reads a book through one.
import nodePath from 'node:path';
import { relativePosix } from '../book/paths.js';
import { type FileStore, sameOr } from '../book/store.js';
import type { Settings } from './settings.js';
import { createShared, type Shared } from './shared.js';
import { type Snapshot, takeSnapshot } from './snapshot.js';
import type { Source } from './sources.js';

export interface Workspace {
  source: Source;
  /** The book as it is now. Later updates leave it as it is. */
  snapshot(): Snapshot;
  /** Overlays a file, by its absolute path or that from the root. `null` makes it absent, and `undefined` returns to the source. */
  update(path: string, content: string | Uint8Array | null | undefined): void;
  /** Reads the source again. Files that are as they were cost no further work. */
  refresh(): void;
  /** Another version of the same book, such as an earlier revision. It shares the cache, rustdoc's answers and the work on equal files. */
  beside(source: Source): Workspace;
  /** Writes the cache. */
  close(): void;
}

/** A file that is read again, and is as it was, keeps its array. */
function steady(store: FileStore, seen: Map<string, Uint8Array>): FileStore {
  const current = new Map<string, Uint8Array>();
  return {
    ...store,
    read(path) {
      const known = current.get(path);
      if (known) return known;
      const fresh = store.read(path);
      if (!fresh) return void seen.delete(path);
      const bytes = sameOr(seen.get(path), fresh);
      seen.set(path, bytes);
      current.set(path, bytes);
      return bytes;
    },
  };
}

/** Work is remembered by the identity of a file's bytes, so all versions of a book share `seen`. */
function open(shared: Shared, seen = new Map<string, Uint8Array>()): Workspace {
  const { root } = shared.source;
  const changes = new Map<string, Uint8Array | null>();
  let base: FileStore | undefined;
  let current: Snapshot | undefined;
  let last: Snapshot | undefined;
  const refresh = (): void => {
    base = current = undefined;
  };
  return {
    source: shared.source,
    snapshot() {
      if (current && !current.services.std.isRetryDue()) return current;
      base ??= steady(shared.source.open(), seen);
      return (last = current = takeSnapshot(shared, base, new Map(changes), last === undefined));
    },
    update(typed, content) {
      const path = relativePosix(root, nodePath.resolve(root, typed));
      if (content === undefined) {
        changes.delete(path);
        // An editor lets go of a file when it has saved or closed it, so the source may be newer.
        return refresh();
      }
      const old = changes.has(path) ? changes.get(path) : seen.get(path);
      const bytes = content === null ? null : sameOr(old, Buffer.from(content));
      if (changes.get(path) === bytes) return;
      changes.set(path, bytes);
      current = undefined;
    },
    refresh,
    beside: (source) => open({ ...shared, source }, seen),
    close: () => last?.services.cache.save(),
  };
}

export function openWorkspace(source: Source, settings: Settings): Workspace {
  return open(createShared(source, settings));
}
