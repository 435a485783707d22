// Rename in the editor: of what stands at the cursor, and of files that the editor is about to move.
import { posix, resolve } from 'node:path';
import {
  type FileRename,
  type Range,
  RenameFile,
  type TextDocumentEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { groupBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { isInside } from '../book/paths.js';
import { type Place, sourceFile } from '../book/source.js';
import { type FileStore, readSource } from '../book/store.js';
import type { Mention } from '../spec/spec.js';
import { findHeading, wordsSpan } from '../workspace/rename/headings.js';
import { movesWithin } from '../workspace/rename/moves.js';
import type { Moves } from '../workspace/rename/relocation.js';
import { planRename, type Renamed, type RenameRequest } from '../workspace/rename/rename.js';
import { documentEdits, workspaceEdit } from './changes.js';
import type { Client } from './client.js';
import type { OpenBook } from './open-book.js';
import { rangeOf, uriOf } from './positions.js';
import { fileOf, type Shelf } from './shelf.js';
import { holds, mentionAt, type View } from './view.js';

type Offer = Pick<Renamed, 'files' | 'moves'>;

/** What the editor can do, and how to tell its user something. */
export interface Abilities {
  client: Client;
  tell(message: string): void;
  /** For each book, the last move that the editor was asked to make. */
  offers: WeakMap<OpenBook, Offer>;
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
  const typed = words.file.text.slice(words.start, words.end);
  return at(how === 'definition' ? words : place, typed.replace(/\s*\n[\s>]*/g, ' '));
}

function requestFor({ book, file }: View, { subject }: Mention, name: string): RenameRequest {
  if (subject.kind === 'heading') return { ...subject, text: name };
  if (subject.kind !== 'file') return { kind: subject.kind, from: subject.id, to: name };
  // As with `mv`, a folder stands for the same name in it.
  const own = name.endsWith('/') ? posix.basename(subject.file) : '';
  const target = resolve(book.fileOf(posix.dirname(file.path)), name, own);
  return { kind: 'files', moves: new Map([[subject.file, book.pathOf(target)]]) };
}

export async function rename(
  view: View,
  offset: number,
  name: string,
  can: Abilities,
): Promise<WorkspaceEdit> {
  const { book, snapshot } = view;
  const request = requestFor(view, subjectAt(view, offset), name.trim());
  if (request.kind === 'files' && !can.client.movesFiles)
    throw new InputError('This editor cannot move a file for the server. Use `spec-lint rename`.');
  const renamed = await planRename(snapshot, request, book.settings.dataDirectory);
  for (const notice of renamed.notices) can.tell(notice);
  can.offers.set(book, { files: renamed.files, moves: renamed.moves });
  const edits = documentEdits(book, renamed.files);
  if (request.kind !== 'files') return workspaceEdit(can.client, edits);
  const moves = Array.from(renamed.moves, ([from, to]) =>
    RenameFile.create(uriOf(book, from), uriOf(book, to)),
  );
  return { documentChanges: [...edits, ...moves] };
}

/** VS Code also announces a move that we asked for, when it has made the edits that came with it. */
function isUnderWay(offer: Offer | undefined, moves: Moves, store: FileStore): boolean {
  if (!offer || ![...moves].every(([from, to]) => offer.moves.get(from) === to)) return false;
  return [...offer.files].some(
    ([name, { after }]) => readSource(store, name)?.text === sourceFile(name, after).text,
  );
}

async function editsForMoves(
  book: OpenBook,
  renames: readonly FileRename[],
  can: Abilities,
): Promise<TextDocumentEdit[] | undefined> {
  const { snapshot, spec } = await book.read();
  const moves = new Map<string, string>();
  for (const { oldUri, newUri } of renames) {
    const [from, to] = [fileOf(oldUri), fileOf(newUri)];
    // A book that moves as a whole keeps its links.
    if (from === undefined || to === undefined || isInside(from, book.fileOf(spec.book.config.src)))
      continue;
    for (const move of movesWithin(spec, book.pathOf(from), book.pathOf(to))) moves.set(...move);
  }
  if (moves.size === 0 || isUnderWay(can.offers.get(book), moves, snapshot.store)) return undefined;
  const renamed = await planRename(snapshot, { kind: 'files', moves }, book.settings.dataDirectory);
  for (const notice of renamed.notices) can.tell(notice);
  return documentEdits(book, renamed.files);
}

/** The editor makes these edits, and then moves the files whatever the answer, so a refusal is a message. */
export async function beforeMoving(
  shelf: Shelf,
  renames: readonly FileRename[],
  can: Abilities,
): Promise<WorkspaceEdit | null> {
  const edits: TextDocumentEdit[][] = [];
  const homeOf = ({ oldUri }: FileRename): OpenBook | undefined => {
    const file = fileOf(oldUri);
    return file === undefined ? undefined : shelf.bookOf(file);
  };
  for (const [book, own] of groupBy(renames, homeOf)) {
    try {
      const edit = book && !book.isLoose && (await editsForMoves(book, own, can));
      if (edit) edits.push(edit);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      can.tell(`spec-lint did not update the links. ${error.message}`);
    }
  }
  return edits.length === 0 ? null : workspaceEdit(can.client, edits.flat());
}
