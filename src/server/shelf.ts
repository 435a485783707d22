// The open documents, and the book that each belongs to.
import path from 'node:path';
import type { TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { type BookLocation, locateBooks } from '../book/locate.js';
import { isInside } from '../book/paths.js';
import type { Settings } from '../workspace/settings.js';
import { OpenBook } from './open-book.js';

/** Editors differ in what they escape in a URI, and in which case, so a file is known by its path. */
export function fileOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? path.resolve(URI.parse(uri).fsPath) : undefined;
}

function keyOf({ root, bareSrc }: BookLocation): string {
  return `${root}\0${bareSrc}`;
}

function locate(target: string): BookLocation[] {
  try {
    return locateBooks(target);
  } catch {
    // Such as a path through a file, or a folder that may not be entered.
    return [];
  }
}

export class Shelf {
  readonly buffers = new Map<string, TextDocument>();
  /** The folders of the editor's window. */
  readonly folders = new Set<string>();
  /** Books in which a document has been opened. Only these get diagnostics. */
  readonly inUse = new Set<OpenBook>();
  private readonly books = new Map<string, OpenBook>();
  private readonly homes = new Map<string, OpenBook>();

  constructor(
    private readonly settings: Settings,
    /** A book's findings may have changed. */
    private readonly onChange: (book: OpenBook, editedFile?: string) => void,
  ) {}

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    const file = fileOf(uri);
    if (file === undefined) return;
    this.buffers.set(file, TextDocument.create(uri, languageId, version, text));
    this.catchUp();
    this.touch(file);
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const file = fileOf(uri) ?? '';
    const document = this.buffers.get(file);
    if (!document) return;
    TextDocument.update(document, changes, version);
    this.touch(file);
  }

  close(uri: string): void {
    const file = fileOf(uri) ?? '';
    if (!this.buffers.delete(file)) return;
    this.homes.delete(file);
    this.touch(file);
    this.catchUp();
  }

  /** The book of any file, whether it is open or not. */
  bookOf(file: string | undefined): OpenBook | undefined {
    if (file === undefined) return undefined;
    return this.homes.get(file) ?? locate(file).map((location) => this.bookAt(location))[0];
  }

  /** The books in use, and those that the window's folders hold. */
  allBooks(): OpenBook[] {
    return [...new Set([...this.inUse, ...this.inFolders().map((each) => this.bookAt(each))])];
  }

  /** Takes in what happened on the disk. A `book.toml` that came or went moves files to another book. */
  catchUp(): void {
    for (const file of this.buffers.keys()) {
      const [location] = locate(file);
      const book = location && this.bookAt(location);
      const former = this.homes.get(file);
      if (!book || former === book) continue;
      if (former) this.onChange(former);
      this.homes.set(file, book);
      this.inUse.add(book);
      this.onChange(book);
    }
    const lived = new Set(this.homes.values());
    for (const [key, book] of this.books) {
      if (!lived.has(book) && !this.isInWindow(key, book)) {
        this.books.delete(key);
        if (this.inUse.delete(book)) this.onChange(book);
      } else if (book.catchUp() && this.inUse.has(book)) this.onChange(book);
    }
  }

  private touch(file: string): void {
    for (const book of this.books.values())
      if (book.dependsOn(file) && this.inUse.has(book)) this.onChange(book, file);
  }

  private bookAt(location: BookLocation): OpenBook {
    const key = keyOf(location);
    const book =
      this.books.get(key) ??
      new OpenBook(location, this.settings, this.buffers, this.homes, this.onChange);
    this.books.set(key, book);
    return book;
  }

  private inFolders(): BookLocation[] {
    return [...this.folders].flatMap(locate).filter(({ bareSrc }) => bareSrc !== '.');
  }

  private isInWindow(key: string, { root, isLoose }: OpenBook): boolean {
    return (
      !isLoose &&
      [...this.folders].some((folder) => isInside(folder, root) || isInside(root, folder)) &&
      locate(root).some((location) => keyOf(location) === key)
    );
  }
}
