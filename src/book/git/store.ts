// A store of the book's files at a commit.
import { posix } from 'node:path';
import { memoize } from '../../base/collections.js';
import type { Tree } from './tree.js';
import {
  type FileStore,
  folderPrefix,
  NEVER_LISTED,
  outsideRepository,
  symlinkLoop,
  tooLarge,
} from '../store.js';

const MAX_SYMLINK_HOPS = 40;
const READ_SOON = /\.md$|(?:^|\/)theme\/.*\.(?:css|js|hbs)$/;

/** `prefix` leads from the top of the repository to the book's root. */
export function commitStore(tree: Tree, prefix: string): FileStore {
  const { entries } = tree;

  /** The path in the repository, with every symbolic link on the way followed. */
  const real = (name: string): string => {
    let path = posix.isAbsolute(name) ? name : posix.join(prefix, name);
    for (let hops = 0; hops < MAX_SYMLINK_HOPS; hops++) {
      if (/^(?:\/|\.\.(?:\/|$))/.test(path)) throw outsideRepository(name);
      tree.openSubmodules((folder) => path.startsWith(folder));
      const parts = path.split('/');
      const depth =
        parts.findIndex((_, index) => entries.get(parts.slice(0, index + 1).join('/'))?.symlink) +
        1;
      const link = entries.get(parts.slice(0, depth).join('/'));
      if (!link) return path;
      const target = tree.content(link)?.toString() ?? '';
      path = posix.isAbsolute(target)
        ? target
        : posix.join(...parts.slice(0, depth - 1), target, ...parts.slice(depth));
    }
    throw symlinkLoop(name);
  };

  const collect = (directory: string, followed: Set<string>): string[] => {
    const folder = folderPrefix(real(directory).replace(/\/$/, ''));
    tree.openSubmodules((other) => other.startsWith(folder));
    const inside = [...entries].filter(
      ([path]) => path.startsWith(folder) && !NEVER_LISTED.test(path.slice(folder.length)),
    );
    // One process for all the chapters or all the theme, which are about to be read.
    tree.prefetch(inside.filter(([path]) => READ_SOON.test(path)).map(([, entry]) => entry));
    return inside.flatMap(([path, entry]) => {
      const name = folderPrefix(directory) + path.slice(folder.length);
      if (!entry.symlink) return [name];
      if (followed.has(path)) return [];
      followed.add(path);
      try {
        return entries.has(real(name)) ? [name] : collect(name, followed);
      } catch {
        // Listed as a file, so that reading it reports the cause.
        return [name];
      }
    });
  };

  return {
    read(name) {
      const entry = entries.get(real(name));
      const bytes = entry && tree.content(entry);
      if (entry && !bytes) throw tooLarge(name);
      return bytes;
    },
    prefetch: (names) =>
      tree.prefetch(names.flatMap((name) => entries.get(posix.join(prefix, name)) ?? [])),
    list: memoize((directory: string) => collect(directory, new Set()).sort()),
  };
}
