import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { commitAll, folder, PROJECT, read, specLint, writeFiles } from '../support/tools.js';
import { book, doctest, fenced, hasRust } from './support.js';

const WRONG = 'let x: u8 = "";';

test('no other command holds the code that runs examples', () => {
  const holders = [...fs.readdirSync(path.join(PROJECT, 'dist/bundles')), '../index.js'].filter(
    (name) => read(PROJECT, `dist/bundles/${name}`).includes('--output-format=doctest'),
  );
  expect(holders).toEqual(['doctest-only.cjs']);
});

test('a path named doctest is linted, unless another argument follows', () => {
  const cwd = folder({ 'doctest/a.md': '# A\n\nThe the cat.\n' });
  expect(specLint(['doctest'], { cwd }).stdout).toContain('word-doubled');
  expect(specLint(['doctest', '--timeout=0'], { cwd }).stderr).toContain('--timeout takes');
});

test.each([
  [[], { PATH: '', RUSTDOC: '' }, 'cannot be tested, since rustdoc is not on PATH. Install Rust'],
  [['--timeout', 'soon'], {}, '--timeout takes a number of seconds above 0, not `soon`.'],
  [['-L', 'absent'], {}, '`absent` is not a folder'],
  [['-L', 'book.toml/deps'], {}, '`book.toml/deps` is not a folder'],
  [['--only', 'tab'], {}, '`tab` does not test examples. Run `spec-lint --only tab`.'],
  [['--preset', 'mine'], {}, '--preset must be one of'],
  [['absent.md'], {}, 'absent.md does not exist'],
])('%j with %j gives one line and status 2', (args, env, message) => {
  const cwd = book(fenced('rust', ''));
  const { status, stdout, stderr } = specLint(['doctest', ...args], { cwd, env });
  expect([status, stdout, stderr.split('\n').length]).toEqual([2, '', 2]);
  expect(stderr).toContain(message);
});

