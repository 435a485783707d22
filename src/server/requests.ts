// Turns each request of the protocol into a call on the file that it names.
import {
  type ClientCapabilities,
  type Connection,
  LSPErrorCodes,
  MessageType,
  type RenameParams,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { InputError } from '../base/errors.js';
import type { StdIndex } from '../std/index-reader.js';
import { codeActions } from './actions.js';
import { complete } from './completion/complete.js';
import { hover } from './hover.js';
import { definition, documentLinks, references } from './navigation.js';
import { offsetOf } from './positions.js';
import { type Abilities, beforeMoving, prepareRename, rename } from './rename.js';
import { fileOf, type Shelf } from './shelf.js';
import { bookSymbols, documentSymbols, flattened } from './symbols.js';
import { type View, viewOf } from './view.js';

export interface Session {
  shelf: Shelf;
  client: ClientCapabilities;
  std: StdIndex;
}

/** An `InputError` is an answer for the author to read, and no fault of the server. */
async function explained<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new ResponseError(LSPErrorCodes.RequestFailed, error.message);
  }
}

export function answerRequests(connection: Connection, session: Session): void {
  const { shelf } = session;
  const versioned = (): boolean =>
    session.client.workspace?.workspaceEdit?.documentChanges === true;

  const onFile =
    <P extends { textDocument: TextDocumentIdentifier }, R>(
      answer: (view: View, params: P) => R | undefined | Promise<R | undefined>,
    ) =>
    (params: P): Promise<R | null> =>
      explained(async () => {
        const file = fileOf(params.textDocument.uri) ?? '';
        const book = file ? shelf.bookOf(file) : undefined;
        // A file that cannot be read has a diagnostic that says so, and nothing to answer with.
        const view = book && (await viewOf(book, file).catch(nothingIfInput));
        return (view && (await answer(view, params))) ?? null;
      });
  const atCursor = <P extends TextDocumentPositionParams, R>(
    answer: (view: View, offset: number, params: P) => R | undefined | Promise<R | undefined>,
  ): ((params: P) => Promise<R | null>) =>
    onFile((view, params: P) =>
      answer(view, offsetOf(view.book, view.file, params.position), params),
    );

  const abilities = (): Abilities => ({
    versioned: versioned(),
    movesFiles:
      session.client.workspace?.workspaceEdit?.resourceOperations?.includes('rename') ?? false,
    tell: (message) =>
      void connection.sendNotification(ShowMessageNotification.type, {
        type: MessageType.Warning,
        message,
      }),
  });

  connection.onHover(atCursor(hover));
  connection.onDefinition(atCursor(definition));
  connection.onReferences(
    atCursor((view, offset, { context }) => references(view, offset, context.includeDeclaration)),
  );
  connection.onPrepareRename(atCursor(prepareRename));
  const renameAtCursor = atCursor((view, offset, { newName }: RenameParams) =>
    rename(view, offset, newName, abilities()),
  );
  // The edits of closed files must fit the disk as it is now.
  connection.onRenameRequest((params) => {
    shelf.catchUp();
    return renameAtCursor(params);
  });
  connection.workspace.onWillRenameFiles(({ files }) => {
    shelf.catchUp();
    return beforeMoving(shelf, files, abilities());
  });
  connection.onDocumentLinks(onFile(documentLinks));
  connection.onCodeAction(onFile((view, params) => codeActions(view, params, versioned())));
  connection.onDocumentSymbol(
    onFile((view, { textDocument }) =>
      session.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? documentSymbols(view)
        : flattened(documentSymbols(view), textDocument.uri),
    ),
  );
  connection.onWorkspaceSymbol(({ query }) =>
    explained(async () => {
      const read = shelf.allBooks().map(async (book) => ({ book, ...(await book.read()) }));
      return bookSymbols(await Promise.all(read), query);
    }),
  );
  connection.onCompletion(async ({ textDocument, position }) => {
    const file = fileOf(textDocument.uri) ?? '';
    const document = shelf.buffers.get(file);
    const book = document && shelf.bookOf(file);
    if (!book) return null;
    return (
      (await complete(book, file, document, position, session.std).catch(nothingIfInput)) ?? null
    );
  });
}

function nothingIfInput(error: unknown): undefined {
  if (error instanceof InputError) return undefined;
  throw error;
}
