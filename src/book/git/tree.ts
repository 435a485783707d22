// The files of a commit, with those of its submodules, read from git's objects.
import fs from 'node:fs';
import nodePath from 'node:path';
import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { type Git, gitIn } from './process.js';
import { MAX_FILE_BYTES } from '../store.js';

const TREE_ENTRY = /(\d+) (blob|commit) (\w+)\t([^\0]+)\0/g;
const SYMLINK_MODE = '120000';
/** Room for the line that `cat-file` prints before each object. */
const HEADER_BYTES = 128;

interface Entry {
  id: string;
  symlink: boolean;
  /** Runs in the repository that has the object. */
  git: Git;
}

/** Paths start at the top of the repository. */
export class Tree {
  readonly entries = new Map<string, Entry>();
  private readonly submodules = new Map<string, string>();
  private readonly blobs = new Map<string, Buffer>();

  constructor(
    /** The folder of the working tree, in which submodules are checked out. */
    private readonly top: string,
    git: Git,
    private readonly commit: string,
  ) {
    this.add(git, commit, '');
  }

  /** Adds the entries of the submodules that `wanted` picks, given each one's path and a slash. */
  openSubmodules(wanted: (folder: string) => boolean): void {
    for (const [folder, id] of this.submodules) {
      if (!wanted(folder)) continue;
      const checkout = nodePath.join(this.top, folder);
      // One that is not checked out has no files in the working tree either.
      const isInTree = !folder.split('/').includes('..');
      if (isInTree && fs.existsSync(nodePath.join(checkout, '.git')))
        this.add(gitIn(checkout), id, folder);
      this.submodules.delete(folder);
    }
  }

  /** Reads these with one process, for `content` to give later. */
  prefetch(wanted: readonly Entry[]): void {
    const missing = wanted.filter(({ id }) => !this.blobs.has(id));
    for (const [git, batch] of groupBy(missing, (entry) => entry.git)) {
      const room = Math.min(batch.length * (MAX_FILE_BYTES + HEADER_BYTES), 1 << 30);
      const ids = batch.map(({ id }) => `${id}\n`).join('');
      const output = git(['cat-file', '--batch', '--buffer'], ids, room);
      if (output === null) continue;
      let offset = 0;
      for (const { id } of batch) {
        const start = (output?.indexOf('\n', offset) ?? 0) + 1;
        const size = Number(output?.toString('latin1', offset, start).split(' ')[2]);
        if (!output || Number.isNaN(size))
          throw new InputError(
            `git cannot read the files of ${this.commit}. Fetch that commit in full.`,
          );
        if (size <= MAX_FILE_BYTES) this.blobs.set(id, output.subarray(start, start + size));
        offset = start + size + 1;
      }
    }
  }

  /** `undefined` for a file that is past the limit on size. */
  content(entry: Entry): Buffer | undefined {
    this.prefetch([entry]);
    return this.blobs.get(entry.id);
  }

  private add(git: Git, id: string, folder: string): void {
    // No sizes are asked for: to tell them, a partial clone would fetch every file of the commit.
    const listing = git(['ls-tree', '-r', '-z', '--full-tree', id]);
    if (!listing) {
      throw new InputError(
        folder
          ? `The submodule ${folder} lacks the commit ${id}. Run \`git fetch origin ${id}\` in it.`
          : `git cannot list the files of ${id}. Fetch that commit in full.`,
      );
    }
    for (const [, mode, type, object = '', name = ''] of listing.toString().matchAll(TREE_ENTRY)) {
      if (type === 'commit') this.submodules.set(`${folder}${name}/`, object);
      else this.entries.set(folder + name, { id: object, symlink: mode === SYMLINK_MODE, git });
    }
  }
}
