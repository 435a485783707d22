// Types in the middle of a chapter, and waits for a language server to answer each key.
import { once } from 'node:events';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { CompletionList } from 'vscode-languageserver';
import { Editor } from './editor.js';

/** Loaded into the server, to collect its garbage and tell the size of its heap. */
const HEAP_PROBE = `data:text/javascript,process.on('SIGUSR2', () => { gc(); console.error(process.memoryUsage().heapUsed); })`;

/** Above the first rule of the second half, so that each key moves the text below it. Else at the end. */
function gapIn(text: string): number {
  return text.indexOf('\n\nr[', text.length / 2) + 1 || text.length;
}

export class Typist {
  private keys = 0;
  private readonly line: number;
  private readonly above: string;
  private readonly below: string;

  private constructor(
    private readonly editor: Editor,
    private readonly uri: string,
    private readonly text: string,
  ) {
    this.above = text.slice(0, gapIn(text));
    this.below = text.slice(this.above.length);
    this.line = this.above.split('\n').length;
  }

  private type(words: string): Promise<void> {
    return this.editor.change(this.uri, { text: `${this.above}\n${words}\n${this.below}` });
  }

  static async open(editor: Editor, file: string): Promise<Typist> {
    const typist = new Typist(editor, pathToFileURL(file).href, fs.readFileSync(file, 'utf8'));
    await editor.open(typist.uri, typist.text);
    return typist;
  }

  /** The line ends in a space, which any linter reports. Where it does so tells which text was checked. */
  async keystroke(inLink = false): Promise<void> {
    const number = `${++this.keys}${'0'.repeat(this.keys % 7)}`;
    const words = inLink
      ? `This is [edit](https://example.com/${number}).`
      : `This is edit ${number}.`;
    this.editor.diagnostics.delete(this.uri);
    await this.type(`${words} `);
    await this.editor.until(this.uri, (all) =>
      all.some(
        ({ range: { start } }) => start.line === this.line && start.character === words.length,
      ),
    );
  }

  /** From a key in a link's label to the names that fit. */
  async completion(): Promise<void> {
    const words = 'See [e';
    const [, { items }] = await Promise.all([
      this.type(words),
      this.editor.connection.sendRequest<CompletionList>('textDocument/completion', {
        textDocument: { uri: this.uri },
        position: { line: this.line, character: words.length },
      }),
    ]);
    if (items.length === 0) throw new Error('The server offered no completion.');
  }
}

/** The MB that a Node server holds after a tenth of the edits, and after all. Each is checked on its own. */
export async function heapAfterEdits(
  [node = '', ...args]: readonly string[],
  root: string,
  file: string,
  edits: number,
  env: NodeJS.ProcessEnv,
): Promise<[number, number]> {
  const editor = new Editor([node, '--expose-gc', '--import', HEAP_PROBE, ...args], root, env);
  await editor.start(root);
  const typist = await Typist.open(editor, file);
  const after = async (count: number): Promise<number> => {
    for (let edit = 0; edit < count; edit++) await typist.keystroke();
    const told = once(editor.process.stderr, 'data');
    editor.process.kill('SIGUSR2');
    return Number(await told) / 1e6;
  };
  const sizes: [number, number] = [await after(edits / 10), await after(edits - edits / 10)];
  await editor.stop();
  return sizes;
}
