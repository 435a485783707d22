// Starts the language server, once the workspace is trusted.
import { type ExtensionContext, window, workspace } from 'vscode';
import { LanguageClient } from 'vscode-languageclient/node';
import { serverCommand } from './command.js';

async function start({ subscriptions }: ExtensionContext): Promise<void> {
  const command = serverCommand(
    workspace.getConfiguration('specLint').get<string[]>('command', []),
    (workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath),
  );
  const client = new LanguageClient('specLint', 'spec-lint', command, {
    documentSelector: [
      { scheme: 'file', language: 'markdown' },
      { scheme: 'file', pattern: '**/book.toml' },
    ],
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

export async function activate(context: ExtensionContext): Promise<void> {
  if (workspace.isTrusted) await start(context);
  else context.subscriptions.push(workspace.onDidGrantWorkspaceTrust(() => start(context)));
}
