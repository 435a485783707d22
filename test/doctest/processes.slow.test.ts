import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { folder, POSIX, read, run, SPEC_LINT, specLint, writeFiles } from '../support/tools.js';
import { book, doctest, fenced, hasRust } from './support.js';

/** Starts a child that would outlive it, writes both ids to a file, leaves files behind, and hangs. */
const hanging = (ids: string) => `
let child = std::process::Command::new("sleep").arg("600").spawn().unwrap();
std::fs::write("left", "").unwrap();
std::fs::write(std::env::temp_dir().join("left too"), "").unwrap();
std::fs::write(r"${ids}.new", format!("{} {}", std::process::id(), child.id())).unwrap();
std::fs::rename(r"${ids}.new", r"${ids}").unwrap();
loop { std::thread::park(); }`;

/** A process that has ended, but that nobody has waited for yet, does not count. */
const alive = (ids: string) =>
  read(ids, '')
    .split(' ')
    .filter((id) => /^\s*[^Z\s]/.test(run('ps', ['-o', 'stat=', '-p', id]).stdout));

describe.runIf(hasRust() && POSIX)('an example', () => {
  test('that hangs is stopped, and leaves no process or file', async () => {
    const [TMPDIR, ids] = [folder(), path.join(folder(), 'ids')];
    const root = book(
      fenced('rust', hanging(ids)) +
        fenced('rust,should_panic', 'loop { std::thread::park(); }') +
        fenced('rust', ''),
    );
    const { verdicts, findings } = doctest(root, ['--timeout=2'], { TMPDIR, SPEC_CACHE: '0' });
    expect(verdicts).toEqual(['failed', 'failed', 'passed']);
    expect(findings[0]!.message).toContain('stopped after 2 s');
    await expect.poll(() => alive(ids)).toEqual([]);
    expect([fs.readdirSync(TMPDIR), fs.readdirSync(root)]).toEqual([[], ['book.toml', 'src']]);
  });

  test('is ended with us on an interrupt', async () => {
    const [TMPDIR, ids] = [folder(), path.join(folder(), 'ids')];
    const child = spawn(process.execPath, [SPEC_LINT, 'doctest'], {
      cwd: book(fenced('rust', hanging(ids))),
      env: { ...process.env, TMPDIR, SPEC_CACHE: '0' },
    });
    await expect.poll(() => fs.existsSync(ids), { timeout: 60_000 }).toBe(true);
    expect(alive(ids)).toHaveLength(2);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    await expect.poll(() => alive(ids)).toEqual([]);
    expect(fs.readdirSync(TMPDIR)).toEqual([]);
  });

  test('that floods its output is cut short, and one that only says much is not', () => {
    const line = 'let line = "x".repeat(1 << 20);';
    const text = [
      `${line} loop { println!("{line}"); }`,
      `${line} for _ in 0..40 { eprintln!("{line}"); }`,
      `${line} for _ in 0..40 { eprintln!("{line}"); } panic!("{line}");`,
    ].map((code) => fenced('rust', code));
    const { verdicts, findings } = doctest(book(text.join('')), ['--timeout=100']);
    expect(verdicts).toEqual(['failed', 'passed', 'failed']);
    expect(findings[0]!.message).toContain('after it printed 256 MiB');
    expect(findings[1]!.message).toMatch(/^This example panics. It says: x{600}…$/);
  });

  test('that failed when it ran is run again', () => {
    const data = folder();
    const root = book(fenced('rust', `std::fs::read(r"${data}/needed").unwrap();`));
    expect(doctest(root).verdicts).toEqual(['failed']);
    writeFiles(data, { needed: '' });
    expect(doctest(root).verdicts).toEqual(['passed']);
  });

  test('takes a while, and --fix does not overwrite what was saved meanwhile', () => {
    const cwd = book('');
    const saving = `std::fs::write(r"${cwd}/src/a.md", "Saved.").unwrap();`;
    writeFiles(cwd, { 'src/a.md': fenced('rust', saving) + fenced('compile_fail', '1 + true;') });
    const { status, stderr } = specLint(['doctest', '--fix'], { cwd });
    expect([status, read(cwd, 'src/a.md')]).toEqual([2, 'Saved.']);
    expect(stderr).toContain('src/a.md changed while the examples were tested');
  });

  test('finds a crate with -L, and is tested again when that changes', () => {
    const cwd = folder();
    const build = (lives: number) => {
      writeFiles(cwd, { 'cat.rs': `pub const LIVES: u8 = ${lives};` });
      expect(run('rustc', ['cat.rs', '--crate-type=lib'], { cwd }).status).toBe(0);
    };
    const root = book(fenced('rust', 'extern crate cat;\nassert_eq!(cat::LIVES, 9);'));
    build(9);
    expect(doctest(root).verdicts).toEqual(['failed']);
    expect(doctest(root, ['-L', path.relative(root, cwd)]).verdicts).toEqual(['passed']);
    build(8);
    expect(doctest(root, ['-L', cwd]).verdicts).toEqual(['failed']);
  });

  test('has its error code checked, and gets no unstable feature, on a stable toolchain', () => {
    const root = book(
      fenced('rust,compile_fail,E0499', 'let x: u8 = "";') + fenced('rust', '#![feature(test)]'),
    );
    // This value makes a nightly compiler act as a stable one.
    expect(doctest(root, [], { RUSTC_BOOTSTRAP: '-1' }).verdicts).toEqual(['failed', 'failed']);
    expect(doctest(root, [], { RUSTC_BOOTSTRAP: '1' }).verdicts).toEqual(['failed', 'passed']);
  });
});
