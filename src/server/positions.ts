// Converts between a book's places and the protocol's URIs and ranges. Both count in UTF-16.
import type { Location, Position, Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import type { Edit } from '../base/span.js';
import type { Place, SourceFile } from '../book/source.js';
import { lineEndingOf } from '../markdown/nodes.js';
import type { OpenBook } from './open-book.js';

const LINE_ENDING = /^(?:\r\n?|\n)$/;

/** As the editor spells it, if it has the file open. */
export function uriOf(book: OpenBook, name: string): string {
  const file = book.fileOf(name);
  return book.buffers.get(file)?.uri ?? URI.file(file).toString();
}

/** Most editors hide a byte order mark. One that sends it also counts it. */
function countsMark(book: OpenBook, file: SourceFile): boolean {
  return file.bom && book.buffers.has(book.fileOf(file.path));
}

function positionOf(book: OpenBook, file: SourceFile, offset: number): Position {
  const { line, column } = file.position(offset);
  return { line: line - 1, character: column - (line === 1 && countsMark(book, file) ? 0 : 1) };
}

export function rangeOf(book: OpenBook, { file, start, end }: Place): Range {
  const { text } = file;
  // No position lies between the two halves of a CRLF.
  const isSplit = (offset: number): boolean => text[offset - 1] === '\r' && text[offset] === '\n';
  return {
    start: positionOf(book, file, isSplit(start) ? start - 1 : start),
    end: positionOf(book, file, isSplit(end) ? end - 1 : end),
  };
}

export function locationOf(book: OpenBook, place: Place): Location {
  return { uri: uriOf(book, place.file.path), range: rangeOf(book, place) };
}

export function offsetOf(book: OpenBook, file: SourceFile, { line, character }: Position): number {
  const mark = line === 0 && countsMark(book, file) ? 1 : 0;
  const document = TextDocument.create('', '', 0, file.text);
  return document.offsetAt({ line, character: Math.max(0, character - mark) });
}

/** New lines end as those of the file do, unless all that an edit does is to exchange a line ending. */
export function inEndingsOf({ text }: SourceFile, edits: readonly Edit[]): Edit[] {
  const ending = lineEndingOf(text);
  const isExchange = (edit: Edit): boolean =>
    LINE_ENDING.test(edit.text) && LINE_ENDING.test(text.slice(edit.start, edit.end));
  return edits.map((edit) =>
    isExchange(edit) ? edit : { ...edit, text: edit.text.replace(/\r?\n/g, ending) },
  );
}
