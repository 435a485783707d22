// Opens the books that the user names.
import { memoize } from '../base/collections.js';
import { locateOneBook } from '../book/locate.js';
import { displayPath } from '../book/paths.js';
import type { Settings } from '../workspace/settings.js';
import { onDisk } from '../workspace/sources.js';
import { openWorkspace, type Workspace } from '../workspace/workspace.js';

/** Names a file of the book as the user would, from the working directory. */
export function namer({ source }: Workspace, cwd = process.cwd()): (file: string) => string {
  return memoize((file: string) => displayPath(cwd, source.root, file));
}

export function openOneBook(typed: string, settings: Settings): Workspace {
  return openWorkspace(onDisk(locateOneBook(typed, process.cwd())), settings);
}
