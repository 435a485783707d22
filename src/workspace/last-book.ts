// Reads a snapshot's book, from the one that was read last if that is one edit away.
import type { Reuse } from '../base/cache.js';
import type { Book } from '../book/book.js';
import type { Config } from '../book/config/config.js';
import { bookFromStore } from '../book/from-store.js';
import { reviseBook } from '../book/revise.js';
import { type Changes, type FileStore, overlay } from '../book/store.js';

interface Last {
  book: Book;
  changes: Changes;
}

function revised(last: Last, changes: Changes, { memo }: Reuse): Book | undefined {
  if ([...last.changes.keys()].some((path) => !changes.has(path))) return undefined;
  const [edit, other] = [...changes].filter(([path, bytes]) => last.changes.get(path) !== bytes);
  return edit?.[1] && !other ? reviseBook(last.book, edit[0], edit[1], memo) : undefined;
}

export function bookWith(base: FileStore, changes: Changes, config: Config, reuse: Reuse): Book {
  const kept = reuse.memo(base, 'book', [config], (): { last?: Last } => ({}));
  const book =
    (kept.last && revised(kept.last, changes, reuse)) ??
    bookFromStore(overlay(base, changes), config, reuse);
  kept.last = { book, changes };
  return book;
}
