import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { openCache } from '../../src/base/cache.js';
import type { StdSettings } from '../../src/std/types.js';
import { folder, PROJECT } from '../support/tools.js';
import { DATA, FAKE_BASE, fakeRustdoc, program, setUp, urlOf } from './support.js';

const VEC = 'alloc/vec/struct.Vec.html';
const newFile = (name = 'rustdoc') => path.join(folder(), name);
const using = (RUSTDOC: string, settings: Partial<StdSettings> = {}, timeoutMs?: number) =>
  setUp({ mode: 'auto', env: { RUSTDOC, RUSTUP_HOME: folder() }, ...settings }, timeoutMs);

/** A program that never ends and has a child like it, and a check that both are gone. */
function hanging() {
  const record = newFile('record');
  const file = program(
    newFile(),
    `const child = require('node:child_process').spawn(process.execPath, ['-e', 'setTimeout(() => {}, 60000)']);
    process.on('SIGTERM', () => {});
    fs.writeFileSync(${JSON.stringify(record)}, JSON.stringify([process.cwd(), process.pid, child.pid]));`,
  );
  const read = (): [string, ...number[]] => JSON.parse(fs.readFileSync(record, 'utf8'));
  const running = (pid: number) => {
    try {
      process.kill(pid, 0);
      // An orphan stays in the table until init collects it, which in a container may be never.
      return !fs.existsSync('/proc') || !/\) Z/.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  };
  const expectGone = async () => {
    const [cwd, ...pids] = read();
    await vi.waitFor(() => expect(pids.filter(running)).toEqual([]), 5000);
    expect(fs.existsSync(cwd)).toBe(false);
  };
  return { file, read, expectGone };
}

describe.each(['auto', 'rustdoc'] as const)('in %s mode, the index stands in for', (mode) => {
  const garbage = `fs.mkdirSync('doc/spec_links', { recursive: true });
    fs.writeFileSync('doc/spec_links/fn.links0.html', '<a href="junk">q0</a><a href="junk">q1</a>');`;
  const unstartable = newFile();
  fs.writeFileSync(unstartable, '#!/absent/shell\n', { mode: 0o755 });
  const doing = (body: string) => program(newFile(), body);

  test.each([
    ['is missing', newFile(), 'is not a program'],
    ['cannot start', unstartable, 'could not run'],
    [
      'fails',
      doing('console.error("error: no\\x1b[2J\\nmore"); process.exit(3)'),
      'status 3 (error: no?[2J)',
    ],
    ['crashes', doing('process.kill(process.pid, "SIGKILL")'), 'failed with SIGKILL'],
    [
      'prints nonsense',
      doing('console.log("x".repeat(1e6)); console.error("y".repeat(1e6))'),
      'wrote no documentation',
    ],
    ['writes nonsense', doing(garbage), 'without a link to `std`'],
  ])('a rustdoc that %s, with one notice', async (_, file, reason) => {
    const { one, notices } = using(file, { mode });
    expect(urlOf(await one('Vec'))).toBe(VEC);
    expect(urlOf(await one('u8'))).toBe('std/primitive.u8.html');
    expect(notices).toEqual([expect.stringContaining(reason)]);
    expect(notices[0]).toMatch(/^[^\n]+ come from the bundled index \(Rust 1\.[^\n]+\)\.$/);
  });

  test('a rustdoc that is not on PATH', async () => {
    const { one, notices } = setUp({ mode });
    expect(urlOf(await one('Vec'))).toBe(VEC);
    expect(notices).toEqual([expect.stringContaining('rustdoc is not on PATH')]);
  });
});

test('a rustdoc that hangs costs one time-out, and leaves nothing behind', async () => {
  const { file, expectGone } = hanging();
  const { one, notices } = using(file, {}, 2000);
  const start = performance.now();
  expect(urlOf(await one('Vec'))).toBe(VEC);
  expect(urlOf(await one('u8'))).toBe('std/primitive.u8.html');
  expect(performance.now() - start).toBeLessThan(3900);
  expect(notices).toEqual([expect.stringContaining('gave no answer within 2 s')]);
  await expectGone();
});

/** Resolves a path in a process of its own, whose output and end can be watched. */
function resolveApart(RUSTDOC: string) {
  const settings = { mode: 'rustdoc', bookRoot: folder(), dataDirectory: DATA, env: { RUSTDOC } };
  const code = `import { createStdResolver } from './src/std/resolver.ts';
    await createStdResolver({ ...${JSON.stringify(settings)}, notice() {} }).resolve(['Vec']);`;
  const args = ['--import=tsx', '--input-type=module', '-e', code];
  const child = spawn(process.execPath, args, { cwd: PROJECT });
  return { child, exit: once(child, 'exit') };
}

