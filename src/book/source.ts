// Decoded files, places in them, and problems at those places.
import { isUtf8 } from 'node:buffer';
import { lazy } from '../base/collections.js';
import type { Diagnosis } from '../base/diagnosis.js';
import { InputError } from '../base/errors.js';
import { type Edit, indexAtOrBefore, type Span } from '../base/span.js';
import { applyEdits } from '../markdown/edits.js';

export interface Position {
  line: number;
  column: number;
}

/** A file as its author has it. */
export interface SourceFile {
  /** From the book's root, with forward slashes. */
  path: string;
  /** Without its byte order mark. */
  text: string;
  bom: boolean;
  /** Line and column from 1; columns count UTF-16 code units. */
  position(offset: number): Position;
}

export interface Place extends Span {
  file: SourceFile;
}

/** Something wrong in a book. `id` is the lint that reports it. */
export interface Problem extends Diagnosis {
  id: string;
  /** The edits of its suggestions are against this file too. */
  place: Place;
  /** A second place that the message speaks of. */
  related?: Place;
}

export function sourceFile(path: string, content: string): SourceFile {
  const bom = content.startsWith('\uFEFF');
  const text = bom ? content.slice(1) : content;
  const lineStarts = lazy(() => {
    const starts = [0];
    for (const ending = /\r\n?|\n/g; ending.test(text);) starts.push(ending.lastIndex);
    return starts;
  });
  return {
    path,
    text,
    bom,
    position(offset) {
      const index = Math.max(0, indexAtOrBefore(lineStarts(), offset, Number));
      return { line: index + 1, column: offset - (lineStarts()[index] ?? 0) + 1 };
    },
  };
}

/** A text as it is stored in that file: after its byte order mark, if it has one. */
export function withMark(file: SourceFile, text: string): string {
  return (file.bom ? '\uFEFF' : '') + text;
}

/** The whole content of a file before and after a change, byte order mark included. */
export interface ContentChange {
  before: string;
  after: string;
}

export function contentChange(file: SourceFile, edits: readonly Edit[]): ContentChange {
  return { before: withMark(file, file.text), after: withMark(file, applyEdits(file.text, edits)) };
}

export function startOf(file: SourceFile): Place {
  return { file, start: 0, end: 0 };
}

export function describePlace({ file, start }: Place): string {
  return `${file.path}:${file.position(start).line}`;
}

/** For one line on stderr. A message on a whole file names that file already. */
export function describeProblem({ place, message }: Problem): string {
  return message.startsWith(place.file.path) ? message : `${describePlace(place)}: ${message}`;
}

/** mdBook reads only UTF-8, so guessing another encoding would pass a file that cannot be built. */
export function decodeFile(path: string, bytes: Uint8Array): SourceFile {
  const [first, second] = bytes;
  const marked = (first === 0xff && second === 0xfe) || (first === 0xfe && second === 0xff);
  if (marked || (bytes.length > 1 && bytes.subarray(0, 4).includes(0))) {
    throw new InputError(
      `${path} is saved as UTF-16 or UTF-32, which mdBook cannot read. Save it as UTF-8.`,
    );
  }
  const file = sourceFile(
    path,
    Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(),
  );
  if (isUtf8(bytes)) return file;
  const { line } = file.position(file.text.indexOf('\uFFFD'));
  throw new InputError(
    `${path}:${line} is not valid UTF-8, perhaps from a legacy code page. Save the file as UTF-8.`,
  );
}
