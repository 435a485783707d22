import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { bookFiles, bookFolder } from '../support/mdbook.js';
import {
  commitAll,
  folder,
  git,
  lintJson,
  places,
  POSIX,
  read,
  run,
  SPEC_LINT,
  specLint,
  writeFiles,
} from '../support/tools.js';

const WRAPPED = '# A\n\nOne\ntwo.\n';
const JOINED = '# A\n\nOne two.\n';
const DOUBLED = '# A\n\nIt is the the end.\n';

describe('finding the book', () => {
  const root = bookFolder({ 'a.md': WRAPPED, 'sub/b.md': '# B\n\n[A](../a.md#gone)\n' });

  test('reports on the path given, with the whole book read', () => {
    expect(places(['src/sub'], root)).toEqual(['link-broken src/sub/b.md:3']);
  });

  test('names files from the working directory', () => {
    expect(places([], path.join(root, 'src/sub'))).toEqual([
      'line-wrap ../a.md:3',
      'link-broken b.md:3',
    ]);
  });

  test('looks below a folder that is in no book', () => {
    const files = Object.entries(bookFiles({ 'a.md': WRAPPED })).map(([name, text]) => [
      `docs/${name}`,
      text,
    ]);
    expect(places([], folder(Object.fromEntries(files)))).toEqual(['line-wrap docs/src/a.md:3']);
  });

  test('takes a folder with no book.toml', () => {
    expect(places(['.'], folder({ 'a.md': WRAPPED, 'b.md': '[A](a.md#a)\n' }))).toEqual([
      'line-wrap a.md:3',
    ]);
  });

  test('lints stdin in place of a file, and fixes it to stdout', () => {
    const args = ['--stdin-filename', 'src/a.md'];
    expect(lintJson(args, { cwd: root, input: DOUBLED })).toMatchObject([{ rule: 'word-doubled' }]);
    expect(specLint([...args, '--fix'], { cwd: root, input: WRAPPED }).stdout).toBe(JOINED);
    expect(read(root, 'src/a.md')).toBe(WRAPPED);
  });
});

describe('output', () => {
  const cwd = bookFolder({ 'a, b.md': '# A\n\nSee [100%].\n', 'c.md': DOUBLED });

  test('text has a frame and a count', () => {
    const { status, stdout } = specLint([], { cwd });
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^src\/a, b\.md:3:5: error\[link-broken\]: .*\n {4}3 \| See \[100%\]\.\n {6}\| {5}\^{6}\n/,
    );
    expect(stdout).toMatch(/\n1 error and 1 warning\.\n$/);
  });

  test('NO_COLOR wins', () => {
    const coloured = (NO_COLOR: string) =>
      specLint([], { cwd, env: { FORCE_COLOR: '1', NO_COLOR } }).stdout.includes('\x1b[');
    expect([coloured(''), coloured('1')]).toEqual([true, false]);
  });

  test('json has the fixed fields', () => {
    expect(lintJson([], { cwd })[0]).toEqual({
      rule: 'link-broken',
      severity: 'error',
      message: expect.stringContaining('[100%]'),
      file: 'src/a, b.md',
      line: 3,
      column: 5,
      endLine: 3,
      endColumn: 11,
      fixable: false,
    });
  });

  test('github escapes what would end a property', () => {
    expect(specLint(['--format', 'github'], { cwd }).stdout).toContain(
      '::error file=src/a%2C b.md,line=3,endLine=3,col=5,endColumn=11,title=link-broken::The label [100%25]',
    );
  });

  test('sarif names files by URI', () => {
    const { version, runs } = JSON.parse(specLint(['--format', 'sarif'], { cwd }).stdout);
    expect(version).toBe('2.1.0');
    expect(runs[0].tool.driver.rules).toContainEqual(
      expect.objectContaining({ id: 'link-broken' }),
    );
    expect(runs[0].results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: 'src/a%2C%20b.md' },
      region: { startLine: 3, startColumn: 5, endLine: 3, endColumn: 11 },
    });
  });

  test('warnings fail only past --max-warnings, and --quiet hides them', () => {
    const lint = (...args: string[]) => specLint(['src/c.md', ...args], { cwd });
    expect(
      [lint(), lint('--max-warnings', '1'), lint('--max-warnings', '0')].map(
        ({ status }) => status,
      ),
    ).toEqual([0, 0, 1]);
    expect(lint('--quiet').stdout).toBe('');
  });

  test.each([
    [['--fxi'], 'Did you mean `--fix`?'],
    [['--format', 'xml'], 'text, json, github, sarif'],
    [['--max-warnings', 'few'], 'whole number'],
    [['nowhere'], 'does not exist'],
    [['-'], '--stdin-filename'],
    [['--since', 'HEAD'], 'not in a git repository'],
    [['explain', 'line-warp'], 'Did you mean `line-wrap`?'],
  ])('%j cannot run', (args, cause) => {
    const { status, stdout, stderr } = specLint(args, { cwd });
    expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
    expect(stderr).toContain(cause);
  });

  test('explain and std', () => {
    expect(specLint(['explain', 'line-wrap']).stdout).toMatch(/^# line-wrap\n[^]*Wrong:[^]*Right:/);
    expect(specLint(['std', 'Vec::push', 'std::opton'])).toEqual({
      status: 1,
      stdout: 'https://doc.rust-lang.org/nightly/alloc/vec/struct.Vec.html#method.push\n',
      stderr: expect.stringContaining('`std::option`'),
    });
  });
});

