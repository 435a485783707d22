// Asks git for revisions, and gives a store of the files of one.
import { spawnSync } from 'node:child_process';
import { posix } from 'node:path';
import { memoize } from '../base/collections.js';
import { codeOf, InputError } from '../base/errors.js';
import {
  type FileStore,
  folderPrefix,
  MAX_FILE_BYTES,
  outsideRepository,
  symlinkLoop,
  tooLarge,
} from './store.js';

const TREE_ENTRY = /(\d+) blob (\w+) +(\d+)\t([^\0]+)\0/g;

export interface Repository {
  /** The path of the book's root from the top of the repository, with a closing slash, or empty. */
  prefix: string;
  commit(revision: string): string;
  findMergeBase(base: string, head: string): string | undefined;
  mergeBase(base: string, head: string): string;
  remoteUrl(): string | undefined;
  /** The book's files at a commit. Neither the working tree nor the index is touched. */
  store(commit: string): FileStore;
}

type Git = (args: string[], input?: string) => Buffer | undefined;

/** `directory` exists and is in the repository; `below` leads from there to the book's root. */
export function openRepository(directory: string, below = '.'): Repository {
  const git: Git = (args, input) => {
    const result = spawnSync('git', args, { cwd: directory, input, maxBuffer: 1 << 30 });
    if (codeOf(result.error) === 'ENOENT')
      throw new InputError('git is not on PATH. Install it to compare revisions.');
    return result.status === 0 ? result.stdout : undefined;
  };
  const line = (...args: string[]): string | undefined => git(args)?.toString().replace(/\n$/, '');
  const here = line('rev-parse', '--show-prefix');
  if (here === undefined) {
    throw new InputError(
      `${directory} is not in a git repository that git trusts, so it has no revisions to compare.`,
    );
  }
  const prefix = folderPrefix(posix.join(here, below).replace(/\/$/, ''));
  const shallowHint = (): string =>
    line('rev-parse', '--is-shallow-repository') === 'true'
      ? ' This clone is shallow: run `git fetch --unshallow`, or check out with `fetch-depth: 0`.'
      : '';
  const commit = memoize((revision: string) => {
    const id = revision.startsWith('-')
      ? undefined
      : line('rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`);
    if (id && /^[0-9a-f]+$/.test(id)) return id;
    if (revision === 'HEAD')
      throw new InputError(
        'This branch has no commit yet, so there is nothing to compare with. Commit first.',
      );
    throw new InputError(
      `Unknown revision \`${revision}\`. Name a branch, tag or commit that has been fetched.${shallowHint()}`,
    );
  });
  const findMergeBase = (base: string, head: string): string | undefined =>
    line('merge-base', commit(base), commit(head));
  return {
    prefix,
    commit,
    findMergeBase,
    mergeBase(base, head) {
      const id = findMergeBase(base, head);
      if (id) return id;
      throw new InputError(
        `\`${base}\` and \`${head}\` have no merge base.${shallowHint() || ' Name a base that shares history with the head.'}`,
      );
    },
    remoteUrl: () => line('remote', 'get-url', 'origin'),
    store: (id) => commitStore(git, id, prefix),
  };
}

interface Entry {
  id: string;
  size: number;
  symlink: boolean;
}

const MAX_SYMLINK_HOPS = 40;

function readTree(git: Git, commit: string): Map<string, Entry> {
  const listing = git(['ls-tree', '-r', '-z', '-l', '--full-tree', commit]);
  if (!listing)
    throw new InputError(`git cannot list the files of ${commit}. Fetch that commit in full.`);
  const entries = new Map<string, Entry>();
  for (const [, mode, id = '', size, name = ''] of listing.toString().matchAll(TREE_ENTRY)) {
    entries.set(name, { id, size: Number(size), symlink: mode === '120000' });
  }
  return entries;
}

function commitStore(git: Git, commit: string, prefix: string): FileStore {
  const entries = readTree(git, commit);
  const blobs = new Map<string, Buffer>();

  const fetch = (wanted: Entry[]): void => {
    const missing = wanted.filter(({ id, size }) => !blobs.has(id) && size <= MAX_FILE_BYTES);
    if (missing.length === 0) return;
    const output = git(
      ['cat-file', '--batch', '--buffer'],
      missing.map(({ id }) => `${id}\n`).join(''),
    );
    if (!output)
      throw new InputError(`git cannot read the files of ${commit}. Fetch that commit in full.`);
    let offset = 0;
    for (const { id, size } of missing) {
      const start = output.indexOf('\n', offset) + 1;
      blobs.set(id, output.subarray(start, start + size));
      offset = start + size + 1;
    }
  };
  const content = (entry: Entry): Buffer | undefined => {
    fetch([entry]);
    return blobs.get(entry.id);
  };

  /** The path in the repository, with every symbolic link on the way followed. */
  const real = (name: string): string => {
    let path = posix.isAbsolute(name) ? name : posix.join(prefix, name);
    for (let hops = 0; hops < MAX_SYMLINK_HOPS; hops++) {
      if (/^(?:\/|\.\.(?:\/|$))/.test(path)) throw outsideRepository(name);
      const parts = path.split('/');
      const depth =
        parts.findIndex((_, index) => entries.get(parts.slice(0, index + 1).join('/'))?.symlink) +
        1;
      const link = entries.get(parts.slice(0, depth).join('/'));
      if (!link) return path;
      const target = content(link)?.toString() ?? '';
      path = posix.isAbsolute(target)
        ? target
        : posix.join(...parts.slice(0, depth - 1), target, ...parts.slice(depth));
    }
    throw symlinkLoop(name);
  };

  const collect = (directory: string, followed: Set<string>): string[] => {
    const folder = folderPrefix(real(directory).replace(/\/$/, ''));
    const inside = [...entries].filter(
      ([path]) => path.startsWith(folder) && !/(?:^|\/)\./.test(path.slice(folder.length)),
    );
    // One process for all the chapters, which are about to be read.
    fetch(inside.filter(([path]) => path.endsWith('.md')).map(([, entry]) => entry));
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
      if (entry && entry.size > MAX_FILE_BYTES) throw tooLarge(name);
      return entry && content(entry);
    },
    list: memoize((directory: string) => collect(directory, new Set()).sort()),
  };
}
