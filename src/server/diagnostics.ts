// Keeps the editor's diagnostics in step with the findings of the books in use.
import { setImmediate } from 'node:timers/promises';
import { type Connection, type Diagnostic, DiagnosticSeverity } from 'vscode-languageserver';
import { groupBy } from '../base/collections.js';
import { messageOf } from '../base/errors.js';
import { sourceFile, startOf } from '../book/source.js';
import type { Finding } from '../lint/lint.js';
import type { OpenBook } from './open-book.js';
import { locationOf, rangeOf, uriOf } from './positions.js';
import type { Shelf } from './shelf.js';

/** The connection takes a few turns of the event loop to hand over a message that has arrived. */
const QUIET_TURNS = 4;

export function diagnosticOf(book: OpenBook, finding: Finding): Diagnostic {
  const { id, severity, message, place, related } = finding;
  return {
    range: rangeOf(book, place),
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: id,
    source: 'spec-lint',
    message,
    ...(related && {
      relatedInformation: [{ location: locationOf(book, related), message: 'The other place' }],
    }),
  };
}

/** What keeps a whole book from being read is shown on its open files, where the author looks. */
function failureIn(book: OpenBook, error: unknown): Finding[] {
  return [...book.buffers.keys()]
    .filter((file) => book.touch(file))
    .map((file) => ({
      id: 'file-unreadable',
      severity: 'error',
      message: `This book cannot be checked: ${messageOf(error)}`,
      place: startOf(sourceFile(book.pathOf(file), '')),
    }));
}

export class Publisher {
  private readonly due = new Set<OpenBook>();
  /** These get an answer even if it says nothing new, so that the editor knows that it is current. */
  private readonly edited = new Set<string>();
  private readonly found = new Map<OpenBook, Map<string, Finding[]>>();
  private readonly shown = new Map<string, { uri: string; json: string }>();
  private turnsLeft = 0;
  private isRunning = false;

  constructor(
    private readonly connection: Connection,
    private readonly shelf: () => Shelf,
  ) {}

  schedule(book: OpenBook, edited?: string): void {
    this.due.add(book);
    if (edited !== undefined) this.edited.add(edited);
    this.turnsLeft = QUIET_TURNS;
    if (this.isRunning) return;
    this.isRunning = true;
    this.run()
      .catch((error: unknown) => this.connection.console.error(messageOf(error)))
      .finally(() => (this.isRunning = false));
  }

  /** There is no timer to wait for, yet keystrokes that came in during a check share the next one. */
  private async run(): Promise<void> {
    while (this.due.size > 0) {
      while (this.turnsLeft-- > 0) await setImmediate();
      const books = [...this.due];
      const files = new Set(this.edited);
      const edited = [...files];
      this.due.clear();
      this.edited.clear();
      for (const book of books) for (const file of await this.check(book)) files.add(file);
      // All are worked out now, since a buffer may change while they are sent.
      const sent = [...files].flatMap((file) => this.publish(file, edited.includes(file)));
      await Promise.all(sent);
      for (const book of books) book.save();
    }
  }

  /** Gives the files that had findings, or have some now. */
  private async check(book: OpenBook): Promise<string[]> {
    const before = this.found.get(book)?.keys() ?? [];
    this.found.delete(book);
    if (!this.shelf().inUse.has(book)) return [...before];
    const findings = await book
      .read()
      .then(({ snapshot }) => book.findings(snapshot))
      .catch((error: unknown) => failureIn(book, error));
    const byName = groupBy(findings, ({ place }) => place.file.path);
    const byFile = new Map(Array.from(byName, ([name, all]) => [book.fileOf(name), all]));
    this.found.set(book, byFile);
    return [...before, ...byFile.keys()];
  }

  private publish(file: string, always: boolean): Promise<void>[] {
    const document = this.shelf().buffers.get(file);
    const last = this.shown.get(file);
    let uri = document?.uri ?? last?.uri;
    // Two books may include one file, and find the same in it.
    const distinct = new Map<string, Diagnostic>();
    for (const [book, byFile] of this.found) {
      for (const finding of byFile.get(file) ?? []) {
        const diagnostic = diagnosticOf(book, finding);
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
