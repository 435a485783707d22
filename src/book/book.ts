// The types of a book that has been read but not parsed.
import type { Config } from './config/config.js';
import type { Include } from './includes.js';
import type { MappedText } from './source-map.js';
import type { Problem, SourceFile } from './source.js';
import type { Listing, SummaryEntry } from './summary.js';

export interface Chapter {
  name: string;
  /** Its section number, where mdBook has told us. */
  number?: number[];
  /** From the source folder, as mdBook publishes it: a `README.md` is `index.md` here. */
  path: string;
  /** From the source folder, as it is named on disk. */
  sourcePath: string;
  /** With includes expanded. All spans in a chapter's facts count in this text. */
  text: string;
  /** Where the text was written. A build needs that only when it has something to say. */
  origin(): MappedText;
  /** A file that `SUMMARY.md` leaves out is linted, but is no part of the published book. */
  listed: boolean;
  /** The 404 page is published though it is not listed, and no preprocessor runs on it. */
  isNotFoundPage?: true;
}

/** What is in the source folder, besides the text of the chapters. */
export interface Inventory extends Listing {
  /** Every file, from the source folder. */
  files: ReadonlySet<string>;
  /** The file that a path from the book's root leads to, through any symbolic links. */
  realPath(path: string): string;
  /** The Markdown files that could be read. */
  sources: SourceFile[];
  summary: SourceFile | undefined;
  /** The data of the file that `grammar-bindings` names, unchecked. Nothing if that cannot be parsed. */
  bindings(): unknown;
  /** Every include of a file that exists, once for each chapter that it is part of. */
  includes: Include[];
  /** Entries of `SUMMARY.md` with no file. */
  missing: SummaryEntry[];
  /** Files that cannot be read, and includes that fail. */
  problems: Problem[];
}

/** One version of a book, whether it came from mdBook, from disk or from git. */
export interface Book {
  config: Config;
  chapters: Chapter[];
  inventory: Inventory;
}
