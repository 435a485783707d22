import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import type {
  ClientCapabilities,
  Diagnostic,
  Range,
  TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { Editor } from '../../bench/editor.js';
import { relativePosix } from '../../src/book/paths.js';
import { SPEC_LINT } from '../support/tools.js';

export const SERVER = [process.execPath, SPEC_LINT, 'server', '--stdio'];
export const SERVER_ENV = { PATH: process.env.PATH, SPEC_CACHE: '0', SPEC_STD: 'index' };

export const documentOf = (text: string) => TextDocument.create('', '', 0, text);
export const codes = (diagnostics: Diagnostic[]) => diagnostics.map(({ code }) => code);

/** What most editors of today say of themselves, as far as every test relies on it. */
const USUAL: ClientCapabilities = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

/** The built server, with the files of `root` named from there. */
export async function openEditor(root: string, capabilities = USUAL, env = {}) {
  const editor = new Editor(SERVER, root, { ...SERVER_ENV, ...env });
  const offers = await editor.start(root, capabilities);
  const buffers = new Map<string, string>();
  // The server spells the drive of a file that is not open as VS Code does: `c%3A`.
  const uri = (name: string) => URI.file(path.join(root, name)).toString();
  const nameOf = (of: string) => relativePosix(root, fileURLToPath(of));
  const textOf = (name: string) =>
    buffers.get(name) ?? fs.readFileSync(path.join(root, name), 'utf8');
  /** Opens a file with this text, or makes the open one say it. */
  const write = async (name: string, text = textOf(name)) => {
    const wasOpen = buffers.has(name);
    buffers.set(name, text);
    await (wasOpen ? editor.change(uri(name), { text }) : editor.open(uri(name), text));
  };
  /** `around` is a piece of the file, with `|` for the cursor. */
  const cursor = (name: string, around: string) => {
    const at = textOf(name).indexOf(around.replace('|', ''));
    expect(at, around).not.toBe(-1);
    return documentOf(textOf(name)).positionAt(at + around.indexOf('|'));
  };
  return {
    editor,
    offers,
    uri,
    nameOf,
    textOf,
    write,
    cursor,
    close: (name: string) => (buffers.delete(name), editor.close(uri(name))),
    /** Waits until a file has exactly these lints. */
    shows: (name: string, ...wanted: string[]) =>
      editor.until(uri(name), (all) => codes(all).join() === wanted.join()),
    ask: <T>(method: string, name: string, around?: string, more = {}) =>
      editor.connection.sendRequest<T>(`textDocument/${method}`, {
        textDocument: { uri: uri(name) },
        ...(around !== undefined && { position: cursor(name, around) }),
        ...more,
      }),
    /** As `file:text`. */
    quote: (of: { uri: string; range: Range }) =>
      `${nameOf(of.uri)}:${documentOf(textOf(nameOf(of.uri))).getText(of.range)}`,
    /** What each file would say after the edit. */
    preview({ changes = {}, documentChanges = [] }: WorkspaceEdit) {
      const all = [
        ...Object.entries(changes),
        ...documentChanges.flatMap((each) =>
          'edits' in each ? [[each.textDocument.uri, each.edits as TextEdit[]] as const] : [],
        ),
      ];
      return Object.fromEntries(
        all.map(([of, edits]) => [
          nameOf(of),
          TextDocument.applyEdits(documentOf(textOf(nameOf(of))), edits),
        ]),
      );
    },
  };
}

export type Session = Awaited<ReturnType<typeof openEditor>>;

/** A server for one test, which must end in good order. */
export async function editorFor(...args: Parameters<typeof openEditor>) {
  const session = await openEditor(...args);
  onTestFinished(async () => expect(await session.editor.stop()).toBe(0));
  return session;
}
