// Which files of a checkout have CRLF only there, because git stores them with LF.
import path from 'node:path';
import { memoize } from '../../base/collections.js';
import { unlessInputError } from '../../base/errors.js';
import { gitIn, lineFrom } from './process.js';
import type { FileStore } from '../store.js';

/** A file's line endings in the index, and its attributes, as `ls-files --eol` gives them. */
const EOL_ENTRY = /i\/(\S*) +w\/\S* +attr\/([^\t]*)\t([^\0]+)\0/g;

function convertedIn(folder: string): Set<string> {
  const git = gitIn(folder);
  const listing = git(['ls-files', '-z', '--eol', '--cached', '--others', '--', ':(glob)*']);
  const setting = listing && lineFrom(git, 'config', '--get', 'core.autocrlf');
  const isAutomatic = /^(?:true|yes|on|1|input|)$/i.test(setting ?? 'false');
  const converted = new Set<string>();
  for (const [, stored, typed = '', name = ''] of (listing?.toString() ?? '').matchAll(EOL_ENTRY)) {
    const [text] = typed.split(' ');
    const guesses = text === 'text=auto' || (text === '' && isAutomatic);
    // Where git is left to guess, it keeps the CRLF of a file that was committed with them.
    if (text === 'text' || (guesses && stored !== 'crlf' && stored !== 'mixed'))
      converted.add(name);
  }
  return converted;
}

/** Tells whether git turns CRLF into LF when it stores a file. It is asked once for each folder. */
export function lineEndingOracle(root: string): (file: string) => boolean {
  const inFolder = memoize((folder: string) => unlessInputError(() => convertedIn(folder)));
  return (file) =>
    inFolder(path.resolve(root, path.dirname(file)))?.has(path.basename(file)) ?? false;
}

/** Whether a text has CRs, but none that git would store. */
export function hasOnlyCheckoutCrs(store: FileStore, file: string, text: string): boolean {
  return text.includes('\r') && !/\r(?!\n)|\0/.test(text) && (store.storesLf?.(file) ?? false);
}

/** The files of a working tree as a commit would hold them, to compare with those of one. */
export function asCommitted(store: FileStore): FileStore {
  return {
    list: (directory) => store.list(directory),
    read: memoize((file: string) => {
      const bytes = store.read(file);
      if (!bytes?.includes('\r'.charCodeAt(0))) return bytes;
      const text = Buffer.from(bytes).toString('latin1');
      return hasOnlyCheckoutCrs(store, file, text)
        ? Buffer.from(text.replaceAll('\r\n', '\n'), 'latin1')
        : bytes;
    }),
  };
}
