// Makes the next version of a book from the last, where an edit changes one chapter and nothing else.
import { InputError } from '../base/errors.js';
import type { Memo } from '../base/memo.js';
import type { Book } from './book.js';
import { chapterFrom, fileFrom, plainExpansion } from './from-store.js';
import { mayInclude } from './includes.js';
import type { SourceFile } from './source.js';

function readable(path: string, bytes: Uint8Array, memo: Memo): SourceFile | undefined {
  try {
    return fileFrom(path, bytes, memo);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Where a file stands among the sources and the chapters, if it is one chapter and part of no other. */
function placesOf({ chapters, inventory }: Book, path: string): [number, number] {
  const [file, twin] = inventory.sources.filter((source) => source.path === path);
  if (!file || twin || inventory.includes.some((include) => include.path === path)) return [-1, -1];
  return [
    inventory.sources.indexOf(file),
    chapters.findIndex((chapter) => chapter.origin().file === file),
  ];
}

/** What `bookFromStore` gives once the file at `path` holds `bytes`. Absent where only that can tell. */
export function reviseBook(
  book: Book,
  path: string,
  bytes: Uint8Array,
  memo: Memo,
): Book | undefined {
  const { config, inventory, chapters } = book;
  // Only books that are made here share a set of files, and they have their chapters in one order.
  const [source, at] = memo(inventory.files, path, [], () => placesOf(book, path));
  const [old, chapter] = [inventory.sources[source], chapters[at]];
  const file = readable(path, bytes, memo);
  if (!old || !chapter || !file || mayInclude(old) || mayInclude(file)) return undefined;
  return {
    config,
    inventory: { ...inventory, sources: inventory.sources.with(source, file) },
    chapters: chapters.with(at, chapterFrom(plainExpansion(file, memo), chapter, memo)),
  };
}
