// Where tests cite rules, as places that a finding can have.
import { append } from '../../base/collections.js';
import type { Place, SourceFile } from '../../book/source.js';
import { citedIn } from '../../book/test-files.js';

/** By the id that is cited. */
export type Citations = ReadonlyMap<string, Place[]>;

export function citationsIn(tests: Iterable<SourceFile>): Citations {
  const citations = new Map<string, Place[]>();
  for (const file of tests) for (const [id, place] of citedIn(file)) append(citations, id, place);
  return citations;
}
