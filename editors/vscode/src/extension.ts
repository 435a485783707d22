// Starts the language server, once the workspace is trusted and there is a book to check.
import { type ExtensionContext, type Uri, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { bookAround, serverCommand } from './command.js';
import { preferOurs } from './completions.js';

async function start({ subscriptions }: ExtensionContext): Promise<void> {
  const command = serverCommand(
    workspace.getConfiguration('specLint').get<string[]>('command', []),
    (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
  );
  const client = new LanguageClient('specLint', 'spec-lint', command, {
    documentSelector: [
      { scheme: 'file', language: 'markdown' },
      // A rename also edits book.toml and the grammar's bindings.
      { scheme: 'file', pattern: '**/*.toml' },
    ],
    middleware: {
      async provideCompletionItem(document, position, context, token, next) {
        const list = await next(document, position, context, token);
        if (list && 'items' in list) preferOurs(list.items, document);
        return list;
      },
    },
  });
  subscriptions.push(client);
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(
      `${command.command} did not start. Install mdbook-spec-tools, or set specLint.command.`,
    );
  }
}

function isInBook({ uri }: { uri: Uri }): boolean {
  return uri.scheme === 'file' && bookAround(uri.fsPath) !== undefined;
}

/** Any Markdown file activates the extension, also in a project that has no book. */
async function startForBook(context: ExtensionContext): Promise<void> {
  const hasBook =
    (await workspace.findFiles('**/book.toml', '**/node_modules/**', 1)).length > 0 ||
    [...(workspace.workspaceFolders ?? []), ...workspace.textDocuments].some(isInBook);
  if (hasBook) return start(context);
  const waiting = workspace.onDidOpenTextDocument((document) => {
    if (!isInBook(document)) return;
    waiting.dispose();
    void start(context);
  });
  context.subscriptions.push(waiting);
}

export async function activate(context: ExtensionContext): Promise<void> {
  if (workspace.isTrusted) await startForBook(context);
  else context.subscriptions.push(workspace.onDidGrantWorkspaceTrust(() => startForBook(context)));
}