test('what rustdoc prints never reaches our output', async () => {
  const rustdoc = fakeRustdoc(newFile(), 'fake', 'console.log("out"); console.error("err");');
  const { child, exit } = resolveApart(rustdoc.file);
  expect(await Promise.all([child.stdout.toArray(), child.stderr.toArray()])).toEqual([[], []]);
  expect(await exit).toEqual([0, null]);
  expect(rustdoc.runs()).toHaveLength(1);
});

test('an interrupt ends rustdoc too, and still ends us', async () => {
  const { file, read, expectGone } = hanging();
  const { child, exit } = resolveApart(file);
  await vi.waitFor(read, 15_000);
  child.kill('SIGINT');
  expect(await exit).toEqual([null, 'SIGINT']);
  await expectGone();
});

test('rustdoc works while our thread is busy, and that time is not held against it', async () => {
  const rustdoc = fakeRustdoc(newFile());
  const { resolver, notices } = using(rustdoc.file, {}, 1000);
  const pending = resolver.resolve(['Vec']);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
  expect(rustdoc.runs()).toHaveLength(1);
  expect((await pending).get('Vec')).toEqual({
    kind: 'found',
    url: 'fake/Vec.html',
    base: FAKE_BASE,
  });
  expect(notices).toEqual([]);
});

test('a path that aborts rustdoc costs no other, and is not tried again', async () => {
  const rustdoc = fakeRustdoc(
    newFile(),
    'fake',
    'if (source.includes("is_null")) process.exit(1);',
  );
  const cache = openCache(folder(), 'build');
  const texts = ['Vec', 'u8', 'pointer::is_null', 'Box', 'str'];
  const urls = [
    'fake/Vec.html',
    'fake/u8.html',
    'std/primitive.pointer.html#method.is_null',
    'fake/Box.html',
    'fake/str.html',
  ];
  const run = async () =>
    [...(await using(rustdoc.file, { cache }).resolver.resolve(texts)).values()].map(urlOf);
  expect(await run()).toEqual(urls);
  const count = rustdoc.runs().length;
  expect(await run()).toEqual(urls);
  expect(rustdoc.runs()).toHaveLength(count);
});

test("a path that only the index has is the toolchain's to refuse", async () => {
  const rustdoc = fakeRustdoc(newFile());
  fs.writeFileSync(rustdoc.file, fs.readFileSync(rustdoc.file, 'utf8').replace('(q\\d+)', '(q0)'));
  expect(await using(rustdoc.file).one('Vec')).toMatchObject({
    kind: 'unknown',
    message: expect.stringContaining('SPEC_STD=index'),
  });
});

test('in auto mode, the index answers what an older release does not know', async () => {
  const rustdoc = fakeRustdoc(newFile());
  const script = fs.readFileSync(rustdoc.file, 'utf8').replace('(q\\d+)', '(q0)');
  fs.writeFileSync(rustdoc.file, script.replaceAll(FAKE_BASE, 'https://doc.rust-lang.org/1.60.0/'));
  const { one, notices } = using(rustdoc.file);
  expect(await one('Vec')).toMatchObject({ kind: 'found', url: VEC });
  expect(await one('Nonesuch')).toMatchObject({ kind: 'unknown' });
  expect(notices).toEqual([expect.stringContaining('too old for `Vec`')]);
  expect(await using(rustdoc.file, { mode: 'rustdoc' }).one('Vec')).toMatchObject({
    kind: 'unknown',
  });
});

describe('runs of rustdoc', () => {
  const twice = async (mode: StdSettings['mode']) => {
    const rustdoc = fakeRustdoc(newFile());
    const directory = folder();
    const again = () => using(rustdoc.file, { mode, cache: openCache(directory, 'build') });
    const texts = ['Vec', '`Vec<T>`', 'u8', 'keyword@match'];
    expect(await again().resolver.resolve(texts)).toEqual(await again().resolver.resolve(texts));
    return { rustdoc, directory, again };
  };

  test.each([
    ['index', 0, 0],
    ['auto', 1, 1],
    ['rustdoc', 2, 0],
  ] as const)(
    'two builds in %s mode take %i, and %i cache entries',
    async (mode, runs, entries) => {
      const { rustdoc, directory } = await twice(mode);
      expect(rustdoc.runs()).toHaveLength(runs);
      expect(fs.readdirSync(directory).filter((name) => name.endsWith('.spec-cache'))).toHaveLength(
        entries,
      );
    },
  );

  test('ask only for new paths, until the toolchain changes', async () => {
    const { rustdoc, again } = await twice('auto');
    await again().resolver.resolve(['Vec', 'Box']);
    expect(rustdoc.runs()[1]!.source).toContain('(Box)');
    expect(rustdoc.runs()[1]!.source).not.toContain('Vec');
    await again().resolver.resolve(['u8', 'Box']);
    expect(rustdoc.runs()).toHaveLength(2);
    fakeRustdoc(rustdoc.file, 'updated');
    expect(urlOf(await again().one('Vec'))).toBe('updated/Vec.html');
  });
});
