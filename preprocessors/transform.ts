// The type of a transform, and what one is given.
import type { Cache } from '../src/base/cache.js';
import type { Edit } from '../src/markdown/edits.js';
import type { Page } from '../src/spec/page.js';
import type { RustcTests } from '../src/spec/rustc-tests.js';
import type { Spec } from '../src/spec/spec.js';
import type { BackReferences } from './back-references.js';

export interface BuildContext {
  spec: Spec;
  cache: Cache;
  tests: RustcTests;
  /** Whether standard library links lead to docs beside the book, or to those online. */
  relativeStdLinks: boolean;
  /** Absent when they are turned off. */
  backReferences: BackReferences | undefined;
}

/** One change to a chapter, as edits against its source. Those of all transforms must not overlap. */
export type Transform = (page: Page, context: BuildContext) => Edit[];
