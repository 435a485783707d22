// The editor's side of the protocol, for the benchmark and the tests. It drives any language server.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { pathToFileURL } from 'node:url';
import {
  type ClientCapabilities,
  createMessageConnection,
  type Diagnostic,
  type InitializeResult,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type ServerCapabilities,
  StreamMessageReader,
  StreamMessageWriter,
  type TextDocumentContentChangeEvent,
} from 'vscode-languageserver/node';

const PATIENCE_MS = 60_000;

export class Editor {
  readonly process: ChildProcessWithoutNullStreams;
  readonly connection: MessageConnection;
  /** The last that were published, by URI as the server spelled it. */
  readonly diagnostics = new Map<string, Diagnostic[]>();
  readonly log: string[] = [];
  private readonly events = new EventEmitter();
  private version = 0;

  constructor([program = '', ...args]: readonly string[], cwd: string, env: NodeJS.ProcessEnv) {
    this.process = spawn(program, args, { cwd, env });
    this.process.stderr.on('data', (chunk: Buffer) => this.log.push(chunk.toString()));
    this.connection = createMessageConnection(
      new StreamMessageReader(this.process.stdout),
      new StreamMessageWriter(this.process.stdin),
    );
    this.connection.onNotification(
      'textDocument/publishDiagnostics',
      ({ uri, diagnostics }: PublishDiagnosticsParams) => {
        this.diagnostics.set(uri, diagnostics);
        this.events.emit('published');
      },
    );
    this.connection.onNotification('window/logMessage', ({ message }: { message: string }) => {
      this.log.push(message);
    });
    this.connection.onRequest(() => null);
    this.connection.listen();
  }

  async start(
    root: string | undefined,
    capabilities: ClientCapabilities = {},
  ): Promise<ServerCapabilities> {
    const rootUri = root === undefined ? null : pathToFileURL(root).href;
    const answer = await this.connection.sendRequest<InitializeResult>('initialize', {
      processId: null,
      rootUri,
      capabilities,
    });
    await this.connection.sendNotification('initialized', {});
    return answer.capabilities;
  }

  open(uri: string, text: string): Promise<void> {
    const textDocument = { uri, languageId: 'markdown', version: ++this.version, text };
    return this.connection.sendNotification('textDocument/didOpen', { textDocument });
  }

  change(uri: string, change: TextDocumentContentChangeEvent): Promise<void> {
    return this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++this.version },
      contentChanges: [change],
    });
  }

  close(uri: string): Promise<void> {
    return this.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  }

  /** Waits until the diagnostics of a document pass a test. */
  async until(uri: string, test: (diagnostics: Diagnostic[]) => boolean): Promise<Diagnostic[]> {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    for (;;) {
      const diagnostics = this.diagnostics.get(uri);
      if (diagnostics && test(diagnostics)) return diagnostics;
      await once(this.events, 'published', { signal }).catch(() => {
        throw new Error(`${uri} still has ${JSON.stringify(diagnostics)}. ${this.log.join('\n')}`);
      });
    }
  }

  /** Gives the server's exit status. */
  async stop(): Promise<number | null> {
    const exited = once(this.process, 'exit');
    await this.connection.sendRequest('shutdown');
    await this.connection.sendNotification('exit');
    this.process.stdin.end();
    const [status] = (await exited) as [number | null];
    this.connection.dispose();
    return status;
  }
}
