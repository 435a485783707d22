// Turns a rename into edits for the editor, and remembers what the next rename must know of it.
import type { TextDocumentEdit } from 'vscode-languageserver';
import { sourceFile } from '../../book/source.js';
import { type FileStore, readSource } from '../../book/store.js';
import type { Moves } from '../../workspace/rename/relocation.js';
import { planRename, type Renamed, type RenameRequest } from '../../workspace/rename/rename.js';
import { documentEdits } from '../changes.js';
import type { OpenBook } from '../open-book.js';
import { editsOfToml, likelyContents, type SentEdit, stillUnseen, wholeEdit } from './unsaved.js';

export class Renamer {
  /** For each book, the last rename that was asked for at the cursor. */
  private readonly offers = new WeakMap<OpenBook, Pick<Renamed, 'files' | 'moves'>>();
  private readonly sent = new WeakMap<OpenBook, SentEdit[]>();

  /** `tell` shows the author a message. */
  constructor(readonly tell: (message: string) => void) {}

  /** The edits of a rename at the cursor. If it moves a file, the editor is asked to do that too. */
  async offer(book: OpenBook, request: RenameRequest): Promise<TextDocumentEdit[]> {
    const { files, moves, edits } = await this.plan(book, request);
    this.offers.set(book, { files, moves });
    return edits;
  }

  /** The edits for files that the editor is about to move. */
  async follow(book: OpenBook, moves: Moves, store: FileStore): Promise<TextDocumentEdit[]> {
    if (moves.size === 0 || this.isUnderWay(book, moves, store)) return [];
    return (await this.plan(book, { kind: 'files', moves })).edits;
  }

  /** VS Code also announces a move that we asked for, when it has made the edits that came with it. */
  private isUnderWay(book: OpenBook, moves: Moves, store: FileStore): boolean {
    const offer = this.offers.get(book);
    if (!offer || ![...moves].every(([from, to]) => offer.moves.get(from) === to)) return false;
    return [...offer.files].some(
      ([name, { after }]) => readSource(store, name)?.text === sourceFile(name, after).text,
    );
  }

  private async plan(
    book: OpenBook,
    request: RenameRequest,
  ): Promise<Renamed & { edits: TextDocumentEdit[] }> {
    const { snapshot, spec } = await book.read();
    const unseen = stillUnseen(this.sent.get(book) ?? [], book, snapshot.store);
    const likely = likelyContents(unseen, spec, snapshot.store);
    const current = likely.size === 0 ? snapshot : snapshot.with(likely);
    const renamed = await planRename(current, request, book.settings.dataDirectory);
    this.sent.set(book, [...unseen, ...editsOfToml(request, renamed.files, snapshot.store)]);

    for (const notice of renamed.notices) this.tell(notice);
    const edits = [...renamed.files].flatMap(([name, change]) => {
      if (!unseen.some((each) => each.name === name)) return documentEdits(book, [[name, change]]);
      if (likely.has(name))
        this.tell(
          `${name} has not been saved since the last rename, so all of its text is replaced. To keep edits of your own there, attach the server to TOML files.`,
        );
      return [wholeEdit(book, name, change.after)];
    });
    return { ...renamed, edits };
  }
}
