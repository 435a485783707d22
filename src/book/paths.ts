// Converts between the system's paths, the book's and the site's.
import nodePath from 'node:path';

type PathApi = typeof nodePath.posix;

/** A path from the system, with forward slashes. */
export function toPosix(path: string, system: PathApi = nodePath): string {
  return path.split(system.sep).join('/');
}

export function relativePosix(from: string, to: string, system: PathApi = nodePath): string {
  return toPosix(system.relative(from, to), system);
}

export function isInside(folder: string, path: string, system: PathApi = nodePath): boolean {
  const relative = system.relative(folder, path);
  return !/^\.\.(?:[\\/]|$)/.test(relative) && !system.isAbsolute(relative);
}

/** A file of the book as the user would name it from the working directory. */
export function displayPath(
  cwd: string,
  root: string,
  file: string,
  system: PathApi = nodePath,
): string {
  return relativePosix(cwd, system.resolve(root, file), system);
}

/** Whether a disk that ignores case, and how accents are encoded, takes two names for one. */
export function isSameName(one: string, other: string): boolean {
  return one.toLowerCase().normalize() === other.toLowerCase().normalize();
}

export function foldersOf(path: string): string[] {
  return path.split('/').map((_, depth, parts) => parts.slice(0, depth).join('/'));
}

/** mdBook publishes a `README` under the name `index`. */
export function renameReadme(path: string): string {
  return path.replace(/(^|\/)readme(?:\.[^/.]*)?$/i, '$1index.md');
}

export function htmlPath(path: string): string {
  return `${path.replace(/(?<=[^/])\.[^/.]*$/, '')}.html`;
}