describe('--fix', () => {
  test('keeps the mode, the byte order mark and the line endings, and is done after one run', () => {
    const cwd = bookFolder(
      { 'a.md': `\uFEFF${WRAPPED.replaceAll('\n', '\r\n')}` },
      'lint.carriage-return = "off"',
    );
    const file = path.join(cwd, 'src/a.md');
    fs.chmodSync(file, 0o640);
    expect(specLint(['--fix'], { cwd }).stderr).toBe('Fixed 1 finding.\n');
    expect(read(cwd, 'src/a.md')).toBe(`\uFEFF${JOINED.replaceAll('\n', '\r\n')}`);
    const { mode, ino } = fs.statSync(file);
    expect(mode & 0o777).toBe(POSIX ? 0o640 : 0o666);
    expect(specLint(['--fix'], { cwd })).toMatchObject({ status: 0, stderr: '' });
    expect(fs.statSync(file).ino).toBe(ino);
  });

  test('touches only the paths given', () => {
    const cwd = bookFolder({ 'a.md': WRAPPED, 'b.md': WRAPPED });
    specLint(['--fix', 'src/b.md'], { cwd });
    expect([read(cwd, 'src/a.md'), read(cwd, 'src/b.md')]).toEqual([WRAPPED, JOINED]);
  });

  test('--diff writes nothing, and git can apply its patch', () => {
    const cwd = bookFolder({ 'a.md': WRAPPED, 'é b.md': WRAPPED.trimEnd() });
    const { status, stdout } = specLint(['--diff'], { cwd });
    expect([status, read(cwd, 'src/a.md')]).toEqual([1, WRAPPED]);
    expect(run('git', ['apply'], { cwd, input: stdout }).stderr).toBe('');
    expect([read(cwd, 'src/a.md'), read(cwd, 'src/é b.md')]).toEqual([JOINED, JOINED]);
  });

  test.runIf(POSIX)('a write that fails halfway leaves the original whole', () => {
    const text = WRAPPED + '\nA long chapter.\n'.repeat(1000);
    const cwd = bookFolder({ 'a.md': text });
    const limited = ['-c', 'ulimit -f 2; exec "$@"', 'sh', process.execPath, SPEC_LINT, '--fix'];
    const { status, stderr } = run('sh', limited, { cwd, env: { SPEC_CACHE: '0' } });
    expect([status, read(cwd, 'src/a.md')]).toEqual([2, text]);
    expect(stderr).toContain('a.md cannot be written, and is unchanged');
    expect(fs.readdirSync(path.join(cwd, 'src'))).toEqual(['SUMMARY.md', 'a.md']);
  });
});

describe('--since', () => {
  test('leaves out old findings that moved, and finds a link that the change broke elsewhere', () => {
    const cwd = bookFolder({
      'a.md': `${DOUBLED}\n## Part\n`,
      'b.md': '# B\n\n[Part](a.md#part)\n',
    });
    commitAll(cwd);
    expect(places(['--since', 'HEAD'], cwd)).toEqual([]);
    writeFiles(cwd, {
      'src/a.md': '# A\n\nIn the the new text.\n\nIt is the the end.\n\n## Piece\n',
    });
    expect(places(['--since', 'HEAD'], cwd)).toEqual([
      'word-doubled src/a.md:3',
      'link-broken src/b.md:3',
    ]);
  });

  test('counts from where the branch left', () => {
    const cwd = bookFolder({ 'a.md': WRAPPED });
    commitAll(cwd);
    git(cwd, 'branch', 'topic');
    writeFiles(cwd, { 'src/a.md': JOINED });
    commitAll(cwd);
    git(cwd, 'checkout', '-q', 'topic');
    expect(places(['--since', 'main'], cwd)).toEqual([]);
  });
});

test('--docs-root checks links into sibling books, through their redirects', () => {
  const docs = folder({
    'nomicon/new.html': '<h1 id="here"></h1>',
    'nomicon/old.html': '<meta http-equiv="refresh" content="0; URL=new.html">',
  });
  const links = ['new.html#here', 'old.html#here', 'new.html#gone', 'gone.html'].map(
    (url) => `\n[It](../nomicon/${url})\n`,
  );
  const cwd = bookFolder({ 'a.md': `# A\n${links.join('')}` });
  expect(places([], cwd)).toEqual([]);
  expect(places(['--docs-root', docs], cwd)).toEqual([
    'link-broken src/a.md:7',
    'link-broken src/a.md:9',
  ]);
});
