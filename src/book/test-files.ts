// Reads the tests that cite rules from folders, in whatever language they are written.
import { append } from '../base/collections.js';
import { unlessInputError } from '../base/errors.js';
import { createMemo } from '../base/memo.js';
import { type Place, type SourceFile, sourceFile } from './source.js';
import type { FileStore } from './store.js';

/** It follows whatever starts a comment in the language of the test, such as `//`, `#` or `--`. */
const MARK = '@ reference:';
/** It ends before whatever closes the comment. */
const ID = /[\p{L}\p{N}\p{M}_]+(?:[.-][\p{L}\p{N}\p{M}_]+)*/gu;
/** After a comma, a word with no dot in it is prose. */
const FURTHER_ID = `,[ \\t]*(?=[^\\s.,]+\\.\\S)${ID.source}`;
const CITATION = new RegExp(`${MARK}[ \\t]*(${ID.source}(?:${FURTHER_ID})*)`, 'gu');

/** Each rule id that a test cites, with its place. */
export function citedIn(file: SourceFile): [string, Place][] {
  return [...file.text.matchAll(CITATION)].flatMap(({ 0: whole, 1: ids = '', index }) =>
    Array.from(ids.matchAll(ID), ({ 0: id, index: within }): [string, Place] => {
      const start = index + whole.length - ids.length + within;
      return [id, { file, start, end: start + id.length }];
    }),
  );
}

/** By the id that is cited. */
export type Citations = ReadonlyMap<string, Place[]>;

export function citationsIn(tests: Iterable<SourceFile>): Citations {
  const citations = new Map<string, Place[]>();
  for (const file of tests) for (const [id, place] of citedIn(file)) append(citations, id, place);
  return citations;
}

/** A test may be in any encoding that agrees with ASCII, as one about bad input often is. */
function decodeIfCiting(bytes: Uint8Array, path: string): SourceFile | undefined {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return buffer.includes(MARK) ? sourceFile(path, buffer.toString()) : undefined;
}

/** The files below some folders that cite a rule. */
export function citingFilesIn(
  store: FileStore,
  folders: readonly string[],
  memo = createMemo(),
): SourceFile[] {
  const paths = [...new Set(folders.flatMap((folder) => store.list(folder)))].sort();
  store.prefetch?.(paths);
  return paths.flatMap((path) => {
    // A test suite may hold huge inputs and odd links on purpose.
    const bytes = unlessInputError(() => store.read(path));
    return (bytes && memo(decodeIfCiting, bytes, path)) ?? [];
  });
}
