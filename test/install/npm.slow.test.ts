import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { bookFolder, hasMdbook, MDBOOK } from '../support/mdbook.js';
import {
  commitAll,
  folder,
  git,
  PROJECT,
  read,
  run,
  tryGit,
  writeFiles,
} from '../support/tools.js';
import { freshRepository, INSTALL_TIMEOUT, npm, STRANGER } from './support.js';

const sources = { tarball: '', git: '' };

beforeAll(() => {
  const repository = freshRepository();
  sources.git = `git+file://${repository}`;
  // All of stdout, as older versions of pre-commit take it.
  sources.tarball = path.join(repository, npm(repository, 'pack').trim());
}, INSTALL_TIMEOUT);

const CHAPTER = 'r[a]\n# A\n\nAn [`Option`].\n';

// The README's test installs the tarball globally.
describe.each([
  ['tarball', 'local'],
  ['git', 'local'],
  ['git', 'global'],
] as const)('from the %s, %s', (source, place) => {
  const home = folder({ 'package.json': '{ "type": "module" }' });
  const bin = path.join(home, place === 'global' ? 'bin' : 'node_modules/.bin');
  const env = { ...STRANGER, PATH: bin + path.delimiter + STRANGER.PATH };

  beforeAll(() => {
    npm(
      home,
      'install',
      ...(place === 'global' ? ['--global', '--prefix', home] : []),
      ...(source === 'git' ? ['--allow-git=root'] : []),
      sources[source],
    );
  }, INSTALL_TIMEOUT);

  test('spec-lint runs, from a plain git hook too', () => {
    const cwd = bookFolder({ 'a.md': CHAPTER });
    commitAll(cwd);
    expect(run('spec-lint', ['src/'], { cwd, env })).toEqual({
      status: 0,
      stdout: 'No findings.\n',
      stderr: '',
    });
    fs.writeFileSync(path.join(cwd, '.git/hooks/pre-commit'), '#!/bin/sh\nexec spec-lint src/\n', {
      mode: 0o755,
    });
    const commit = (text: string) => {
      writeFiles(cwd, { 'src/a.md': text });
      git(cwd, 'add', '.');
      return tryGit(['commit', '-m', 'edit'], { cwd, env });
    };
    expect(commit('One\ntwo.\n')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('line-wrap'),
    });
    expect(commit('One two.\n').status).toBe(0);
  });

  test.runIf(hasMdbook())('mdBook finds mdbook-spec, with its theme', () => {
    const cwd = bookFolder({ 'a.md': CHAPTER });
    writeFiles(cwd, { 'book.toml': '' });
    expect(run('mdbook-spec', ['install'], { cwd, env }).status).toBe(0);
    expect(run(MDBOOK!, ['build'], { cwd, env }).status).toBe(0);
    expect(read(cwd, 'book/a.html')).toMatch(
      /theme\/spec[^"]*\.css[^]*id="r-a"[^]*https:\/\/doc\.rust-lang\.org\/nightly\/core\/option\/enum\.Option\.html/,
    );
  });

  test('mdbook-spec init makes a whole book, and names a tutorial that is there', () => {
    const cwd = folder();
    const { stdout } = run('mdbook-spec', ['init'], { cwd, env });
    expect(read('', /The tutorial is (.*)/.exec(stdout)![1]!)).toContain('# Tutorial');
    expect(read(cwd, '.gitignore')).toBe('/book/\n');
    expect(run('spec-lint', [], { cwd, env }).stdout).toBe('No findings.\n');
    expect(run('spec-lint', ['grammar', 'check', 'tests'], { cwd, env }).status).toBe(0);
  });

  if (place === 'local')
    test('the library is typed, and works', () => {
      writeFiles(home, { 'use.ts': read(PROJECT, 'test/install/use-library.ts.txt') });
      const tsc = [
        path.join(PROJECT, 'node_modules/typescript/bin/tsc'),
        '--strict',
        '--module',
        'nodenext',
        '--target',
        'es2022',
        'use.ts',
      ];
      expect(run(process.execPath, tsc, { cwd: home }).stdout).toBe('');
      const { stdout, stderr } = run(process.execPath, [path.join(home, 'use.js')], {
        cwd: bookFolder({ 'a.md': 'r[a]\nOne\ntwo.\n' }),
      });
      expect(stderr).toBe('');
      expect(JSON.parse(stdout)).toEqual({
        marker: 'a.b',
        rules: ['a.html#r-a'],
        findings: ['line-wrap'],
        svg: '<svg',
        refused: true,
      });
    });
});
