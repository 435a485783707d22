// `mdbook-spec init [DIR]`: copies the small book in `data/new-book`.
import fs from 'node:fs';
import path from 'node:path';
import { InputError } from '../../base/errors.js';
import { diskStore } from '../../book/disk.js';
import { writeFile } from '../../theme/install.js';
import type { Installation } from '../environment.js';

/** `install` would update these. */
const THEME = ['theme/spec.css', 'theme/spec.js'];

/** Unlike `existsSync`, it sees a symbolic link that leads nowhere. */
function entryAt(file: string): fs.Stats | undefined {
  try {
    return fs.lstatSync(file);
  } catch {
    return undefined;
  }
}

/** The file that has this name, or that stands where one of its folders would be. */
function obstacleTo(root: string, name: string): string | undefined {
  if (entryAt(path.join(root, name))) return name;
  const folder = path.join(root, path.dirname(name));
  const isFolder = fs.existsSync(folder) && fs.statSync(folder).isDirectory();
  return entryAt(folder) && !isFolder ? path.dirname(name) : undefined;
}

/** Writes the book, unless one of its files is there already. Returns the lines that say what it did. */
export function writeNewBook(root: string, installation: Installation): string[] {
  const template = path.join(installation.root, 'data/new-book');
  const keepsIgnoreFile = entryAt(path.join(root, '.gitignore')) !== undefined;
  // npm leaves a file named `.gitignore` out of a package.
  const files = diskStore(template)
    .list('.')
    .filter((name) => name !== 'gitignore' || !keepsIgnoreFile)
    .map((source) => ({ source, name: source === 'gitignore' ? '.gitignore' : source }));
  if (files.length === 0)
    throw new InputError(`${template} is missing. Install mdbook-spec again.`);
  const names = files.map(({ name }) => name);
  const taken = new Set([...names, ...THEME].flatMap((name) => obstacleTo(root, name) ?? []));
  if (taken.size > 0) {
    const listed = Array.from(taken, (name) => path.join(root, name)).join(', ');
    throw new InputError(
      `Nothing was written, since it would replace ${listed}. Name a new folder, as in \`mdbook-spec init my-spec\`. For a book that exists, run \`mdbook-spec install\`.`,
    );
  }
  // A copy would keep the mode of an installed file, which may be read-only.
  for (const { source, name } of files)
    writeFile(path.join(root, name), fs.readFileSync(path.join(template, source)), 'wx');
  return [
    `Wrote a specification of a small language, in ${files.length} files.`,
    ...(keepsIgnoreFile ? ['Kept your .gitignore. Add `/book/` to it, where mdBook builds.'] : []),
  ];
}
