// What a workspace is told by the front that opens it.
import type { SourceFile } from '../book/source.js';
import type { PublishedDocs } from '../lint/helpers/siblings.js';
import type { Lint } from '../lint/lint.js';
import type { StdMode, StdSettings } from '../std/types.js';

export interface Settings extends Pick<StdSettings, 'dataDirectory' | 'env' | 'notice'> {
  lints: readonly Lint[];
  /** Absent for no cache on disk. `build` changes whenever the code does. */
  cache?: { directory: string; build: string };
  /** Overrides the option `std-links`, unless that is `off`. */
  stdMode?: StdMode;
  /** A toolchain's docs, against which links into sibling books are checked. */
  docsRoot?: string;
  /** Stands in for those, where there is no disk. */
  docs?: PublishedDocs | undefined;
  /** The tests under `SPEC_RUST_ROOT` that cite a rule, named from the root of the book. */
  rustcTests?(bookRoot: string): SourceFile[];
  /** Makes a fault in `book.toml` an error that is thrown, where it would be a finding. */
  strict?: boolean;
  /** With this, nothing waits for rustdoc: the index answers first, and this is called if rustdoc then differs. */
  onLateAnswers?: () => void;
  /** Runs only the lints that give errors or find what is broken, which are all that a build prints. */
  skipsStyleWarnings?: boolean;
  /** Lets git be started, to ask whether it stores a file that has CRLF with LF. */
  asksGit?: boolean;
}
