// Holds the verdicts of `doctest` against those of the real `mdbook test`.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { groupBy } from '../../src/base/collections.js';
import { hasMdbook, MDBOOK } from '../support/mdbook.js';
import { type Random, random } from '../support/random.js';
import { hasCorpus, run, SHARED } from '../support/tools.js';
import { book, doctest, fenced, hasRust } from './support.js';

/** With this, a stable rustdoc checks error codes as we do. */
const env = { RUSTC_BOOTSTRAP: '1', RUST_BACKTRACE: '0' };
/** mdBook shows the verdicts only of a chapter that fails. rustdoc compiles this block apart from the others. */
const FAILS = fenced('rust,compile_fail', '');
const VERDICTS: Record<string, string> = { ok: 'passed', FAILED: 'failed', ignored: 'ignored' };

function expectSameVerdicts(chapters: string[], edition: string) {
  const files = chapters.map((text, index) => [`c${index}.md`, text + FAILS]);
  const cwd = book(Object.fromEntries(files), { edition });
  const { stderr } = run(MDBOOK!, ['test'], { cwd, env });
  const theirs = Array.from(
    stderr.matchAll(/^test (\S+) - .*\(line (\d+)\).* \.\.\. (\w+)/gm),
    ([, file, line, verdict]) => `src/${file}:${line} ${VERDICTS[verdict!]}`,
  );
  const ours = doctest(cwd, [], env).examples.map((e) => `${e.file}:${e.line} ${e.verdict}`);
  expect(theirs.length).toBeGreaterThan(chapters.length);
  expect(ours.sort()).toEqual(theirs.sort());
  return ours;
}

const DIALECT = [
  fenced('', 'let book = 1;'),
  '    let indented: u8 = "";\n\n',
  fenced('Rust', 'not rust'),
  fenced('rust,editable,ignore', 'not a test'),
  fenced('rust,ignore-no-such-target', 'panic!();'),
  fenced('rust ignore (a reason)', 'panic!();'),
  fenced('rust', '# let n = 1;\n#\nlet s = "\n## x";\nassert_eq!((n, s), (1, "\\n# x"));'),
  fenced('rust', '#![no_std]\nextern crate std;\nfn main() {}'),
  fenced('rust', 'let n: u8 = "1".parse()?;\n# Ok::<(), std::num::ParseIntError>(())'),
  fenced('rust', 'let n: u8 = "x".parse()?;\n# Ok::<(), std::num::ParseIntError>(())'),
  fenced('rust', 'fn main() -> std::process::ExitCode { 3.into() }'),
  fenced('rust,edition2015', 'let async = 1;'),
  fenced('rust,should_panic', 'std::process::exit(3);'),
  fenced('rust,should_panic', 'let x: u8 = "";'),
  fenced('rust,should_panic,no_run', ''),
  fenced('rust,no_run', 'unsafe extern "C" { fn absent(); }\nunsafe { absent() }'),
  fenced('rust,compile_fail', 'fn f<T>() { const { panic!() } }\nf::<u8>();'),
  fenced('rust,compile_fail,E0308,E0425', 'let x: u8 = "";'),
  fenced('rust,test_harness', '#[test]\nfn fails() { panic!() }'),
];

/** Each would get another verdict in a module, or beside the others. */
const NEIGHBOURS = [
  '#[unsafe(no_mangle)]\nextern "C" fn shared() {}',
  'unsafe extern "C" { fn shared(); }\nunsafe { shared() }',
  '#[macro_export]\nmacro_rules! exported { () => {} }\nfn main() {}',
  'use crate::exported;\nfn main() { exported!(); }',
  'fn f() {}\nfn main() { crate::f() }',
  'use super::*;\nfn main() {}',
  'assert_eq!(module_path!(), "rust_out");',
  'assert_eq!(std::env::args().count(), 1);',
  '#![deny(missing_docs)]\npub fn main() {}',
  'extern "C" fn main() {}',
  "fn main<'a>() {}",
  'std::process::exit(0);',
  'extern crate alloc as core;\nmod m { pub use core::mem; }\nfn main() {}',
].map((code) => fenced('rust', code));

interface Snippet {
  info: string;
  lines: string[];
}

const marked =
  (attribute: string) =>
  ({ info, lines }: Snippet) => ({ info: `${info},${attribute}`, lines });
