// Turns each request of the protocol into a call on the file that it names.
import {
  type Connection,
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { ignoreInputError, InputError } from '../base/errors.js';
import type { StdIndex } from '../std/index-reader.js';
import { codeActions } from './actions.js';
import { workspaceEdit } from './changes.js';
import type { Client } from './client.js';
import { complete } from './completion/complete.js';
import { hover } from './hover.js';
import { definition, documentLinks, references } from './navigation.js';
import { checkParams, type ParamsKind } from './params.js';
import { offsetOf } from './positions.js';
import { prepareRename, rename } from './rename/at-cursor.js';
import { beforeMoving } from './rename/moved-files.js';
import { Renamer } from './rename/renamer.js';
import { fileOf, type Shelf } from './shelf.js';
import { bookSymbols, documentSymbols } from './symbols.js';
import { type View, viewOf } from './view.js';

export interface Session {
  shelf: Shelf;
  stage: 'new' | 'serving' | 'over';
  client: Client;
  std: StdIndex;
}

/** An `InputError` is an answer for the author to read, and no fault of the server. */
function guarded<P, R>(
  session: Session,
  kind: ParamsKind,
  work: (params: P) => Promise<R>,
): (params: P) => Promise<R> {
  return async (params) => {
    if (session.stage === 'new')
      throw new ResponseError(ErrorCodes.ServerNotInitialized, 'Send `initialize` first.');
    if (session.stage === 'over')
      throw new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.');
    checkParams(kind, params);
    try {
      return await work(params);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
    }
  };
}

export function answerRequests(connection: Connection, session: Session): void {
  const { shelf } = session;
  const renamer = new Renamer((message) => {
    void connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Warning,
      message,
    });
  });

  const onFile = <P extends { textDocument: TextDocumentIdentifier }, R>(
    kind: ParamsKind,
    answer: (view: View, params: P) => R | undefined | Promise<R | undefined>,
  ): ((params: P) => Promise<R | null>) =>
    guarded(session, kind, async (params: P) => {
      // The edits of closed files must fit the disk as it is now.
      if (kind === 'rename') shelf.catchUp();
      const file = fileOf(params.textDocument.uri) ?? '';
      const book = file ? shelf.bookOf(file) : undefined;
      // A file that cannot be read has a diagnostic that says so, and nothing to answer with.
      const view =
        book &&
        (await viewOf(session.client, book, file, kind === 'completion').catch(ignoreInputError));
      return (view && (await answer(view, params))) ?? null;
    });
  const atCursor = <P extends TextDocumentPositionParams, R>(
    kind: ParamsKind,
    answer: (view: View, offset: number, params: P) => R | undefined | Promise<R | undefined>,
  ): ((params: P) => Promise<R | null>) =>
    onFile(kind, (view, params: P) =>
      answer(view, offsetOf(view.book, view.file, params.position), params),
    );

  connection.onHover(atCursor('cursor', hover));
  connection.onDefinition(atCursor('cursor', definition));
  connection.onReferences(
    atCursor('references', (view, offset, { context }) =>
      references(view, offset, context.includeDeclaration),
    ),
  );
  connection.onPrepareRename(atCursor('cursor', prepareRename));
  connection.onRenameRequest(
    atCursor('rename', (view, offset, { newName }) =>
      rename(view, offset, newName.trim(), renamer),
    ),
  );
  connection.workspace.onWillRenameFiles(
    guarded(session, 'moves', async ({ files }) => {
      shelf.catchUp();
      const edits = await beforeMoving(shelf, files, renamer);
      return edits.length === 0 ? null : workspaceEdit(session.client, edits);
    }),
  );
  connection.onDocumentLinks(onFile('file', documentLinks));
  connection.onCodeAction(onFile('actions', codeActions));
  connection.onExecuteCommand(
    guarded(session, 'command', async (params) => {
      await connection.workspace.applyEdit({ edit: params.arguments?.[0] as WorkspaceEdit });
      return null;
    }),
  );
  connection.onDocumentSymbol(onFile('file', documentSymbols));
  connection.onWorkspaceSymbol(
    guarded(session, 'query', async ({ query }) => {
      // A book that cannot be read must not hide the symbols of the others.
      const read = shelf.allBooks().map(async (book) => {
        const state = await book.read().catch(ignoreInputError);
        return state ? [{ book, ...state }] : [];
      });
      return bookSymbols(session.client, (await Promise.all(read)).flat(), query);
    }),
  );
  connection.onCompletion(
    atCursor('completion', (view, offset) => complete(view, offset, session.std)),
  );
}
