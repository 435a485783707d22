import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Editor } from '../../bench/editor.js';
import { bookAround, serverCommand } from '../../editors/vscode/src/command.js';
import { program } from '../std/support.js';
import { bookFolder } from '../support/mdbook.js';
import { available, folder, PROJECT, read, run, SPEC_LINT } from '../support/tools.js';

const hasNeovim = available(
  'Neovim',
  run('nvim', ['--version']).status === 0,
  'install it, as with `apt-get install neovim`',
);

test.runIf(hasNeovim)('Neovim shows an unsaved mistake, fixes it, completes and renames', () => {
  const cwd = bookFolder({
    'a.md': 'r[cat]\n# Cats\n\nr[cat.purr]\nA cat purrs.\n',
    'b.md': 'r[dog]\n# Dogs\n\nr[dog.bark]\nThis is loud.\n',
  });
  const home = folder();
  program(path.join(home, 'spec-lint'), `require(${JSON.stringify(SPEC_LINT)});`);
  const RESULT = path.join(home, 'result.json');
  const scripts = ['editors/neovim/spec-lint.lua', 'test/editors/neovim.lua'];
  const { stderr } = run(
    'nvim',
    ['--headless', '--clean', '-n', ...scripts.flatMap((name) => ['-S', path.join(PROJECT, name)])],
    {
      cwd,
      env: {
        PATH: home + path.delimiter + process.env.PATH,
        XDG_CACHE_HOME: home,
        XDG_STATE_HOME: home,
        RESULT,
      },
    },
  );
  expect(JSON.parse(read(home, 'result.json')), stderr).toEqual({
    mistake: { codes: ['link-broken'], text: '[cat.prur]' },
    fixed: 'Unlike 😀 [cat.purr], this is loud.',
    completed: 'Unlike 😀 [cat.purr], this is loud. See [dog.bark].',
    replaced: 'See [big dogs].',
    outside: expect.arrayContaining(['summary-unlisted']),
  });
  expect(read(cwd, 'src/a.md')).toContain('r[cat.rumble]\n');
  expect(read(cwd, 'src/b.md')).toContain('Unlike 😀 [cat.rumble], this');
  expect(read(cwd, 'book.toml')).toContain(
    '"/a.html#r-cat.purr" = "a.html#r-cat.rumble"\n"/a.html#r-cat.hum" = "a.html#r-cat.rumble"',
  );
});

test("the extension starts the workspace's own server, unless a setting names another", async () => {
  const root = folder({ 'node_modules/.keep': '' });
  expect(serverCommand([], [root]).command).toBe('spec-lint');
  fs.symlinkSync(PROJECT, path.join(root, 'node_modules/mdbook-spec-tools'));
  expect(serverCommand(['x', 'y'], [root])).toMatchObject({ command: 'x', args: ['y'] });
  const { command, args, options } = serverCommand([], [folder(), root]);
  const editor = new Editor([command, ...args], root, options.env!);
  await editor.start(root);
  expect(await editor.stop()).toBe(0);
});

test('the extension finds the book and its server above a workspace that is only `src`', () => {
  const root = folder({ 'book.toml': '', 'src/a.md': '', 'node_modules/.keep': '' });
  fs.symlinkSync(PROJECT, path.join(root, 'node_modules/mdbook-spec-tools'));
  expect(bookAround(path.join(root, 'src/a.md'))).toBe(root);
  expect(bookAround(path.join(folder(), 'README.md'))).toBeUndefined();
  expect(serverCommand([], [path.join(root, 'src')]).args[0]).toContain(root);
});

test('`npm run vscode` packs the extension with all that it loads', () => {
  const { status, stdout, stderr } = run('npm', ['run', 'vscode'], { cwd: PROJECT });
  expect(status, stdout + stderr).toBe(0);
  // A zip file lists its names as plain text.
  const packed = fs.readFileSync(path.join(PROJECT, 'editors/vscode/spec-lint.vsix'), 'latin1');
  for (const name of [
    'dist/extension.js',
    'dist/command.js',
    'dist/completions.js',
    'syntaxes/spec.tmLanguage.json',
    'node_modules/vscode-languageclient/package.json',
  ])
    expect(packed.includes(`extension/${name}`), name).toBe(true);
}, 300_000);
