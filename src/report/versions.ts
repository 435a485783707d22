// What a report is made from.
import type { Cache } from '../base/cache.js';
import type { Place } from '../book/source.js';
import type { FileStore } from '../book/store.js';
import type { Linted } from '../lint/runner.js';
import type { compareFindings } from '../lint/since.js';
import type { RustcTests } from '../spec/rustc-tests.js';
import type { Spec } from '../spec/spec.js';

/** A file of the book as the user would name it. */
export type NameOf = (file: string) => string;

export interface Version extends Linted {
  store: FileStore;
}

export interface ReportOptions {
  cache: Cache;
  /** The package's `data` folder, which has the bindings for Rust. */
  dataDirectory: string;
  tests: RustcTests;
  nameOf: NameOf;
  /** How the findings of the two differ, where the caller has compared them already. */
  findings?: ReturnType<typeof compareFindings>;
  skipsExamples?: boolean | undefined;
  /** Of some files that only the head has, those that git would never commit. */
  ignored?: ((files: string[]) => string[]) | undefined;
}

export interface Comparison extends ReportOptions {
  base: Spec;
  head: Spec;
  /** From the old name of a production to the new. */
  renames: ReadonlyMap<string, string>;
}

export function locate({ file, start }: Place, nameOf: NameOf): { file: string; line: number } {
  return { file: nameOf(file.path), line: file.position(start).line };
}
