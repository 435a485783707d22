// The language server: what it can do, and how it follows the editor and the disk.
import {
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
  type WorkspaceFolder,
} from 'vscode-languageserver';
import { messageOf } from '../base/errors.js';
import { openIndex } from '../std/index-reader.js';
import type { Settings } from '../workspace/settings.js';
import { APPLY_EDIT, FIX_ALL } from './actions.js';
import { type Client, clientOf } from './client.js';
import { Publisher } from './diagnostics.js';
import { checkParams } from './params.js';
import { poll } from './poll.js';
import { answerRequests, type Session } from './requests.js';
import { fileOf, Shelf } from './shelf.js';

/** What we use of `initialize`. Older editors send only `rootUri`, and some leave out their capabilities. */
interface Greeting {
  capabilities?: ClientCapabilities | null;
  workspaceFolders?: WorkspaceFolder[] | null;
  rootUri?: string | null;
}

const ANY_FILE = { filters: [{ scheme: 'file', pattern: { glob: '**' } }] };

function capabilitiesFor(client: Client): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['[', '(', '#', ':', '/', '.', '!', '^'] },
    ...(client.takesActions
      ? { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] } }
      : {
          codeActionProvider: client.appliesEdits,
          executeCommandProvider: { commands: [APPLY_EDIT] },
        }),
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentLinkProvider: {},
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    renameProvider: client.preparesRename ? { prepareProvider: true } : true,
    workspace: {
      workspaceFolders: { supported: true, changeNotifications: true },
      fileOperations: { willRename: ANY_FILE, didRename: ANY_FILE },
    },
  };
}

/** Serves an editor on a connection. Notices go to the editor's log. */
export function serve(connection: Connection, settings: Settings, version: string): void {
  const publisher = new Publisher(connection, () => session);
  const shelf: Shelf = new Shelf(
    { ...settings, notice: (line) => connection.console.info(line) },
    (book, file) => publisher.schedule(book, file),
  );
  const session: Session = {
    shelf,
    stage: 'new',
    client: clientOf({}),
    std: openIndex(settings.dataDirectory),
  };
  const log = (error: unknown): void => connection.console.error(messageOf(error));
  const catchUp = (): void => {
    try {
      shelf.catchUp();
    } catch (error) {
      log(error);
    }
  };
  const foldersOf = (folders: readonly { uri: string }[]): string[] =>
    folders.flatMap(({ uri }) => fileOf(uri) ?? []);

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }: Greeting) => {
    session.client = clientOf(capabilities ?? {});
    session.stage = 'serving';
    for (const folder of foldersOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])))
      shelf.folders.add(folder);
    return {
      capabilities: capabilitiesFor(session.client),
      serverInfo: { name: 'spec-lint', version },
    };
  });
  connection.onInitialized(() => {
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      for (const folder of foldersOf(event.removed)) shelf.folders.delete(folder);
      for (const folder of foldersOf(event.added)) shelf.folders.add(folder);
      catchUp();
    });
    // An editor that watches only makes us look sooner.
    if (!session.client.watchesFiles) return;
    const watchers = [{ globPattern: '**/*.md' }, { globPattern: '**/book.toml' }];
    connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(log);
  });
  connection.onDidOpenTextDocument((params) => {
    checkParams('opened', params);
    shelf.open(params.textDocument);
  });
  connection.onDidChangeTextDocument((params) => {
    checkParams('changed', params);
    shelf.change(params.textDocument.uri, params.textDocument.version, params.contentChanges);
  });
  connection.onDidCloseTextDocument(({ textDocument }) => shelf.close(textDocument.uri));
  connection.onDidSaveTextDocument(catchUp);
  connection.onDidChangeWatchedFiles(catchUp);
  connection.workspace.onDidRenameFiles(catchUp);
  const stopPolling = poll(catchUp);
  connection.onShutdown(() => {
    session.stage = 'over';
    stopPolling();
  });
  answerRequests(connection, session);
  connection.listen();
}
