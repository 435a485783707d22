// Carries a rename out on the disk: all of it, or none.
import fs from 'node:fs';
import path from 'node:path';
import { type Draft, draftFile, replaceFile } from '../../base/atomic-write.js';
import { InputError, messageOf } from '../../base/errors.js';
import { filePatch } from '../patch.js';
import type { Renamed } from './rename.js';

type Undo = () => void;

function move(from: string, to: string, undo: Undo[]): void {
  const [source, holder] = [from, to].map((file) => fs.lstatSync(file, { throwIfNoEntry: false }));
  if (source?.isSymbolicLink() && path.dirname(from) !== path.dirname(to))
    throw new InputError(
      `${from} is a symbolic link, which would lead elsewhere from another folder.`,
    );
  // On a disk that ignores case, both names may be those of one file.
  if (holder && holder.ino !== source?.ino) throw new InputError(`${to} exists.`);
  const created = fs.mkdirSync(path.dirname(to), { recursive: true });
  if (created !== undefined) undo.push(() => fs.rmSync(created, { recursive: true }));
  fs.renameSync(from, to);
  undo.push(() => fs.renameSync(to, from));
}

/** Every new text is on the disk before the first file changes, and a failure after that is undone. */
export function writeRenamed(
  { files, moves }: Pick<Renamed, 'files' | 'moves'>,
  root: string,
): void {
  const drafts: { draft: Draft; file: string; before: string }[] = [];
  const undo: Undo[] = [];
  try {
    for (const [name, { before, after }] of files) {
      const file = path.resolve(root, name);
      if (fs.readFileSync(file, 'utf8') !== before)
        throw new InputError(`${name} has just changed. Try again.`);
      drafts.push({ draft: draftFile(file, after), file, before });
    }
    for (const { draft, file, before } of drafts) {
      draft.commit();
      undo.push(() => replaceFile(file, before));
    }
    for (const [from, to] of moves) move(path.resolve(root, from), path.resolve(root, to), undo);
  } catch (error) {
    for (const { draft } of drafts) draft.discard();
    for (const step of undo.reverse()) step();
    throw new InputError(`Nothing is renamed. ${messageOf(error)}`);
  }
}

/** In git's form, which can say that a file moves. */
export function renamePatch({ files, moves }: Renamed, nameOf: (file: string) => string): string {
  return Array.from(new Set([...moves.keys(), ...files.keys()]), (file) => {
    const [from, to] = [nameOf(file), nameOf(moves.get(file) ?? file)];
    const content = files.get(file);
    return [
      `diff --git a/${from} b/${to}\n`,
      from === to ? '' : `rename from ${from}\nrename to ${to}\n`,
      content ? filePatch(from, to, content) : '',
    ].join('');
  }).join('');
}
