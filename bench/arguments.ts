// The arguments that the paired benchmarks have in common.
import fs from 'node:fs';
import path from 'node:path';

/** Throws `usage` unless there is one book, and the two rounds that an interval needs. */
export function checkedBook(positionals: readonly string[], rounds: number, usage: string): string {
  const book = path.resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '');
  const isBook = positionals.length === 1 && fs.existsSync(path.join(book, 'src/SUMMARY.md'));
  if (!isBook || !(rounds >= 2)) throw new Error(usage);
  return book;
}
