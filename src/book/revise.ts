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

/** What `bookFromStore` gives once the file at `path` holds `bytes`. Absent where only that can tell. */
export function reviseBook(
  book: Book,
  path: string,
  bytes: Uint8Array,
  memo: Memo,
): Book | undefined {
  const { config, inventory } = book;
  const [old, twin] = inventory.sources.filter((source) => source.path === path);
  const at = book.chapters.findIndex((chapter) => chapter.origin().file === old);
  const chapter = book.chapters[at];
  const file = readable(path, bytes, memo);
  if (!old || twin || !chapter || !file || mayInclude(old) || mayInclude(file)) return undefined;
  if (inventory.includes.some((include) => include.path === path)) return undefined;
  return {
    config,
    inventory: {
      ...inventory,
      sources: inventory.sources.with(inventory.sources.indexOf(old), file),
    },
    chapters: book.chapters.with(at, chapterFrom(plainExpansion(file, memo), chapter, memo)),
  };
}
