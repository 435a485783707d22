import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import type { JsonReport } from '../../src/report/output/json.js';
import { grammarBlock } from '../support/books.js';
import { bookFiles, bookFolder } from '../support/mdbook.js';
import { commitAll, folder, git, specLint, writeFiles } from '../support/tools.js';
import { report } from './support.js';

const kinds = ({ rules }: JsonReport) => rules.map(({ id, change }) => `${change} ${id}`);

function twoCommits(after: string) {
  const cwd = bookFolder({ 'a.md': 'r[a]\nOne.\n', 'b.md': 'r[b]\nTwo.\n' });
  commitAll(cwd);
  writeFiles(cwd, { 'src/a.md': after });
  commitAll(cwd);
  return cwd;
}

test('compares from the merge base, and leaves the working tree and the index alone', () => {
  const cwd = twoCommits('r[a]\nOn main.\n');
  git(cwd, 'checkout', '-q', '-b', 'topic', 'HEAD~');
  writeFiles(cwd, { 'src/b.md': 'r[b]\nOn the branch.\n' });
  commitAll(cwd);
  writeFiles(cwd, { 'src/a.md': 'r[a]\nOne.\n\nr[a.new]\nNot committed.\n' });
  const index = fs.readFileSync(path.join(cwd, '.git/index'));
  expect(kinds(report(cwd, '--base', 'main', '--head', 'topic'))).toEqual(['changed b']);
  expect(kinds(report(cwd, '--base', 'main'))).toEqual(['added a.new', 'changed b']);
  expect(fs.readFileSync(path.join(cwd, '.git/index'))).toEqual(index);
  expect(git(cwd, 'status', '--short')).toBe('M src/a.md');
});

test('a new file is named, unless git ignores it', () => {
  const cwd = twoCommits('r[a]\nChanged.\n');
  writeFiles(cwd, {
    '.gitignore': 'theme/made.css\n',
    'theme/made.css': 'a',
    'theme/own.css': 'b',
  });
  expect(report(cwd, '--base', 'HEAD').notes).toEqual(["The theme's file theme/own.css is added."]);
});

test('exits 0 unless --fail-on names what it found', () => {
  const statuses = (cwd: string) =>
    [[], ['--fail-on', 'errors'], ['--fail-on', 'lost-anchors']].map(
      (args) => specLint(['report', '--base', 'HEAD~', ...args], { cwd }).status,
    );
  expect(statuses(twoCommits('No rule.\n'))).toEqual([0, 0, 1]);
  expect(statuses(twoCommits('r[a]\nSee [nothing].\n'))).toEqual([0, 1, 0]);
});

test.each([
  ['a rejected example', '`sit` `now`', 'Call', 1],
  ['a broken binding', '`sit` | `beg`', 'Order', 1],
  ['an example that need not be valid', '`sit`', 'Call', 0],
])('--fail-on examples, for %s', (_, body, name, status) => {
  const chapter = (production: string) =>
    `# A\n\n${grammarBlock(`@root ${production}`)}\n\`\`\`pets\nsit\n\`\`\`\n\n\`\`\`pets,wrong\nbeg\n\`\`\`\n`;
  const cwd = bookFolder(
    { 'a.md': chapter('Call -> `sit` | `beg`') },
    'grammar-bindings = "b.toml"',
  );
  writeFiles(cwd, {
    'b.toml': 'start = "Call"\n[examples]\nlanguages = ["pets"]\nmay-fail = ["wrong"]\n',
  });
  commitAll(cwd);
  writeFiles(cwd, { 'src/a.md': chapter(`${name} -> ${body}`) });
  expect(specLint(['report', '--base', 'HEAD', '--fail-on', 'examples'], { cwd }).status).toBe(
    status,
  );
});

test('a book in a subfolder may be absent on either side, and its lines are linked', () => {
  const cwd = folder({ 'README.md': 'Soon.\n' });
  commitAll(cwd);
  writeFiles(path.join(cwd, 'the spec'), bookFiles({ 'a.md': 'r[a]\nOne.\n' }));
  const head = commitAll(cwd);
  expect(report(cwd, '--base', 'HEAD~')).toMatchObject({
    rules: [{ id: 'a', change: 'added', file: 'the spec/src/a.md' }],
    notes: ['The book does not exist at the base.'],
  });
  expect(
    specLint(['report', '--base', 'HEAD~', '--repo-url', 'https://example.com/o/r'], { cwd })
      .stdout,
  ).toContain(`(https://example.com/o/r/blob/${head}/the%20spec/src/a.md?plain=1#L1)`);
  fs.rmSync(path.join(cwd, 'the spec'), { recursive: true });
  commitAll(cwd);
  expect(kinds(report(cwd, '--base', 'HEAD~'))).toEqual(['removed a']);
});

describe('what cannot be compared gets one line', () => {
  const cwd = twoCommits('r[a]\nChanged.\n');
  const refusal = (at: string, ...args: string[]) => {
    const { status, stdout, stderr } = specLint(args, { cwd: at });
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
    return stderr;
  };

  test('an unknown revision', () =>
    expect(refusal(cwd, 'report', '--base', 'nope')).toContain('Unknown revision `nope`'));

  test.each([
    ['report', '--base=--output=made'],
    ['report', '--base=HEAD', '--head=--all'],
    ['--since=--output=made'],
  ])('a revision that looks like an option: %s %s', (...args) => {
    expect(refusal(cwd, ...args)).toContain('Unknown revision `--');
    expect(git(cwd, 'status', '--short')).toBe('');
  });

  test('a shallow clone', () => {
    git(cwd, 'branch', 'old', 'HEAD~');
    const clone = folder();
    git(clone, 'clone', '-q', '--depth', '1', '--no-single-branch', `file://${cwd}`, '.');
    expect(refusal(clone, 'report', '--base', 'origin/old')).toMatch(/no merge base.*--unshallow/);
  });
});

test('a new finding is fixable only if the linter would fix it', () => {
  const cwd = twoCommits('r[a]\nChanged.\n');
  writeFiles(cwd, {
    'src/a.md': 'r[a]\nOne. \n\n{{#include ../part.md}}\n',
    'part.md': 'Two\nlines.\n',
  });
  commitAll(cwd);
  for (const head of [[], ['--head', 'HEAD']]) {
    const { findings } = report(cwd, '--base', 'HEAD~', ...head);
    expect(findings.map(({ file, fixable, withheld }) => [file, fixable, !!withheld])).toEqual([
      ['part.md', false, true],
      ['src/a.md', true, false],
    ]);
  }
});

test.each(['nowhere', 'src/nowhere'])('the folder %s is not taken for the book, moved', (name) => {
  const cwd = bookFolder({ 'a.md': 'r[cat]\n# Cats\n' });
  commitAll(cwd);
  expect(specLint(['report', '--base', 'main', name], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`There is no book at ${name}`),
  });
});
