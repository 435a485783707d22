// Rename in the editor: of what stands at the cursor, and of files that the editor is about to move.
import { posix } from 'node:path';
import { type FileRename, type Range, RenameFile, type WorkspaceEdit } from 'vscode-languageserver';
import { groupBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { isInside } from '../book/paths.js';
import type { Place } from '../book/source.js';
import type { Mention } from '../spec/mentions.js';
import { findHeading, wordsSpan } from '../workspace/rename/headings.js';
import { planRename, type Renamed, type RenameRequest } from '../workspace/rename/rename.js';
import { workspaceEdit } from './changes.js';
import type { OpenBook } from './open-book.js';
import { rangeOf, uriOf } from './positions.js';
import { fileOf, type Shelf } from './shelf.js';
import { holds, mentionAt, type View } from './view.js';

/** What the editor can do, and how to tell its user something. */
export interface Abilities {
  versioned: boolean;
  movesFiles: boolean;
  tell(message: string): void;
}

function subjectAt(view: View, offset: number): Mention {
  const mention = mentionAt(view, offset);
  if (mention) return mention;
  throw new InputError('Put the cursor on a rule, a production, a heading or the path of a file.');
}

/** A file is named from the folder of the one that the cursor is in. */
export function prepareRename(view: View, offset: number): { range: Range; placeholder: string } {
  const { subject, how, place } = subjectAt(view, offset);
  const at = (span: Place, placeholder: string): { range: Range; placeholder: string } => ({
    // An editor refuses a range that lacks the cursor.
    range: rangeOf(
      view.book,
      holds(span, offset) ? span : { file: view.file, start: offset, end: offset },
    ),
    placeholder,
  });
  if (subject.kind === 'file')
    return at(place, posix.relative(`/${posix.dirname(view.file.path)}`, `/${subject.file}`));
  if (subject.kind !== 'heading') return at(place, subject.id);
  const { page, heading } = findHeading(view.spec, subject);
  const words = page.place(wordsSpan(page, heading));
  return at(how === 'definition' ? words : place, words.file.text.slice(words.start, words.end));
}

function requestFor({ file }: View, { subject }: Mention, name: string): RenameRequest {
  if (subject.kind === 'heading') return { ...subject, text: name };
  if (subject.kind !== 'file') return { kind: subject.kind, from: subject.id, to: name };
  return {
    kind: 'files',
    moves: new Map([[subject.file, posix.join(posix.dirname(file.path), name)]]),
  };
}

function editOf(
  book: OpenBook,
  { files, notices }: Renamed,
  { versioned, tell }: Abilities,
): WorkspaceEdit {
  notices.forEach((notice) => tell(notice));
  return workspaceEdit(book, files, versioned);
}

export async function rename(
  view: View,
  offset: number,
  name: string,
  can: Abilities,
): Promise<WorkspaceEdit> {
  const { book, snapshot } = view;
  const request = requestFor(view, subjectAt(view, offset), name.trim());
  if (request.kind === 'files' && !can.movesFiles)
    throw new InputError('This editor cannot move a file for the server. Use `spec-lint rename`.');
  const renamed = await planRename(snapshot, request, book.settings.dataDirectory);
  const edit = editOf(book, renamed, {
    ...can,
    versioned: can.versioned || request.kind === 'files',
  });
  for (const [from, to] of renamed.moves)
    edit.documentChanges?.push(RenameFile.create(uriOf(book, from), uriOf(book, to)));
  return edit;
}

/** A folder stands for the files of the book that it holds. */
async function editForMoves(
  book: OpenBook,
  renames: readonly FileRename[],
  can: Abilities,
): Promise<WorkspaceEdit | undefined> {
  const { snapshot, spec } = await book.read();
  const { config, inventory } = spec.book;
  const known = [
    ...Array.from(inventory.files, (name) => posix.join(config.src, name)),
    ...inventory.includes.map(({ path }) => path),
  ];
  const moves = new Map<string, string>();
  for (const { oldUri, newUri } of renames) {
    const [from, to] = [fileOf(oldUri), fileOf(newUri)];
    // A book that moves as a whole keeps its links.
    if (from === undefined || to === undefined || isInside(from, book.fileOf(config.src))) continue;
    for (const name of known) {
      const file = book.fileOf(name);
      if (isInside(from, file)) moves.set(name, book.pathOf(to + file.slice(from.length)));
    }
  }
  if (moves.size === 0) return undefined;
  return editOf(
    book,
    await planRename(snapshot, { kind: 'files', moves }, book.settings.dataDirectory),
    can,
  );
}

/** The editor makes these edits, and then moves the files whatever the answer, so a refusal is a message. */
export async function beforeMoving(
  shelf: Shelf,
  renames: readonly FileRename[],
  can: Abilities,
): Promise<WorkspaceEdit | null> {
  const edits: WorkspaceEdit[] = [];
  const homeOf = ({ oldUri }: FileRename): OpenBook | undefined => {
    const file = fileOf(oldUri);
    return file === undefined ? undefined : shelf.bookOf(file);
  };
  for (const [book, own] of groupBy(renames, homeOf)) {
    try {
      const edit = book && !book.isLoose && (await editForMoves(book, own, can));
      if (edit) edits.push(edit);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      can.tell(`spec-lint did not update the links. ${error.message}`);
    }
  }
  if (edits.length === 0) return null;
  return can.versioned
    ? { documentChanges: edits.flatMap(({ documentChanges = [] }) => documentChanges) }
    : { changes: Object.fromEntries(edits.flatMap(({ changes = {} }) => Object.entries(changes))) };
}
