import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeRenamed } from '../../src/workspace/rename/write.js';
import { bookFiles, bookFolder } from '../support/mdbook.js';
import { commitAll, folder, git, read, specLint, tryGit } from '../support/tools.js';

const pets = () =>
  bookFolder({
    'a.md': 'r[cat]\n# Cats\n\nr[cat.purr]\nSee [dogs](b.md).\n',
    'b.md': '# Dogs\n\nSee [cat.purr] and [cats](a.md).\n',
  });

test('renames a rule, and lists the tests of rustc that cite it', () => {
  const cwd = pets();
  const SPEC_RUST_ROOT = folder({
    'src/ci/channel': 'nightly',
    'tests/ui/a.rs': '\n//@ reference: cat.purr\n',
  });
  const { status, stdout } = specLint(['rename', 'cat', 'feline'], {
    cwd,
    env: { SPEC_RUST_ROOT },
  });
  expect(status).toBe(0);
  expect(stdout).toContain('tests/ui/a.rs:2: cat.purr -> feline.purr');
  expect(read(cwd, 'src/b.md')).toContain('[feline.purr]');
});

test('--diff writes nothing, and git makes of it what the command would', () => {
  const [patched, direct] = [pets(), pets()];
  commitAll(patched);
  const args = ['rename', 'src/a.md', 'src/new/'];
  const { stdout: input } = specLint([...args, '--diff'], { cwd: patched });
  expect(git(patched, 'status', '--short')).toBe('');
  expect(tryGit(['apply'], { cwd: patched, input })).toMatchObject({ status: 0 });
  expect(specLint(['rename', 'a.md', 'new/a.md'], { cwd: path.join(direct, 'src') }).status).toBe(
    0,
  );
  expect(read(direct, 'src/new/a.md')).toContain('(../b.md)');
  const treeOf = (root: string) => git(root, 'rev-parse', `${commitAll(root)}^{tree}`);
  expect(treeOf(patched)).toBe(treeOf(direct));
});

test.each(['docs', 'docs/src'])('git applies a patch that was made in %s', (name) => {
  const files = Object.entries(bookFiles({ 'a.md': 'r[cat]\n# Cats\n' }));
  const top = folder(Object.fromEntries(files.map(([file, text]) => [`docs/${file}`, text])));
  commitAll(top);
  const cwd = path.join(top, name);
  const { stdout: input } = specLint(['rename', 'cat', 'pet', '--diff'], { cwd });
  tryGit(['apply'], { cwd: top, input });
  expect(read(top, 'docs/src/a.md')).toContain('r[pet]');
  expect(read(top, 'docs/book.toml')).toContain('#r-pet');
});

test.each([
  [['cat.prur', 'x'], 'Did you mean `cat.purr`?'],
  [['cat.purr', 'cat'], 'is taken'],
  [['src/a.md', 'src/b.md'], 'is taken'],
  [['src/a.md', 'src/b.md/c.md'], 'src/b.md is a file'],
  [['src', 'text'], 'src is a folder'],
  [['cat'], 'Give the old and the new name'],
])('%j is refused, and nothing is written', (args, message) => {
  const cwd = pets();
  commitAll(cwd);
  expect(specLint(['rename', ...args], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(git(cwd, 'status', '--short')).toBe('');
});

test('a file that changed meanwhile stops all writing', () => {
  const root = folder({ a: 'old', b: 'newer' });
  const files = new Map(['a', 'b'].map((name) => [name, { before: 'old', after: 'new' }]));
  expect(() => writeRenamed({ files, moves: new Map() }, root)).toThrow('b has just changed');
  expect([fs.readdirSync(root), read(root, 'a')]).toEqual([['a', 'b'], 'old']);
});

test('a move that fails undoes the edits', () => {
  const root = folder({ a: 'old', b: 'old' });
  const files = new Map([['a', { before: 'old', after: 'new' }]]);
  const moves = new Map([['a', 'b/a']]);
  expect(() => writeRenamed({ files, moves }, root)).toThrow('Nothing is renamed.');
  expect([fs.readdirSync(root), read(root, 'a')]).toEqual([['a', 'b'], 'old']);
});
