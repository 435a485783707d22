import { fileURLToPath } from 'node:url';
import { parse } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import type { Range, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { bookFolder } from '../support/mdbook.js';
import { writeFiles } from '../support/tools.js';
import { documentOf, editorFor } from './support.js';

const [A, B] = ['src/a.md', 'src/sub/b.md'];
const pets = () =>
  bookFolder({
    'a.md': '\uFEFFr[cat]\r\n# Cats\r\n\r\nr[cat.purr]\r\n😀 See [dogs](sub/b.md#dogs).\r\n',
    'sub/b.md': '# Dogs\n\nSee [cats](../a.md).\n',
  });

test('a rule and a heading are renamed in buffers and closed files, or refused with the reason', async () => {
  const { ask, write, preview, textOf } = await editorFor(pets());
  await write(B, `${textOf(B)}\n😀 Unsaved [cat.purr].\n`);
  expect(await ask('prepareRename', B, '[cat.p|urr]')).toMatchObject({ placeholder: 'cat.purr' });
  expect(preview(await ask('rename', B, '[cat.p|urr]', { newName: 'cat.hum' }))).toEqual({
    [A]: textOf(A).replace('purr', 'hum'),
    [B]: textOf(B).replace('purr', 'hum'),
    'book.toml': expect.stringContaining('"/a.html#r-cat.purr" = "a.html#r-cat.hum"'),
  });
  expect(await ask('prepareRename', B, '# Do|gs')).toMatchObject({
    placeholder: 'Dogs',
    range: { start: { character: 2 } },
  });
  expect(preview(await ask('rename', B, '# Do|gs', { newName: 'Big dogs' }))).toMatchObject({
    [A]: textOf(A).replace('#dogs', '#big-dogs'),
    [B]: textOf(B).replace('Dogs', 'Big dogs'),
  });
  await write(B, `${textOf(B)}\nTwo\nlines\n---\n`);
  expect(await ask('prepareRename', B, 'Tw|o')).toMatchObject({ placeholder: 'Two lines' });
  await expect(ask('rename', B, '[cat.p|urr]', { newName: 'cat' })).rejects.toThrow('is taken');
  await expect(ask('prepareRename', B, 'Uns|aved')).rejects.toThrow('Put the cursor on');
  await expect(ask('rename', B, '../|a.md', { newName: 'c.md' })).rejects.toThrow('cannot move');
});

test('links follow a file or a folder that is moved', async () => {
  const workspaceEdit = { documentChanges: true, resourceOperations: ['rename' as const] };
  const { editor, uri, ask, preview, textOf } = await editorFor(pets(), {
    workspace: { workspaceEdit },
  });
  const moving = (from: string, to: string) =>
    editor.connection.sendRequest<WorkspaceEdit>('workspace/willRenameFiles', {
      files: [{ oldUri: uri(from), newUri: uri(to) }],
    });
  expect(preview(await moving('src/sub', 'src/x/y'))).toEqual({
    [A]: textOf(A).replace('sub/', 'x/y/'),
    [B]: textOf(B).replace('../', '../../'),
    'src/SUMMARY.md': textOf('src/SUMMARY.md').replace('sub/', 'x/y/'),
    'book.toml': expect.stringContaining('"/sub/b.html" = "../x/y/b.html"'),
  });
  expect(await moving(A, 'src/print.md')).toBeNull();
  expect(await moving('notes.txt', 'other.txt')).toBeNull();

  const edit = await ask<WorkspaceEdit>('rename', B, '../|a.md', { newName: 'c.md' });
  expect(preview(edit)[B]).toContain('[cats](c.md)');
  expect(edit.documentChanges?.at(-1)).toEqual({
    kind: 'rename',
    oldUri: uri(A),
    newUri: uri('src/sub/c.md'),
  });
  for (const newName of ['../x/', fileURLToPath(uri('src/x/a.md'))]) {
    const { documentChanges } = await ask<WorkspaceEdit>('rename', B, '../|a.md', { newName });
    expect(documentChanges?.at(-1)).toMatchObject({ newUri: uri('src/x/a.md') });
  }
});

test('a move that the server asked for is not followed twice when the editor announces it', async () => {
  const workspaceEdit = { documentChanges: true, resourceOperations: ['rename' as const] };
  const root = bookFolder({ 'a.md': '# A\n\n{{#include ../p.md}}\n' });
  writeFiles(root, { 'p.md': '{{#include q.md}}\n', 'q.md': 'Text.\n' });
  const { editor, ask, preview, write, close } = await editorFor(root, {
    workspace: { workspaceEdit },
  });
  const messages: unknown[] = [];
  editor.connection.onNotification('window/showMessage', (each) => void messages.push(each));
  for (const [name, around, newName] of [
    [A, '../|p.md', '../parts/p.md'],
    ['src/SUMMARY.md', 'a|.md', 'x/a.md'],
  ] as const) {
    const edit = await ask<WorkspaceEdit>('rename', name, around, { newName });
    const files = [edit.documentChanges?.at(-1)];
    const announce = () =>
      editor.connection.sendRequest<WorkspaceEdit>('workspace/willRenameFiles', { files });
    const texts = preview(edit);
    // The author may have declined the edit, and moved the file by hand.
    expect(preview(await announce())).toEqual(texts);
    for (const [file, text] of Object.entries(texts)) await write(file, text);
    expect([await announce(), messages]).toEqual([null, []]);
    for (const file of Object.keys(texts)) await close(file);
  }
});

describe('a label that the chapter defines', () => {
  const LINKS =
    'r[cat]\n# Cats\n\nSee [these][Dogs], [dogs], [dogs][], [cat] and [the web][w].\n\n' +
    '[dogs]: b.md#dogs\n[w]: https://example.com/\n';
  const labelled = () =>
    editorFor(bookFolder({ 'a.md': LINKS, 'b.md': '# Dogs\n\nSee [dogs].\n\n[dogs]: #dogs\n' }));

  test('is renamed at a use or at its definition, and each link keeps its text', async () => {
    const { ask, preview, quote, uri } = await labelled();
    for (const around of ['[Do|gs]', ', |[dogs],', '[dogs|][]', '[do|gs]:'])
      expect(preview(await ask('rename', A, around, { newName: 'big pets' }))).toEqual({
        [A]: LINKS.replace(
          '[these][Dogs], [dogs], [dogs][]',
          '[these][big pets], [dogs][big pets], [dogs][big pets]',
        ).replace('[dogs]:', '[big pets]:'),
      });
    expect(preview(await ask('rename', A, '[|w].', { newName: 'the web' }))).toEqual({
      [A]: LINKS.replace('[the web][w]', '[the web]').replace('[w]', '[the web]'),
    });
    const { range } = await ask<{ range: Range }>('prepareRename', A, '[|w].');
    expect(quote({ uri: uri(A), range })).toBe(`${A}:w`);
    // Elsewhere in the link, it is still the target that is renamed.
    for (const around of ['[th|ese]', '#do|gs'])
      expect(await ask('prepareRename', A, around)).toMatchObject({ placeholder: 'Dogs' });
  });

  test('is not given a name that is malformed, is taken or would capture a link', async () => {
    const { ask } = await labelled();
    const renaming = (newName: string) => expect(ask('rename', A, '[Do|gs]', { newName })).rejects;
    for (const name of ['', 'a]b', '^n', 'a\nb', 'a\\']) await renaming(name).toThrow('one line');
    await renaming('W').toThrow('already defined at src/a.md:7');
    await renaming('cat').toThrow('where a link leads at src/a.md:4');
  });

  test('is renamed in every chapter that includes its definition', async () => {
    const text = (title: string) => `# ${title}\n\nSee [it][w].\n\n{{#include ../links.md}}\n`;
    const root = bookFolder({ 'a.md': text('A'), 'b.md': text('B') });
    writeFiles(root, { 'links.md': '[w]: https://example.com/\n' });
    const { ask, preview } = await editorFor(root);
    expect(preview(await ask('rename', A, '[w|]', { newName: 'web' }))).toEqual({
      [A]: text('A').replace('[w]', '[web]'),
      'src/b.md': text('B').replace('[w]', '[web]'),
      'links.md': '[web]: https://example.com/\n',
    });
  });
});

describe('renames in an editor that does not tell of its buffer of book.toml', () => {
  async function silentEditor() {
    const root = bookFolder({ 'a.md': 'r[cat]\n# Cats\n\nr[cat.a]\nOne.\n\nr[cat.b]\nTwo.\n' });
    const { ask, preview, textOf, write } = await editorFor(root);
    const toml = { text: textOf('book.toml') };
    const plan = (around: string, newName: string) =>
      ask<WorkspaceEdit>('rename', A, around, { newName });
    const rename = async (around: string, newName: string) => {
      const edit = await plan(around, newName);
      const [, edits] = Object.entries(edit.changes!).find(([uri]) => uri.endsWith('.toml'))!;
      toml.text = TextDocument.applyEdits(documentOf(toml.text), edits);
      await write(A, preview(edit)[A]);
      return edits;
    };
    const redirected = () =>
      Object.keys(
        (parse(toml.text) as { output: { html: { redirect: object } } }).output.html.redirect,
      );
    return { root, toml, textOf, plan, rename, redirected };
  }

  test('leave a valid file with every redirect, and none of a rename that was declined', async () => {
    const { plan, rename, redirected } = await silentEditor();
    await rename('cat.|a', 'cat.x');
    await plan('cat.|b', 'cat.declined');
    await rename('# C|ats', 'Pets');
    expect(redirected()).toEqual(['/a.html#r-cat.a', '/a.html#cats']);
    await rename('cat.|x', 'cat.a');
    expect(redirected().sort()).toEqual(['/a.html#cats', '/a.html#r-cat.x']);
  });

  test('leave a valid file if that buffer was discarded', async () => {
    const { toml, textOf, rename, redirected } = await silentEditor();
    await rename('cat.|a', 'cat.x');
    toml.text = textOf('book.toml');
    await rename('cat.|b', 'cat.y');
    expect(redirected()).toEqual(['/a.html#r-cat.a', '/a.html#r-cat.b']);
  });

  test('edit only what they must once it is saved', async () => {
    const { root, toml, rename, redirected } = await silentEditor();
    await rename('cat.|a', 'cat.x');
    writeFiles(root, { 'book.toml': toml.text });
    const edits = await rename('cat.|b', 'cat.y');
    expect(edits.map(({ newText }) => newText.trim())).toEqual([
      '"/a.html#r-cat.b" = "a.html#r-cat.y"',
    ]);
    expect(redirected()).toHaveLength(2);
  });
});

test('new lines in a closed file end in CRLF, unless the editor hides CRLF', async () => {
  const root = bookFolder({ 'a.md': 'r[cat]\r\n# Cats\r\n' });
  writeFiles(root, { 'book.toml': '[preprocessor.spec]\r\n' });
  const { ask, write, preview, textOf } = await editorFor(root);
  const toml = async () => preview(await ask('rename', A, 'c|at', { newName: 'pet' }))['book.toml'];
  await write(A);
  expect(await toml()).toContain('[output.html.redirect]\r\n');
  await write(A, textOf(A).replaceAll('\r', ''));
  expect(await toml()).toContain('[output.html.redirect]\n');
});
