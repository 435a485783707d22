import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Editor } from '../../bench/editor.js';
import { fakeRustdoc } from '../std/support.js';
import { bookFiles, bookFolder } from '../support/mdbook.js';
import {
  folder,
  lintJson,
  POSIX,
  read,
  SPEC_LINT,
  specLint,
  writeFiles,
} from '../support/tools.js';
import { codes, editorFor, SERVER, SERVER_ENV } from './support.js';

const A = 'r[cat]\n# Cats\n\nr[cat.purr]\nA cat purrs.\n';
const B = 'r[dog]\n# Dogs\n\nr[dog.bark]\nUnlike [cat.purr], this is loud.\n';
const pets = () => bookFolder({ 'a.md': A, 'b.md': B });

test("diagnostics are the command's findings, in UTF-16 columns and with CRLF", async () => {
  const text = `${A}\nr[cat.emoji]\n😀 é [cat.prur] and the the end. \n`.replaceAll('\n', '\r\n');
  const root = bookFolder({ 'a.md': text, 'b.md': B });
  const { editor, uri, write } = await editorFor(root);
  await write('src/a.md');
  const shown = await editor.until(uri('src/a.md'), (all) => all.length > 0);
  expect(
    shown.map(({ code, message, severity, range: { start, end } }) => ({
      rule: code,
      message,
      severity: severity === 1 ? 'error' : 'warning',
      line: start.line + 1,
      column: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    })),
  ).toEqual(
    lintJson([], { cwd: root }).map(
      ({ rule, message, severity, line, column, endLine, endColumn }) => ({
        rule,
        message,
        severity,
        line,
        column,
        endLine,
        endColumn,
      }),
    ),
  );
  expect(shown.find(({ code }) => code === 'link-broken')?.range.start).toEqual({
    line: 7,
    character: 5,
  });
});

test('a buffer outranks the disk until it is closed, also for the files that it breaks', async () => {
  const root = pets();
  const { editor, uri, write, shows, close } = await editorFor(root);
  await write('src/a.md');
  await shows('src/a.md');
  const range = { start: { line: 3, character: 6 }, end: { line: 3, character: 10 } };
  await editor.change(uri('src/a.md'), { range, text: 'hiss' });
  await shows('src/b.md', 'link-broken');
  writeFiles(root, { 'src/a.md': `${A}\n\n`, 'src/b.md': `${B}\n` });
  await shows('src/b.md', 'link-broken', 'blank-lines');
  await close('src/a.md');
  await shows('src/b.md', 'blank-lines');
  await shows('src/a.md', 'blank-lines');
});

test('changes on the disk are seen by a client that does not watch', async () => {
  const root = pets();
  const { write, shows } = await editorFor(root);
  await write('src/b.md');
  await shows('src/b.md');
  fs.rmSync(path.join(root, 'src/a.md'));
  await shows('src/b.md', 'link-broken');
  await shows('src/SUMMARY.md', 'summary-entry');
  const toml = read(root, 'book.toml');
  writeFiles(root, {
    'book.toml': `${toml}lint.link-broken = "off"\nbogus = 1\n`,
    'src/new/c.md': '# C\n',
  });
  await shows('src/b.md');
  await shows('book.toml', 'config-invalid');
  await shows('src/new/c.md', 'summary-unlisted');
  fs.rmSync(path.join(root, 'src/new'), { recursive: true });
  await shows('src/new/c.md');
});

