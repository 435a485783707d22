// Finds the books that a path means.
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../base/errors.js';
import { findUp } from './disk.js';

export interface BookLocation {
  root: string;
  /** The source folder, from `root`, if there is no `book.toml` to say. */
  bareSrc: string;
}

const SEARCH_DEPTH = 3;
const NEVER_BOOKS = new Set(['node_modules', 'target']);

function booksBelow(folder: string, depth: number): string[] {
  if (fs.existsSync(path.join(folder, 'book.toml'))) return [folder];
  if (depth === 0) return [];
  try {
    return fs
      .readdirSync(folder, { withFileTypes: true })
      .filter(
        (entry) =>
          entry.isDirectory() && !entry.name.startsWith('.') && !NEVER_BOOKS.has(entry.name),
      )
      .flatMap((entry) => booksBelow(path.join(folder, entry.name), depth - 1));
  } catch {
    return [];
  }
}

/** The book that an absolute path is in, else the books below it, else the path's folder as a book. */
export function locateBooks(target: string): BookLocation[] {
  const isFolder = fs.statSync(target, { throwIfNoEntry: false })?.isDirectory() ?? false;
  const folder = isFolder ? target : (findUp(path.dirname(target), '.') ?? target);
  const above = findUp(folder, 'book.toml');
  const roots = above === undefined ? (isFolder ? booksBelow(folder, SEARCH_DEPTH) : []) : [above];
  if (roots.length > 0) return roots.map((root) => ({ root, bareSrc: 'src' }));
  const nested = path.join(folder, 'src');
  const src =
    isFolder && fs.existsSync(path.join(nested, 'SUMMARY.md'))
      ? nested
      : findUp(folder, 'SUMMARY.md');
  return [
    src === undefined
      ? { root: folder, bareSrc: '.' }
      : { root: path.dirname(src), bareSrc: path.basename(src) },
  ];
}

/** The absolute path for one that the user typed in the folder `cwd`. */
export function existingPath(typed: string, cwd: string): string {
  const target = path.resolve(cwd, typed);
  if (!fs.lstatSync(target, { throwIfNoEntry: false }))
    throw new InputError(`${typed} does not exist. Name a book, a folder or a Markdown file.`);
  return target;
}

/** For the commands that work on exactly one book. */
export function locateOneBook(typed: string, cwd: string): BookLocation {
  const [book, ...others] = locateBooks(existingPath(typed, cwd));
  if (book && others.length === 0) return book;
  const names = [book, ...others].map((each) => path.relative(cwd, each?.root ?? cwd));
  throw new InputError(
    `There are several books here: ${names.join(', ')}. Name the folder of one.`,
  );
}
