// Times the library's workspace: an update of one chapter, and then all findings of the book.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Library from '../src/index.js';
import { median } from './measure.js';

const WARM_UP = 10;
const UPDATES = 30;

/** The median seconds of an update. It takes the built library, as a user's program would. */
export async function timeUpdates(book: string, chapter: string): Promise<number> {
  const library = pathToFileURL(path.resolve(import.meta.dirname, '../dist/index.js'));
  const { openBook } = (await import(library.href)) as typeof Library;
  const workspace = await openBook(book);
  const text = fs.readFileSync(path.join(book, chapter), 'utf8');
  const seconds: number[] = [];
  for (let edit = 0; edit < WARM_UP + UPDATES; edit++) {
    const start = performance.now();
    workspace.update(chapter, `${text}\nThis is edit ${edit}.\n`);
    await workspace.findings();
    seconds.push((performance.now() - start) / 1000);
  }
  await workspace.close();
  return median(seconds.slice(WARM_UP));
}