describe.runIf(hasRust())('with rustc', () => {
  test('--preset and --only choose the lints', () => {
    const root = book(fenced('rust', WRONG) + fenced('rust,compile_fail', WRONG));
    const rules = (...args: string[]) => doctest(root, args).findings.map(({ rule }) => rule);
    expect(rules()).toEqual(['example-failed', 'example-error-code']);
    expect(rules('--preset', 'correctness')).toEqual(['example-failed']);
    expect(rules('--preset=spec', '--only=example-error-code')).toEqual(['example-error-code']);
  });

  test('a failure points to the text that the author wrote', () => {
    const root = book({
      'a.md': [
        fenced('rust', '#![allow(dead_code)]\n  # let é = "😀"; let x: u8 = hidden;'),
        '> - ```rust\r\n>   let a = 1;\r\n>   let x = quoted;\r\n>   ```\r\n\n',
        '<!-- -->\n\n    let a = 1;\n    let x = indented;\n\n',
        fenced('rust', '# #![moved]\nlet a = 1;'),
        fenced('rust', 'let a = 1;\nlet syntax = 1 + ;'),
        fenced('rust', '{{#rustdoc_include part.rs:shown}}'),
        '{{#playground play.rs}}\n',
      ].join(''),
      'part.rs': 'let a = outside;\n// ANCHOR: shown\nlet b = inside;\n// ANCHOR_END: shown\n',
      'play.rs': 'fn main() {\n\tlet 猫 = 1; assert_eq!(猫, 2);\n}\n',
    });
    const { findings, examples, status } = doctest(root);
    const marked = findings.map(({ file, line, column, endColumn }) => {
      const text = read(root, file).split('\n')[line - 1]!;
      return `${file}:${line} ${text.slice(column - 1, endColumn - 1)}`;
    });
    expect(marked).toEqual([
      'src/a.md:3 hidden',
      'src/a.md:8 quoted',
      'src/a.md:14 indented',
      'src/a.md:17 moved',
      'src/a.md:23 ;',
      'src/part.rs:1 outside',
      'src/part.rs:3 inside',
      'src/play.rs:2 assert_eq!',
    ]);
    expect(findings[0]!.message).toContain('error[E0425]: cannot find value `hidden`');
    expect(findings.at(-1)!.message).toBe(
      'This example panics. It says: assertion `left == right` failed; left: 1; right: 2',
    );
    expect(examples.map(({ line }) => line)).toEqual([1, 6, 13, 16, 21, 26, 30]);
    expect(status).toBe(1);
  });

  test('no word in an example makes rustdoc add a crate to it', () => {
    const root = book(fenced('rust,no_run', 'let (book, std, rust_out, block0) = (1, 2, 3, 4);'));
    expect(doctest(root).verdicts).toEqual(['passed']);
  });

  test('a panic that was caught is not blamed, and a message loses its colours', () => {
    const code = 'let _ = std::panic::catch_unwind(|| panic!());\neprintln!("\\x1b[31mred");';
    const { found, findings } = doctest(book(fenced('rust', `${code}\nstd::process::exit(3);`)));
    expect(found).toEqual(['example-failed src/a.md:1:1']);
    expect(findings[0]!.message).toMatch(/^This example ends with status 3\..*; red$/);
  });

  test('only what has changed is run again', () => {
    const log = folder();
    const logging = (word: string) =>
      fenced(
        'rust',
        `std::fs::write(std::path::Path::new(r"${log}").join("${word}"), "").unwrap();`,
      );
    const ran = () => fs.readdirSync(log).map((name) => (fs.rmSync(path.join(log, name)), name));
    const root = book(logging('one') + logging('two'));
    expect([doctest(root).status, ran()]).toEqual([0, ['one', 'two']]);
    writeFiles(root, { 'src/a.md': `Moved.\n\n${logging('one')}${logging('three')}` });
    expect([doctest(root).verdicts, ran()]).toEqual([['passed', 'passed'], ['three']]);
  });

  test('the edition of the book decides, also after a run with another', () => {
    const text = fenced('rust,no_run', 'let async = 1;');
    const verdicts = ['2015', '2018'].flatMap(
      (edition) => doctest(book(text, { edition })).verdicts,
    );
    expect(verdicts).toEqual(['passed', 'failed']);
  });

  test('paths and --since choose the examples', () => {
    const root = book({
      'a.md': fenced('rust', WRONG),
      'b.md': fenced('rust', WRONG) + fenced('rust', '{{#include part.rs}}'),
      'part.rs': WRONG,
    });
    writeFiles(root, { 'src/unlisted.md': fenced('rust', WRONG) });
    const tested = (...args: string[]) =>
      doctest(root, args).examples.map(({ file, line }) => `${file}:${line}`);
    expect(tested('src/a.md')).toEqual(['src/a.md:1']);
    expect(tested('src/part.rs')).toEqual(['src/b.md:5']);
    expect(doctest(root, ['src/unlisted.md']).stderr).toContain('is not in SUMMARY.md');
    commitAll(root);
    writeFiles(root, { 'src/part.rs': `${WRONG} // Edited.` });
    expect(tested('--since', 'HEAD')).toEqual(['src/b.md:5']);
    writeFiles(root, { 'book.toml': '[rust]\nedition = "2018"\n' });
    expect(tested('--since', 'HEAD')).toHaveLength(3);
  });

  test('the formats are those of the linter', () => {
    const cwd = book(fenced('rust', WRONG) + fenced('rust,compile_fail', WRONG));
    const output = (...args: string[]) => specLint(['doctest', ...args], { cwd }).stdout;
    expect(output()).toMatch(
      /^src\/a.md:2:13: error\[example-failed\][^]*`spec-lint doctest --fix` can fix 1.\n2 examples with rustc \S+: 1 passed, 1 failed, 0 ignored.\n$/,
    );
    expect(output('--format=github', '-q')).toMatch(/^::error file=src\/a.md,line=2,.*\n$/);
    expect(JSON.parse(output('--format=sarif')).runs[0].results).toHaveLength(2);
  });

  test('what would hide examples is reported', () => {
    const root = book({ 'a.md': '{{#include absent.md}}\n', 'b.md': Buffer.from([0x41, 0xff]) });
    expect(doctest(root).findings.map(({ rule }) => rule)).toEqual([
      'include-broken',
      'file-unreadable',
    ]);
    writeFiles(root, { 'book.toml': '[rust]\nedition = 2021\n' });
    expect(specLint(['doctest'], { cwd: root }).stderr).toContain('book.toml:2: `rust.edition`');
  });
});