test('books in one window stay apart, and a new book.toml takes over its files', async () => {
  const under = (name: string, files: object) =>
    Object.fromEntries(Object.entries(files).map(([file, text]) => [`${name}/${file}`, text]));
  const root = folder({
    ...under('one', bookFiles({ 'a.md': A, 'b.md': B })),
    ...under('two', bookFiles({ 'b.md': B })),
    'notes/n.md': '# Notes\n\nSee [this](o.md) and [that](p.md).\n',
    'notes/o.md': '# Other \n',
  });
  const { editor, uri, write, shows, close } = await editorFor(root);
  for (const name of ['one/src/b.md', 'two/src/b.md', 'notes/n.md']) await write(name);
  await shows('one/src/b.md');
  await shows('two/src/b.md', 'link-broken');
  const [broken] = await shows('notes/n.md', 'link-broken');
  expect(broken?.message).toContain('p.');
  expect(editor.diagnostics.has(uri('notes/o.md'))).toBe(false);
  writeFiles(root, { 'notes/book.toml': '[book]\nsrc = "."\n' });
  await shows('notes/o.md', 'trailing-space');
  fs.rmSync(path.join(root, 'notes/book.toml'));
  await shows('notes/o.md');
  await close('notes/n.md');
  await shows('notes/n.md');
});

test('a file in no book has no say on the open files of a book below it', async () => {
  const files = Object.entries(bookFiles({ 'a.md': A, 'b.md': B }));
  const root = folder({
    ...Object.fromEntries(files.map(([file, text]) => [`docs/${file}`, text])),
    'old/a.md': A,
    'README.md': '# Pets\n',
  });
  const { editor, uri, write, shows } = await editorFor(root);
  for (const name of ['docs/src/a.md', 'old/a.md']) await write(name);
  await write('README.md', '# Pets \n');
  await shows('README.md', 'trailing-space');
  // The answer to a later edit shows that all before it have been sent.
  await write('README.md', '# Pets\n');
  await shows('README.md');
  for (const name of ['docs/src/a.md', 'old/a.md'])
    expect(editor.diagnostics.get(uri(name))).toEqual([]);
});

test('a file in a crowded folder is checked alone', async () => {
  const crowd = Array.from({ length: 600 }, (_, index) => [`deep/${index}.md`, '']);
  const { write, shows } = await editorFor(folder(Object.fromEntries(crowd)));
  await write('n.md', '# Notes\n\nSee [this](deep/1.md). \n');
  await shows('n.md', 'trailing-space');
});

test('a file is one file however its URI is spelled', async () => {
  const root = bookFolder({ 'a.md': A, 'é+ü.md': `${B}\n` });
  const { editor, uri, write } = await editorFor(root);
  await write('src/a.md');
  const ours = `${uri('src')}/%C3%A9%2B%C3%BC.md`;
  const theirs = `${uri('src')}/%c3%a9+%c3%bc.md`;
  await editor.until(ours, (all) => all.length === 1);
  await editor.open(theirs, `${B}Loud. \n`);
  await editor.until(theirs, (all) => codes(all).includes('trailing-space'));
  expect(editor.diagnostics.get(ours)).toEqual([]);
  await editor.change(ours, { text: B });
  await editor.until(theirs, (all) => all.length === 0);
});

test('a buffer counts in the chapter that includes it', async () => {
  const root = bookFolder({ 'a.md': `${A}\n{{#include ../parts/p.md}}\n` });
  writeFiles(root, { 'parts/p.md': 'r[cat.part]\nFine.\n' });
  const { write, shows } = await editorFor(root);
  await write('parts/p.md', 'r[cat.part]\nSee [cat.none].\n');
  await shows('parts/p.md', 'link-broken');
});

