// What a report is made from.
import type { Cache } from '../base/cache.js';
import type { FileStore } from '../book/store.js';
import type { Linted } from '../lint/runner.js';
import type { compareFindings } from '../lint/since.js';
import type { RustcTests } from '../spec/rustc-tests.js';

export interface Version extends Linted {
  store: FileStore;
}

export interface ReportOptions {
  cache: Cache;
  /** The package's `data` folder, which has the bindings for Rust. */
  dataDirectory: string;
  tests: RustcTests;
  /** A file of the book as the user would name it. */
  nameOf(file: string): string;
  /** How the findings of the two differ, where the caller has compared them already. */
  findings?: ReturnType<typeof compareFindings>;
  skipsExamples?: boolean | undefined;
  /** Of some files that only the head has, those that git would never commit. */
  ignored?: ((files: string[]) => string[]) | undefined;
}
