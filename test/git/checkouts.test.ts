import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import { confinedDiskStore } from '../../src/book/disk.js';
import { openRepository } from '../../src/book/git/repository.js';
import { toPosix } from '../../src/book/paths.js';
import { formatSarif } from '../../src/lint/output/sarif.js';
import { webUrl } from '../../src/report/output/repository-url.js';
import { checkBook } from '../../src/workspace/check.js';
import { makeReport } from '../../src/workspace/report.js';
import { onDisk } from '../../src/workspace/sources.js';
import { openWorkspace } from '../../src/workspace/workspace.js';
import { SETTINGS } from '../support/books.js';
import {
  commitAll,
  type Files,
  folder,
  git,
  SPEC_LINT,
  specLint,
  tryGit,
  writeFiles,
} from '../support/tools.js';

const settings = { ...SETTINGS, asksGit: true };
const dead = (name: string) => `# A\n\nSee [it](${name}.md).\n`;

/** A repository whose book is in `docs`, and has one old finding. */
function repository(files: Files = {}) {
  const top = folder({
    'docs/book.toml': '',
    'docs/src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n',
    'docs/src/a.md': dead('old'),
    'docs/src/b.md': '# B\n',
    ...files,
  });
  commitAll(top);
  return top;
}

function cloneOf(origin: string, ...options: string[]) {
  const top = folder();
  git(top, 'clone', '-q', ...options, pathToFileURL(origin).href, '.');
  return top;
}

async function lint(top: string, since?: string, book = 'docs') {
  const root = path.join(top, book);
  const workspace = openWorkspace(onDisk({ root, bareSrc: 'src' }), settings);
  const request = { targets: [root], since, fix: false, nameOf: String, notice: () => undefined };
  const { remaining } = await checkBook(workspace, request);
  return remaining.map(({ id, place }) => `${id} ${place.file.path}`);
}

async function expectNoChange(cwd: string, base = 'HEAD', book = 'docs') {
  const request = { cwd, book, base, head: undefined, repositoryUrl: undefined };
  const { report } = await makeReport({ ...request, readTests: () => new Map() }, settings);
  expect(report).toMatchObject({ findings: [], resolvedFindings: 0, texts: [], notes: [] });
}

test.each(['', 'cd docs\n'])('a hook in a linked worktree sees only what is new: %j', (lead) => {
  const top = repository();
  const command = [process.execPath, SPEC_LINT].map((part) => `'${toPosix(part)}'`).join(' ');
  const hook = `#!/bin/sh\n${lead}exec ${command} --since HEAD\n`;
  fs.writeFileSync(path.join(top, '.git/hooks/pre-commit'), hook, { mode: 0o755 });
  const cwd = folder();
  git(top, 'worktree', 'add', '-q', '-b', 'work', cwd);
  writeFiles(cwd, { 'docs/src/b.md': dead('new') });
  const { status, stderr } = tryGit(['commit', '-am', 'edit'], { cwd });
  expect([status, stderr.match(/There is no \w+\.md/g)]).toEqual([1, ['There is no new.md']]);
});

test('a repository that only GIT_DIR names is found', () => {
  const cwd = repository();
  fs.renameSync(path.join(cwd, '.git'), path.join(cwd, '.store'));
  expect(specLint(['--since', 'HEAD'], { cwd, env: { GIT_DIR: '.store' } }).status).toBe(0);
});

describe('CRLF in the working tree', () => {
  const CRLF = '# B\r\n\r\nText.\r\n';
  const isReported = async (top: string, name = 'b') =>
    (await lint(top)).includes(`carriage-return src/${name}.md`);

  test('is no finding and no change under core.autocrlf', async () => {
    const top = cloneOf(repository(), '--config', 'core.autocrlf=true');
    expect(fs.readFileSync(path.join(top, 'docs/src/a.md'), 'utf8')).toContain('\r\n');
    expect(await lint(top)).toEqual(['link-broken src/a.md']);
    expect(await lint(top, 'HEAD')).toEqual([]);
    await expectNoChange(top);
    writeFiles(top, { 'docs/src/untracked.md': CRLF });
    expect(await isReported(top, 'untracked')).toBe(false);
  });

  test.each([
    ['false', '', '# B\n', CRLF],
    ['input', '', '# B\n', CRLF],
    ['true', '', CRLF, `${CRLF}\r\nMore.\r\n`],
    ['true', '', '# B\n', '# B\r\rText.\r\n'],
    ['true', '*.md -text', '# B\n', CRLF],
    ['false', '* text=auto', '# B\n', CRLF],
    ['false', '*.md text', CRLF, `${CRLF}\r\nMore.\r\n`],
    ['false', '*.md eol=crlf', '# B\n', CRLF],
  ])(
    'is a finding only if git stores a CR: %j, %j, %j, %j',
    async (auto, attributes, old, text) => {
      const top = repository({ 'docs/src/b.md': old });
      git(top, 'config', 'core.autocrlf', auto);
      writeFiles(top, { '.gitattributes': attributes, 'docs/src/b.md': text });
      const reported = await isReported(top);
      git(top, 'add', '-A');
      expect(reported).toBe(git(top, 'show', ':docs/src/b.md').includes('\r'));
    },
  );
});

