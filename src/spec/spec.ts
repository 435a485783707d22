// The type of a book that has been parsed and indexed.
import type { Book } from '../book/book.js';
import type { Place, Problem } from '../book/source.js';
import type { Names } from './names.js';
import type { Page, Pages } from './page.js';
import { type ResolveLink } from './resolve.js';
import { type Site } from './site.js';

/** A book with every chapter parsed and every name indexed. */
export interface Spec extends Names, Pages {
  book: Book;
  site: Site;
  /**
   * The pages on which findings are wanted: all, but for an editor's quick look at one file. Outside
   * them, the standard library has not been asked about links.
   */
  focus: readonly Page[];
  /** Whether findings are wanted in a file, by its path from the book's root. */
  isInFocus(path: string): boolean;
  resolve: ResolveLink;
  /** What `compute` gave before, while no grammar block changes. It depends on nothing else, and gives JSON data. */
  ofGrammar<T>(name: string, compute: (spec: Spec) => T): T;
  problems(): Problem[];
  /** Every definition and use of a rule, production, heading or file, with its place. */
  mentions(): Mention[];
}

/** Files are named from the book's root. A heading's `file` is that of its chapter. */
export type Subject =
  | { kind: 'rule' | 'production'; id: string }
  | { kind: 'heading'; id: string; file: string }
  | { kind: 'file'; file: string };

export interface Mention {
  subject: Subject;
  /**
   * How it is mentioned, which says what `place` covers:
   * - `definition`, `grammar`, `label`, `destination`: the name, or a whole heading;
   * - `fragment`: the name in a URL's fragment, without a prefix such as `r-`;
   * - `url`: the path of a URL;
   * - `alias`: a label that the chapter defines, whose definition holds the name;
   * - `include`, `summary`: the file's name as typed.
   */
  how:
    | 'definition'
    | 'grammar'
    | 'label'
    | 'destination'
    | 'fragment'
    | 'url'
    | 'alias'
    | 'include'
    | 'summary';
  place: Place;
  /** The page whose text holds it; absent in `SUMMARY.md`, `book.toml` and a directive. */
  page?: Page;
}