const MUTATIONS: ((snippet: Snippet, r: Random) => Snippet)[] = [
  ...['compile_fail', 'should_panic', 'no_run', 'compile_fail,E0308'].map(marked),
  (snippet, r) => marked(`edition${r.pick([2015, 2018, 2021, 2024])}`)(snippet),
  ({ info, lines }) => ({ info: info.replace(/[, ]+(?!edition)\w+/g, ''), lines }),
  ({ info, lines }) => ({ info, lines: lines.filter((line) => !/^#(?: |$)/.test(line)) }),
  ({ info, lines }, r) => ({ info, lines: lines.toSpliced(r.between(0, lines.length - 1), 1) }),
  ({ info, lines }, r) => {
    const line = r.pick(['panic!();', '# let _: u8 = "";', 'use super::*;', '#![deny(warnings)]']);
    return { info, lines: lines.toSpliced(r.pick([0, r.between(0, lines.length)]), 0, line) };
  },
  ({ info, lines }, r) => {
    const at = r.between(0, lines.length - 1);
    return { info, lines: lines.with(at, lines[at]!.replace(/\bmut |&|\d+|;/, '')) };
  },
];

/** Examples are left out if a mutation could run what was not meant to be run, or make them endless. */
function snippetsOf(root: string): Snippet[] {
  const src = path.join(root, 'src');
  return fs
    .readdirSync(src, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .sort()
    .flatMap((name) => [
      ...fs.readFileSync(path.join(src, name), 'utf8').matchAll(/^```(rust.*)\n([^]+?)\n```$/gm),
    ])
    .filter(([, info, code]) => !/ignore|no_run/.test(info!) && !/\b(?:loop|while)\b/.test(code!))
    .map(([, info, code]) => ({
      info: info!.replace(/, ?(?:editable|mdbook-runnable)/g, ''),
      lines: code!.split('\n'),
    }));
}

describe.runIf(hasRust() && hasMdbook())('the verdicts are those of `mdbook test`', () => {
  test('for attributes, hidden lines and the implied main', () => {
    expectSameVerdicts([DIALECT.join('')], '2021');
  });

  test('for examples that a batch could get wrong', () => {
    expectSameVerdicts([NEIGHBOURS.join('')], '2021');
  });

  test('for the names at the root of a crate of edition 2015', () => {
    const items = ['use std;', 'use std::{self, io};', 'extern crate std;', 'mod std {}', 'use *;'];
    const examples = items.map((item) => fenced('rust', `${item}\nfn main() {}`));
    expectSameVerdicts([examples.join('')], '2015');
  });

  test('for `super`, which passes only if rustdoc can merge the examples of its chapter', () => {
    const leaving = fenced('rust,should_panic', 'use super::*;\npanic!();');
    const neighbours = ['let fine = 1;', 'fn f() {}\nfn main() { crate::f() }'];
    const chapters = neighbours.map((code) => leaving + fenced('rust', code));
    expect(expectSameVerdicts(chapters, '2024')).toEqual(
      expect.arrayContaining(['src/c0.md:1 passed', 'src/c1.md:1 failed']),
    );
  });

  // FUZZ_EXAMPLES sets the count, FUZZ_SEED the seed, and FUZZ_BOOKS the folders to take examples from.
  test.runIf(hasCorpus())('for mutations of real examples', { timeout: 1_800_000 }, () => {
    const { FUZZ_EXAMPLES = 24, FUZZ_SEED = 1, FUZZ_BOOKS } = process.env;
    const books = FUZZ_BOOKS?.split(path.delimiter) ?? [path.join(SHARED, 'corpus/reference')];
    const sources = books.map(snippetsOf);
    const r = random(Number(FUZZ_SEED));
    const mutant = () => {
      const { info, lines } = r.pick(MUTATIONS)(r.pick(r.pick(sources)), r);
      return fenced(info, lines.join('\n'));
    };
    const mutants = Array.from({ length: Number(FUZZ_EXAMPLES) }, mutant);
    const groups = groupBy(mutants.entries(), ([at]) => at >> 2);
    const chapters = Array.from(groups.values(), (group) => group.map(([, text]) => text).join(''));
    const ours = expectSameVerdicts(chapters, '2024');
    expect(ours).toHaveLength(mutants.length + chapters.length);
    expect(ours.filter((line) => line.endsWith('failed')).length).toBeGreaterThan(chapters.length);
  });
});
