// Keeps the editor's diagnostics in step with the findings of the books in use.
import { setImmediate } from 'node:timers/promises';
import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { groupBy } from '../base/collections.js';
import { messageOf } from '../base/errors.js';
import { sourceFile, startOf } from '../book/source.js';
import type { Finding } from '../lint/lint.js';
import type { Client } from './client.js';
import type { OpenBook } from './open-book.js';
import { locationOf, rangeOf, uriOf } from './positions.js';
import type { Shelf } from './shelf.js';

/** The connection takes a few turns of the event loop to hand over a message that has arrived. */
const QUIET_TURNS = 4;
/** Longer than the time between two keys of one word. */
const PAUSE_MS = 200;

export function diagnosticOf(client: Client, book: OpenBook, finding: Finding): Diagnostic {
  const { id, severity, message, place, related } = finding;
  return {
    range: rangeOf(book, place),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: id,
    source: 'spec-lint',
    message,
    ...(related &&
      client.showsRelatedPlaces && {
        relatedInformation: [{ location: locationOf(book, related), message: 'The other place' }],
      }),
  };
}

/** What keeps a whole book from being read is shown on its open files, where the author looks. */
function failureIn(book: OpenBook, error: unknown): Finding[] {
  return [...book.buffers.keys()]
    .filter((file) => book.dependsOn(file) && book.speaksFor(file))
    .map((file) => ({
      id: 'file-unreadable',
      severity: 'error',
      message: `This book cannot be checked: ${messageOf(error)}`,
      place: startOf(sourceFile(book.pathOf(file), '')),
    }));
}

export class Publisher {
  /** Books to check as a whole. */
  private readonly due = new Set<OpenBook>();
  /** Edited files, with the books that they concern. */
  private readonly edited = new Map<string, Set<OpenBook>>();
  private readonly waiting = new Map<OpenBook, NodeJS.Timeout>();
  private readonly found = new Map<OpenBook, Map<string, Finding[]>>();
  private readonly shown = new Map<string, { uri: string; json: string }>();
  private turnsLeft = 0;
  private isRunning = false;

  constructor(
    private readonly connection: Connection,
    private readonly session: () => { client: Client; shelf: Shelf },
  ) {}

  /** An edited file is checked at once, and the rest of its book when the typing pauses. */
  schedule(book: OpenBook, file?: string): void {
    clearTimeout(this.waiting.get(book));
    this.waiting.delete(book);
    if (file === undefined) this.due.add(book);
    else {
      this.edited.set(file, (this.edited.get(file) ?? new Set()).add(book));
      this.waiting.set(
        book,
        setTimeout(() => this.schedule(book), PAUSE_MS),
      );
    }
    this.turnsLeft = QUIET_TURNS;
    if (this.isRunning) return;
    this.isRunning = true;
    void this.run();
  }

  /** Keystrokes that came in during a check share the next one. */
  private async run(): Promise<void> {
    while (this.due.size + this.edited.size > 0) {
      await this.letMessagesIn();
      await this.indexEdited();
      // A request for completions follows its key. It needs the index, and need not wait for the lints.
      await this.letMessagesIn();
      await this.round().catch((error: unknown) => this.connection.console.error(messageOf(error)));
    }
    this.isRunning = false;
  }

  private async letMessagesIn(): Promise<void> {
    for (this.turnsLeft = QUIET_TURNS; this.turnsLeft > 0; this.turnsLeft--) await setImmediate();
  }

  /** The check that follows reports any failure. */
  private async indexEdited(): Promise<void> {
    for (const [file, books] of this.edited)
      for (const book of books)
        if (!this.due.has(book)) await book.read(file).catch(() => undefined);
  }

  private async round(): Promise<void> {
    const [books, edited] = [new Set(this.due), new Map(this.edited)];
    this.due.clear();
    this.edited.clear();
    const files = new Set(edited.keys());
    for (const [file, homes] of edited) {
      for (const book of homes) {
        if (books.has(book)) continue;
        const findings = await this.findingsOf(book, file);
        this.found.get(book)?.set(file, findings.get(file) ?? []);
      }
    }
    for (const book of books) {
      const before = this.found.get(book)?.keys() ?? [];
      this.found.delete(book);
      if (this.session().shelf.inUse.has(book)) this.found.set(book, await this.findingsOf(book));
      for (const file of [...before, ...(this.found.get(book)?.keys() ?? [])]) files.add(file);
    }
    // All are worked out now, since a buffer may change while they are sent. An edited file gets an
    // answer even if it says nothing new, so that the editor knows that it is current.
    await Promise.all([...files].flatMap((file) => this.publish(file, edited.has(file))));
    for (const book of books) book.save();
    // On a slow machine, the check itself must not count as a pause.
    for (const timer of this.waiting.values()) timer.refresh();
  }

  private async findingsOf(book: OpenBook, file?: string): Promise<Map<string, Finding[]>> {
    const findings = await book.check(file).catch((error: unknown) => failureIn(book, error));
    const byName = groupBy(findings, ({ place }) => place.file.path);
    return new Map(Array.from(byName, ([name, all]) => [book.fileOf(name), all]));
  }

  private publish(file: string, always: boolean): Promise<void>[] {
    const { client, shelf } = this.session();
    const document = shelf.buffers.get(file);
    const last = this.shown.get(file);
    let uri = document?.uri ?? last?.uri;
    // Two books may include one file, and find the same in it.
    const distinct = new Map<string, Diagnostic>();
    for (const [book, byFile] of this.found) {
      for (const finding of byFile.get(file) ?? []) {
        const diagnostic = diagnosticOf(client, book, finding);
        distinct.set(JSON.stringify(diagnostic), diagnostic);
        uri ??= uriOf(book, finding.place.file.path);
      }
    }
    const json = [...distinct.keys()].join();
    if (uri === undefined || (!always && json === (last?.json ?? ''))) return [];
    if (json === '') this.shown.delete(file);
    else this.shown.set(file, { uri, json });
    const { connection } = this;
    const diagnostics = [...distinct.values()];
    return [
      // An editor may keep two spellings of a URI apart, and would show both lists.
      ...(last && last.uri !== uri
        ? [connection.sendDiagnostics({ uri: last.uri, diagnostics: [] })]
        : []),
      connection.sendDiagnostics({ uri, version: document?.version, diagnostics }),
    ];
  }
}