describe('--since', () => {
  /** `main` and the checked-out `work` have each added a finding. */
  function diverged() {
    const top = repository();
    git(top, 'branch', 'work');
    writeFiles(top, { 'docs/src/a.md': `${dead('old')}\nAnd [this](main.md).\n` });
    commitAll(top);
    git(top, 'checkout', '-q', 'work');
    writeFiles(top, { 'docs/src/b.md': dead('work') });
    commitAll(top);
    return top;
  }

  test('says how to deepen a shallow clone, and finds a branch that only origin has', async () => {
    const top = cloneOf(diverged(), '--depth=1', '--no-single-branch');
    await expect(lint(top, 'origin/main')).rejects.toThrow(/shallow: run `git fetch --unshallow`/);
    git(top, 'fetch', '-q', '--unshallow');
    expect(await lint(top, 'main')).toEqual(['link-broken src/b.md']);
  });

  test('takes what an unfinished merge brings in as old', async () => {
    const top = diverged();
    git(top, 'merge', '-q', '--no-commit', 'main');
    expect(await lint(top, 'main')).toEqual(['link-broken src/b.md']);
    expect(await lint(top, 'HEAD')).toEqual([]);
    writeFiles(top, { 'docs/src/b.md': '# B\n' });
    await expectNoChange(top, 'main');
    writeFiles(top, { 'docs/src/b.md': dead('new') });
    expect(await lint(top, 'HEAD')).toEqual(['link-broken src/b.md']);
  });

  test('follows a book that was moved, but not one that was copied', async () => {
    const top = repository();
    fs.cpSync(path.join(top, 'docs'), path.join(top, 'copy'), { recursive: true });
    expect(await lint(top, 'HEAD', 'copy')).toEqual(['link-broken src/a.md']);
    git(top, 'mv', 'docs', 'guide');
    expect(await lint(top, 'HEAD', 'guide')).toEqual([]);
    commitAll(top);
    await expectNoChange(top, 'HEAD~', 'guide');
  });

  test('follows a source folder that was renamed', async () => {
    const top = repository();
    git(top, 'mv', 'docs/src', 'docs/text');
    writeFiles(top, { 'docs/book.toml': '[book]\nsrc = "text"\n' });
    expect(await lint(top, 'HEAD')).toEqual([]);
  });
});

test('an include from a submodule is read at the commit that is recorded', async () => {
  const inner = folder({ 'part.md': 'See [it](gone.md).\n' });
  commitAll(inner);
  const top = repository({ 'docs/src/b.md': '# B\n\n{{#include ../../lib/part.md}}\n' });
  git(top, '-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', inner, 'lib');
  commitAll(top);
  await expectNoChange(top);
  expect(await lint(top, 'HEAD')).toEqual([]);
  writeFiles(top, { 'lib/part.md': 'See [that](new.md).\n' });
  commitAll(path.join(top, 'lib'));
  expect(await lint(top, 'HEAD')).toEqual(['link-broken ../lib/part.md']);
});

test('a commit has the files that its checkout has', () => {
  const top = repository({ 'docs/src/node_modules/a.md': '', 'docs/src/größe 1.md': '' });
  const root = path.join(top, 'docs');
  expect(openRepository(root).store('HEAD').list('src')).toEqual(
    confinedDiskStore(root).list('src'),
  );
});

test('a partial clone fetches nothing that is not part of the book', async () => {
  const origin = repository({ 'other.txt': 'Old.\n' });
  const blob = git(origin, 'rev-parse', 'HEAD:other.txt');
  writeFiles(origin, { 'other.txt': 'New.\n' });
  commitAll(origin);
  git(origin, 'config', 'uploadpack.allowFilter', 'true');
  const top = cloneOf(origin, '--filter=blob:none');
  expect(await lint(top, 'HEAD~')).toEqual([]);
  expect(git(top, 'rev-list', '--objects', '--missing=print', 'HEAD')).toContain(`?${blob}`);
});

describe('for GitHub', () => {
  test("paths start at the repository's root, wherever the command runs", () => {
    const top = repository();
    writeFiles(top, { 'docs/src/b.md': dead('new') });
    const docs = path.join(top, 'docs');
    const from = (cwd: string, ...args: string[]) => specLint(args, { cwd }).stdout;
    expect(from(path.dirname(top), '--format', 'github', docs)).toMatch(
      /^::error file=docs\/src\/a/,
    );
    expect(from(docs, '--format', 'sarif')).toContain('"uri": "docs/src/a.md"');
    expect(from(docs, 'report', '--base', 'HEAD', '--format', 'github')).toMatch(
      /^::error file=docs\/src\/b/,
    );
  });

  test('every SARIF rule has what code scanning requires', () => {
    const { rules } = JSON.parse(formatSarif([], LINTS, '1')).runs[0].tool.driver;
    const description = { text: expect.stringMatching(/^.{10,1023}$/) };
    expect(rules).toMatchObject(
      LINTS.map(({ id }) => ({
        id,
        shortDescription: description,
        fullDescription: description,
        help: { text: expect.stringContaining(id), markdown: expect.stringContaining('Wrong') },
      })),
    );
  });

  test.each([
    ['ssh://git@host:2222/org/x', 'https://host/org/x'],
    ['ssh://host/org/x.git', 'https://host/org/x'],
    ['git://host:9418/org/x.git', 'https://host/org/x'],
    ['git@host:2222/x.git', 'https://host/2222/x'],
    ['org-1@host:org/x.git', 'https://host/org/x'],
    ['https://me:secret@host:8443/org/x.git', 'https://host:8443/org/x'],
    ['/srv/git/x.git', undefined],
  ])('the remote %s is %s on the web', (remote, web) => expect(webUrl(remote)).toBe(web));
});
