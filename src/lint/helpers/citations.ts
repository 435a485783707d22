// Where the tests of rustc cite rules, as places that a finding can have.
import { append } from '../../base/collections.js';
import type { Place, SourceFile } from '../../book/source.js';

/** By the id that is cited. */
export type Citations = ReadonlyMap<string, Place[]>;

const CITATION = /^\uFEFF?\/\/@ reference:[ \t]*(\S+)/gm;

export function citationsIn(tests: Iterable<SourceFile>): Citations {
  const citations = new Map<string, Place[]>();
  for (const file of tests) {
    for (const { 0: line, 1: id = '', index } of file.text.matchAll(CITATION)) {
      const end = index + line.length;
      append(citations, id, { file, start: end - id.length, end });
    }
  }
  return citations;
}
