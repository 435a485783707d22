import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { displayPath, isInside, toPosix } from '../../src/book/paths.js';
import { bookFiles, bookFolder, buildBook, hasMdbook } from '../support/mdbook.js';
import {
  commitAll,
  copyOf,
  folder,
  lintJson,
  places,
  POSIX,
  PROJECT,
  read,
  run,
  specLint,
  writeFiles,
} from '../support/tools.js';

const FILES = bookFiles(
  { 'a.md': 'r[a]\n# Café\n\nSee [b] and [it](<é b.md#b>).\n', 'é b.md': 'r[b]\n# B\n' },
  '# Café\nlint.carriage-return = "off"',
) as Record<string, string>;
FILES['src/SUMMARY.md'] += '\n# Café\n';

const messages = (cwd: string) =>
  lintJson([], { cwd })
    .map(({ message }) => message)
    .join('\n');

describe.each(['book.toml', 'src/SUMMARY.md', 'src/a.md'])('%s', (name) => {
  const savedAs = (save: (text: string) => string | Buffer) =>
    folder({ ...FILES, [name]: save(FILES[name]!) });

  test.each([
    ['a byte order mark', (text: string) => `\uFEFF${text}`],
    ['CRLF', (text: string) => text.replaceAll('\n', '\r\n')],
  ])('with %s reads as the clean file', (_, save) => {
    const cwd = savedAs(save);
    expect(places([], cwd)).toEqual([]);
    expect(specLint(['export'], { cwd })).toEqual(specLint(['export'], { cwd: folder(FILES) }));
  });

  test.each([
    ['UTF-16', (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16', (text: string) => Buffer.from(text, 'utf16le').swap16()],
    ['legacy code page', (text: string) => Buffer.from(text, 'latin1')],
  ])('in %s is named, and --fix leaves it', (cause, save) => {
    const cwd = savedAs((text) => save(`${text}\n\n\n`));
    const bytes = fs.readFileSync(path.join(cwd, name));
    const { status, stdout, stderr } = specLint(['--fix'], { cwd });
    expect(status).toBe(name === 'book.toml' ? 2 : 1);
    expect(stdout + stderr).toMatch(new RegExp(`${name}.*${cause}.*UTF-8`));
    expect(fs.readFileSync(path.join(cwd, name))).toEqual(bytes);
  });
});

test('a link in the wrong letter case, or with the accent composed otherwise, is given the right name', () => {
  expect(messages(folder({ ...FILES, 'src/é b.md': 'r[b]\n# B\n\n[It](A.md)\n' }))).toContain(
    '`a.md`',
  );
  expect(messages(bookFolder({ 'a.md': '[It](cafe\u0301.md)\n', 'café.md': '# C\n' }))).toMatch(
    /accents differ.*`café\.md`/,
  );
});

describe.runIf(POSIX)('symbolic links', () => {
  const wrapped = 'One\ntwo.\n';

  test('are followed, and stay links after --fix', () => {
    const cwd = folder({ 'book.toml': '', 'src/SUMMARY.md': '- [A](a.md)\n', 'real.md': wrapped });
    fs.symlinkSync('../real.md', path.join(cwd, 'src/a.md'));
    expect(specLint(['--fix'], { cwd }).status).toBe(0);
    expect([read(cwd, 'real.md'), fs.readlinkSync(path.join(cwd, 'src/a.md'))]).toEqual([
      'One two.\n',
      '../real.md',
    ]);
  });

  test('in a loop are named, on disk and in git', () => {
    const cwd = bookFolder({ 'a.md': '# A\n' });
    commitAll(cwd);
    fs.symlinkSync('loop.md', path.join(cwd, 'src/loop.md'));
    fs.symlinkSync('.', path.join(cwd, 'src/again'));
    commitAll(cwd);
    expect(messages(cwd)).toMatch(/^src\/loop\.md is a loop of symbolic links/);
    expect(specLint(['report', '--base', 'HEAD~', '--head', 'HEAD'], { cwd }).stdout).toContain(
      'loop of symbolic links',
    );
  });
});

test.runIf(POSIX)('a file that may not be read is named', () => {
  const cwd = bookFolder({ 'a.md': '# A\n' });
  fs.chmodSync(path.join(cwd, 'src/a.md'), 0);
  // Root reads anything, so the command runs as nobody, from a copy that nobody can reach.
  const dist = copyOf(path.join(PROJECT, 'dist'));
  const tool = folder();
  fs.renameSync(dist, path.join(tool, 'dist'));
  for (const reachable of [cwd, path.dirname(cwd), tool, path.join(tool, 'dist')])
    fs.chmodSync(reachable, 0o755);
  const script = `if (process.getuid() === 0) process.setuid(65534); require(${JSON.stringify(path.join(tool, 'dist/spec-lint.cjs'))})`;
  const { status, stdout } = run(process.execPath, ['-e', script], {
    cwd,
    env: { SPEC_CACHE: '0' },
  });
  expect([status, stdout]).toEqual([
    1,
    expect.stringContaining('src/a.md cannot be read: permission denied'),
  ]);
});

describe('an empty book', () => {
  test('is clean with a summary, and is refused with no file at all', () => {
    expect(places([], folder({ 'book.toml': '', 'src/SUMMARY.md': '' }))).toEqual([]);
    expect(specLint([], { cwd: folder({ 'book.toml': '' }) })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('There is no file in src'),
    });
  });

  test.runIf(hasMdbook())('builds', () => {
    expect(buildBook(bookFolder({ 'a.md': '' }))).toMatchObject({ status: 0, warnings: [] });
    expect(buildBook(bookFolder({})).status).toBe(0);
  });
});

describe('nothing outside the repository is read', () => {
  const outside = folder({ 'SUMMARY.md': '- [A](a.md)\n', 'a.md': 'r[secret]\nA secret\nword.\n' });
  const up = `../${path.basename(outside)}`;

  test.for<[string, (root: string) => void]>([
    ['an include', (root) => writeFiles(root, { 'src/a.md': `{{#include ../${up}/a.md}}\n` })],
    [
      'an absolute include',
      (root) => writeFiles(root, { 'src/a.md': `{{#include ${outside}/a.md}}\n` }),
    ],
    ['a summary entry', (root) => writeFiles(root, { 'src/SUMMARY.md': `- [A](../${up}/a.md)\n` })],
    ['a linked file', (root) => fs.symlinkSync(`${outside}/a.md`, path.join(root, 'src/b.md'))],
    [
      'a linked folder',
      (root) => {
        fs.symlinkSync(`../${up}`, path.join(root, 'src/more'));
        writeFiles(root, { 'src/SUMMARY.md': '- [A](a.md)\n- [More](more/a.md)\n' });
      },
    ],
    ['`src`', (root) => writeFiles(root, { 'book.toml': `book.src = "${up}"\n` })],
  ])('through %s', ([way, change], { skip }) => {
    skip(!POSIX && /linked|absolute/.test(way));
    const cwd = bookFolder({ 'a.md': '# A\n' });
    commitAll(cwd);
    change(cwd);
    commitAll(cwd);
    for (const args of [
      ['--fix'],
      ['report', '--base', 'HEAD~'],
      ['report', '--base', 'HEAD~', '--head', 'HEAD'],
    ]) {
      const { stdout, stderr } = specLint(args, { cwd });
      expect(stdout + stderr).toContain('outside the repository');
      expect(stdout + stderr).not.toContain('secret');
    }
    expect(read(outside, 'a.md')).toContain('secret\nword');
  });
});

test('Windows paths come out with forward slashes', () => {
  const { win32 } = path;
  expect(toPosix('items\\fn.md', win32)).toBe('items/fn.md');
  expect(displayPath('C:\\repo', 'C:\\repo\\spec', 'src/items/fn.md', win32)).toBe(
    'spec/src/items/fn.md',
  );
  const inRepo = (file: string) => isInside('C:\\repo', file, win32);
  expect(['c:\\repo\\..a', 'C:\\repo2', 'C:\\repo\\..\\x', 'D:\\repo'].map(inRepo)).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
