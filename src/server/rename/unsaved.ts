// An editor tells us only of the files that the server is attached to. Where that leaves out TOML,
// the edits of one rename can wait in a buffer of `book.toml` that we cannot see during the next.
import { Range, type TextDocumentEdit, uinteger } from 'vscode-languageserver';
import { type ContentChange, sourceFile } from '../../book/source.js';
import type { FileStore } from '../../book/store.js';
import type { Spec } from '../../spec/spec.js';
import type { RenameRequest } from '../../workspace/rename/rename.js';
import { textEdit } from '../changes.js';
import type { OpenBook } from '../open-book.js';
import { uriOf } from '../positions.js';
import { definitionOf } from '../view.js';

/** What a rename asked the editor to make of a TOML file. */
export interface SentEdit {
  request: RenameRequest;
  name: string;
  /** The content of the file on the disk at that time. */
  saved: string;
  after: string;
}

const EVERYTHING = Range.create(0, 0, uinteger.MAX_VALUE, 0);

function contentIn(store: FileStore, name: string): string {
  return Buffer.from(store.read(name) ?? []).toString();
}

/** The author may have declined or undone a rename, and then the old name is still there. */
function isDone(request: RenameRequest, spec: Spec, store: FileStore): boolean {
  if (request.kind === 'files') return [...request.moves.keys()].every((from) => !store.read(from));
  const old = request.kind === 'heading' ? request : { kind: request.kind, id: request.from };
  return !definitionOf(spec, old);
}

export function editsOfToml(
  request: RenameRequest,
  files: ReadonlyMap<string, ContentChange>,
  store: FileStore,
): SentEdit[] {
  return [...files]
    .filter(([name]) => name.endsWith('.toml'))
    .map(([name, { after }]) => ({ request, name, saved: contentIn(store, name), after }));
}

/** Those for a file that has not been saved since, and that the editor has never told us of. */
export function stillUnseen(
  sent: readonly SentEdit[],
  book: OpenBook,
  store: FileStore,
): SentEdit[] {
  return sent.filter(
    ({ name, saved }) => !book.hasBeenOpen(name) && contentIn(store, name) === saved,
  );
}

/** What each of those files most likely says in the editor. */
export function likelyContents(
  unseen: readonly SentEdit[],
  spec: Spec,
  store: FileStore,
): Map<string, Uint8Array> {
  const done = unseen.filter(({ request }) => isDone(request, spec, store));
  return new Map(done.map(({ name, after }) => [name, Buffer.from(after)]));
}

/** It gives a valid file whether or not the editor still holds the earlier edits. */
export function wholeEdit(book: OpenBook, name: string, content: string): TextDocumentEdit {
  return {
    textDocument: { uri: uriOf(book, name), version: null },
    edits: [textEdit(book, EVERYTHING, sourceFile(name, content).text)],
  };
}