test('no request ends the server', async () => {
  const root = pets();
  const { editor, uri, write, shows } = await editorFor(root);
  const { connection } = editor;
  await editor.open('untitled:Untitled-1', '[x');
  await write('src/a.md', '\0\0');
  await write('book.toml', '[[[');
  const methods = [
    'hover',
    'definition',
    'references',
    'completion',
    'codeAction',
    'documentLink',
    'documentSymbol',
  ];
  const position = { line: 999, character: 999 };
  const sound = {
    position,
    range: { start: position, end: position },
    context: { diagnostics: [] },
  };
  for (const method of methods.map((name) => `textDocument/${name}`)) {
    for (const of of [
      'untitled:Untitled-1',
      ...['src/a.md', 'src/b.md', 'src', 'src/b.md/x', 'none.md', 'book.toml'].map(uri),
    ])
      await connection.sendRequest(method, { textDocument: { uri: of }, ...sound });
    await expect(connection.sendRequest(method, {})).rejects.toMatchObject({
      code: -32602,
      message: expect.stringContaining('`params.textDocument` is missing'),
    });
  }
  await expect(connection.sendRequest('no/such')).rejects.toMatchObject({ code: -32601 });
  await connection.sendNotification('textDocument/didChange', {});
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri: uri('src/a.md') },
  });
  editor.process.stdin.write('Content-Length: 3\r\n\r\n{{{');
  await shows('src/a.md', 'file-unreadable');
  // Windows does not let the server's working directory itself be removed.
  for (const name of fs.readdirSync(root)) fs.rmSync(path.join(root, name), { recursive: true });
  await write('src/a.md', A);
  await editor.until(uri('src/a.md'), (all) => !all.some(({ message }) => message.includes('UTF')));
});

test('requests are refused before `initialize` and after `shutdown`', async () => {
  const editor = new Editor(SERVER, folder({}), SERVER_ENV);
  onTestFinished(() => void editor.process.kill());
  const ask = () => editor.connection.sendRequest('workspace/symbol', { query: '' });
  await expect(ask()).rejects.toMatchObject({ code: -32002 });
  await editor.start(undefined);
  expect(await ask()).toEqual([]);
  await editor.connection.sendRequest('shutdown');
  await expect(ask()).rejects.toMatchObject({ code: -32600 });
});

test.runIf(POSIX)(
  'a keystroke does not wait for rustdoc, whose answer then replaces that of the index',
  async () => {
    const gate = path.join(folder(), 'open');
    const wait = `while (!fs.existsSync(${JSON.stringify(gate)})) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);`;
    const rustdoc = fakeRustdoc(path.join(folder(), 'rustdoc'), 'fake', wait);
    const { write, shows } = await editorFor(
      pets(),
      {},
      { SPEC_STD: 'auto', RUSTDOC: rustdoc.file },
    );
    const text = `${A}\nr[cat.new]\nSee [\`std::brand_new\`] and [\`Option\`].\n`;
    await write('src/a.md', text);
    await shows('src/a.md', 'link-broken');
    await expect.poll(() => rustdoc.runs().length, { timeout: 30_000 }).toBe(1);
    await write('src/a.md', `${text}\n`);
    await shows('src/a.md', 'link-broken', 'blank-lines');
    fs.writeFileSync(gate, '');
    await shows('src/a.md', 'blank-lines');
    expect(rustdoc.runs()).toHaveLength(1);
  },
);

test('a folder named `server` is linted, and the plain command holds no server', () => {
  const cwd = folder({ 'server/a.md': '# A \n' });
  expect(specLint(['server'], { cwd }).stdout).toContain('trailing-space');
  expect(read(path.dirname(SPEC_LINT), 'bundles/spec-lint.cjs')).not.toContain(
    'publishDiagnostics',
  );
});

test('a fix that the command withholds is not offered, and the message says why', async () => {
  const root = bookFolder({ 'a.md': '# A\n\n{{#include b.md:1:3}}\n', 'b.md': '# B\n\n\nText.\n' });
  const [withheld] = lintJson([], { cwd: root }).filter(({ message }) =>
    message.includes('Not fixed'),
  );
  const { editor, uri, write, ask } = await editorFor(root);
  await write('src/b.md');
  const shown = await editor.until(uri('src/b.md'), (all) => all.length > 0);
  const { range } = shown.find(({ message }) => message === withheld!.message)!;
  const actions = await ask<{ title: string }[]>('codeAction', 'src/b.md', undefined, {
    range,
    context: { diagnostics: [] },
  });
  expect(actions).toEqual([]);
});
