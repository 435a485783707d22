import { posix } from 'node:path';
import { planRename, type RenameRequest } from '../../src/workspace/rename/rename.js';
import { SETTINGS, workspaceOf } from '../support/books.js';

export type Texts = Record<string, string>;

export const rule = (from: string, to: string): RenameRequest => ({ kind: 'rule', from, to });
export const production = (from: string, to: string): RenameRequest => ({
  kind: 'production',
  from,
  to,
});
export const heading = (id: string, text: string): RenameRequest => ({
  kind: 'heading',
  file: 'src/a.md',
  id,
  text,
});
export const file = (from: string, to: string): RenameRequest => ({
  kind: 'files',
  moves: new Map([[`src/${from}`, posix.join('src', to)]]),
});

/** All files of a book after these renames, one after the other. */
export async function renamed(book: Texts, ...requests: RenameRequest[]): Promise<Texts> {
  let texts = book;
  for (const request of requests) {
    const snapshot = workspaceOf(texts).snapshot();
    const { files, moves } = await planRename(snapshot, request, SETTINGS.dataDirectory);
    texts = Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [
        moves.get(name) ?? name,
        files.get(name)?.after ?? text,
      ]),
    );
  }
  return texts;
}
