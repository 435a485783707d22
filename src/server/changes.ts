// New content of files as edits for the editor, small enough to leave its cursor and marks in place.
import { diffLines } from 'diff';
import {
  type Range,
  type TextDocumentEdit,
  TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Edit } from '../base/span.js';
import { type ContentChange, sourceFile } from '../book/source.js';
import type { Client } from './client.js';
import type { OpenBook } from './open-book.js';
import { rangeOf, uriOf } from './positions.js';

const MAX_CHANGED_LINES = 2000;
/** Cutting only between these splits no word, no surrogate pair and no CRLF. */
const PIECE = /\w+|\r\n|[^]/gu;

function narrowed(before: string, { start, end, text }: Edit): Edit {
  const old: string[] = before.slice(start, end).match(PIECE) ?? [];
  const fresh: string[] = text.match(PIECE) ?? [];
  let head = 0;
  for (; head < old.length && old[head] === fresh[head]; head++) start += old[head]?.length ?? 0;
  while (Math.min(old.length, fresh.length) > head && old.at(-1) === fresh.at(-1)) {
    end -= old.pop()?.length ?? 0;
    fresh.pop();
  }
  return { start, end, text: fresh.slice(head).join('') };
}

function editsBetween(before: string, after: string): Edit[] {
  const parts = diffLines(before, after, { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) return [narrowed(before, { start: 0, end: before.length, text: after })];
  const edits: Edit[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    if (added || removed) {
      let edit = edits.at(-1);
      if (edit?.end !== at) edits.push((edit = { start: at, end: at, text: '' }));
      if (added) edit.text += value;
      else edit.end += value.length;
    }
    if (!added) at += value.length;
  }
  return edits.map((edit) => narrowed(before, edit));
}

/** An editor that hides CRLF adds the carriage returns when it saves, and would double ours. */
export function textEdit(book: OpenBook, range: Range, text: string): TextEdit {
  const isDoubled = text.includes('\r\n') && book.isCrlfHidden();
  return TextEdit.replace(range, isDoubled ? text.replaceAll('\r\n', '\n') : text);
}

export function documentEdits(
  book: OpenBook,
  files: Iterable<[name: string, ContentChange]>,
): TextDocumentEdit[] {
  return Array.from(files, ([name, { before, after }]) => {
    const file = sourceFile(name, before);
    const version = book.buffers.get(book.fileOf(name))?.version ?? null;
    const edits = editsBetween(file.text, sourceFile(name, after).text).map((edit) =>
      textEdit(book, rangeOf(book, { file, ...edit }), edit.text),
    );
    return { textDocument: { uri: uriOf(book, name), version }, edits };
  });
}

export function workspaceEdit(client: Client, documents: TextDocumentEdit[]): WorkspaceEdit {
  if (client.versionsEdits) return { documentChanges: documents };
  return {
    changes: Object.fromEntries(
      documents.map(({ textDocument, edits }) => [textDocument.uri, edits as TextEdit[]]),
    ),
  };
}
