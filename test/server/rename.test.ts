import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { bookFolder } from '../support/mdbook.js';
import { writeFiles } from '../support/tools.js';
import { editorFor } from './support.js';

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
