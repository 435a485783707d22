// Updates the links to files that the editor is about to move.
import type { FileRename, TextDocumentEdit } from 'vscode-languageserver';
import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { isInside } from '../../book/paths.js';
import { movesWithin } from '../../workspace/rename/moves.js';
import type { OpenBook } from '../open-book.js';
import { fileOf, type Shelf } from '../shelf.js';
import type { Renamer } from './renamer.js';

async function editsIn(
  book: OpenBook,
  renames: readonly FileRename[],
  renamer: Renamer,
): Promise<TextDocumentEdit[]> {
  const { snapshot, spec } = await book.read();
  const moves = new Map<string, string>();
  for (const { oldUri, newUri } of renames) {
    const [from, to] = [fileOf(oldUri), fileOf(newUri)];
    // A book that moves as a whole keeps its links.
    if (from === undefined || to === undefined || isInside(from, book.fileOf(spec.book.config.src)))
      continue;
    for (const move of movesWithin(spec, book.pathOf(from), book.pathOf(to))) moves.set(...move);
  }
  return renamer.follow(book, moves, snapshot.store);
}

/** The editor makes these edits, and then moves the files whatever the answer, so a refusal is a message. */
export async function beforeMoving(
  shelf: Shelf,
  renames: readonly FileRename[],
  renamer: Renamer,
): Promise<TextDocumentEdit[]> {
  const edits: TextDocumentEdit[] = [];
  for (const [book, own] of groupBy(renames, ({ oldUri }) => shelf.bookOf(fileOf(oldUri)))) {
    try {
      if (book && !book.isLoose) edits.push(...(await editsIn(book, own, renamer)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      renamer.tell(`spec-lint did not update the links. ${error.message}`);
    }
  }
  return edits;
}
