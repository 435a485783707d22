// Asks git for revisions, and gives a store of the files of one.
import fs from 'node:fs';
import nodePath, { posix } from 'node:path';
import { memoize } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { gitIn, lineFrom } from './process.js';
import { commitStore } from './store.js';
import { Tree } from './tree.js';
import { type FileStore, folderPrefix } from '../store.js';

export interface Repository {
  /** The path of the book's root from the top of the repository, with a closing slash, or empty. */
  prefix: string;
  has(revision: string): boolean;
  /** A name that only the remote `origin` has is taken from there, as `git checkout` does. */
  commit(revision: string): string;
  /** The commits that an unfinished merge brings in. */
  mergeHeads(): string[];
  /** With no `head`, that of the commit which the working tree would become. Throws if a shallow clone may hide it. */
  findMergeBase(base: string, head?: string): string | undefined;
  mergeBase(base: string, head?: string): string;
  remoteUrl(): string | undefined;
  /** For each first-parent commit, oldest first: a NUL, its subject, and its patch of a folder's chapters, with whole files as context. */
  patches(base: string, head: string, folder: string): string;
  /** Of some files of the working tree, named from the book's root, those that git ignores. */
  ignored(files: string[]): string[];
  /** The `prefix` that the book had at a commit, which differs if it has moved since. `now` has its files. */
  prefixAt(commit: string, now: FileStore, src: string): string;
  /** The book's files at a commit. Neither the working tree nor the index is touched. */
  store(commit: string, prefix?: string): FileStore;
}

/** Of the books in `tree` that are gone now, the one that had most of this one's files. */
function formerPrefix({ entries }: Tree, prefix: string, now: FileStore, src: string): string {
  const summary = `${folderPrefix(src)}SUMMARY.md`;
  if (entries.has(prefix + summary) || entries.has(`${prefix}book.toml`)) return prefix;
  const marker = now.read('book.toml') ? 'book.toml' : summary;
  const files = now.list(src);
  const [best] = [...entries.keys()]
    .filter((path) => `/${path}`.endsWith(`/${marker}`))
    .filter((path) => !now.read(posix.relative(`/${prefix}`, `/${path}`)))
    .map((path) => path.slice(0, -marker.length))
    .map((old) => ({ old, shared: files.filter((file) => entries.has(old + file)).length }))
    .sort((a, b) => b.shared - a.shared);
  return best && best.shared > 0 && best.shared * 2 >= files.length ? best.old : prefix;
}

/** `directory` exists and is in the repository; `below` leads from there to the book's root. */
export function openRepository(directory: string, below = '.'): Repository {
  const git = gitIn(directory);
  const line = (...args: string[]): string | undefined => lineFrom(git, ...args);
  const where = line('rev-parse', '--git-path', 'MERGE_HEAD', '--show-cdup', '--show-prefix');
  if (where === undefined) {
    throw new InputError(
      `${directory} is not in a git repository that git trusts, so it has no revisions to compare.`,
    );
  }
  const [mergeFile = '', up = '', here = ''] = where.split('\n');
  const real = (path: string): string => nodePath.resolve(fs.realpathSync.native(directory), path);
  const prefix = folderPrefix(posix.join(here, below).replace(/\/$/, ''));
  const shallowHint = (): string =>
    line('rev-parse', '--is-shallow-repository') === 'true'
      ? ' This clone is shallow: run `git fetch --unshallow`, or check out with `fetch-depth: 0`.'
      : '';
  const find = memoize((revision: string): string | undefined => {
    if (revision.startsWith('-')) return undefined;
    const id = line('rev-parse', '--verify', '--quiet', `${revision}^{commit}`);
    return id && /^[0-9a-f]+$/.test(id) ? id : undefined;
  });
  const commit = (revision: string): string => {
    const id = find(revision);
    if (id) return id;
    if (revision === 'HEAD')
      throw new InputError(
        'This branch has no commit yet, so there is nothing to compare with. Commit first.',
      );
    const remote = find(`refs/remotes/origin/${revision}`);
    if (remote) return remote;
    throw new InputError(
      `Unknown revision \`${revision}\`. Name a branch, tag or commit that has been fetched.${shallowHint()}`,
    );
  };
  // As a revision, MERGE_HEAD names only the first of several.
  const mergeHeads = (): string[] =>
    fs.existsSync(real(mergeFile))
      ? (fs.readFileSync(real(mergeFile), 'utf8').match(/^[0-9a-f]+$/gm) ?? [])
      : [];
  const noMergeBase = (base: string, head: string | undefined, remedy: string): InputError =>
    new InputError(`\`${base}\` and \`${head ?? 'HEAD'}\` have no merge base.${remedy}`);
  const findMergeBase = (base: string, head?: string): string | undefined => {
    const from = commit(base);
    const heads = head === undefined ? [commit('HEAD'), ...mergeHeads()] : [commit(head)];
    const id = line('merge-base', from, ...heads);
    const hint = id ? '' : shallowHint();
    if (hint) throw noMergeBase(base, head, hint);
    return id;
  };
  const treeAt = memoize((id: string) => new Tree(real(up), git, id));
  return {
    prefix,
    has: (revision) => find(revision) !== undefined,
    commit,
    mergeHeads,
    findMergeBase,
    mergeBase(base, head) {
      const id = findMergeBase(base, head);
      if (id) return id;
      throw noMergeBase(base, head, ' Name a base that shares history with the head.');
    },
    remoteUrl: () => line('remote', 'get-url', 'origin'),
    patches: (base, head, folder) =>
      line(
        ...['log', '--first-parent', '--reverse', '-m', '--format=%x00%s', '--unified=1000000'],
        ...['--no-color', '--no-ext-diff', '--no-textconv', '--no-renames', '--no-show-signature'],
        ...[`${base}..${head}`, '--', posix.join(below, folder, '*.md')],
      ) ?? '',
    ignored(files) {
      const paths = files.map((file) => `${posix.join(below, file)}\0`);
      const found = new Set(
        git(['check-ignore', '-z', '--stdin'], paths.join(''))?.toString().split('\0'),
      );
      return files.filter((file) => found.has(posix.join(below, file)));
    },
    prefixAt: (id, now, src) => formerPrefix(treeAt(id), prefix, now, src),
    store: (id, at = prefix) => commitStore(treeAt(id), at),
  };
}
