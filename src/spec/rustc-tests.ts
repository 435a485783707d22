// Finds the tests that cite rules: those of rust-lang/rust, and any other folder of tests.
import fs from 'node:fs';
import path from 'node:path';
import { append, compareText } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { didYouMean } from '../base/suggest.js';
import type { Config } from '../book/config/config.js';
import { diskStore } from '../book/disk.js';
import { relativePosix } from '../book/paths.js';
import { type SourceFile, sourceFile } from '../book/source.js';
import type { FileStore } from '../book/store.js';
import { citedIn, citingFilesIn } from '../book/test-files.js';

export interface RustcTest {
  /** From the root of the checkout or the book, with forward slashes. */
  path: string;
  line: number;
  /** Empty where it is not known. */
  url: string;
}

/** The tests that cite each rule id, sorted by path. */
export type RustcTests = ReadonlyMap<string, RustcTest[]>;

const CITATION = '//@ reference:';
/** Only a checkout of rust-lang/rust has this file. */
const CHANNEL = 'src/ci/channel';

function noCheckout(root: string, missing: string): InputError {
  return new InputError(
    `SPEC_RUST_ROOT is ${root}, which has no ${missing}. Point it at a checkout of rust-lang/rust or at a folder of tests that cite rules, or unset it.`,
  );
}

function gitRef(root: string): string {
  const read = (file: string): string => {
    try {
      return fs.readFileSync(path.join(root, file), 'utf8').trim();
    } catch {
      throw noCheckout(root, file);
    }
  };
  const channel = read(CHANNEL);
  return channel === 'stable' ? read('src/version') : channel === 'beta' ? 'beta' : 'main';
}

function* rustFiles(root: string, folder: string): Generator<string> {
  for (const entry of fs.readdirSync(`${root}/${folder}`, { withFileTypes: true })) {
    if (entry.isDirectory()) yield* rustFiles(root, `${folder}/${entry.name}`);
    else if (entry.isFile() && entry.name.endsWith('.rs')) yield `${folder}/${entry.name}`;
  }
}

/** Few of the many files cite a rule, so each is searched as bytes in one shared buffer. */
function readIfCiting(file: string, buffer: Buffer): string | undefined {
  const descriptor = fs.openSync(file, 'r');
  try {
    const length = fs.readSync(descriptor, buffer, 0, buffer.length, 0);
    const bytes = length < buffer.length ? buffer.subarray(0, length) : fs.readFileSync(file);
    return bytes.includes(CITATION) ? bytes.toString() : undefined;
  } finally {
    fs.closeSync(descriptor);
  }
}

function urlPath(file: string): string {
  return file.split('/').map(encodeURIComponent).join('/');
}

/** `template` is the address of a file, with `{path}` for its path. */
function testsIn(files: readonly SourceFile[], template: string): Map<string, RustcTest[]> {
  const tests = new Map<string, RustcTest[]>();
  for (const file of files) {
    const url = template.replaceAll('{path}', urlPath(file.path));
    for (const [id, { start }] of citedIn(file))
      if (tests.get(id)?.at(-1)?.path !== file.path)
        append(tests, id, { path: file.path, line: file.position(start).line, url });
  }
  return tests;
}

/** The tests in a book's `test-folders`, followed by those from outside the book. */
export function withOwnTests(
  outside: RustcTests,
  { store, config }: { store: FileStore; config: Config },
): RustcTests {
  const tests = testsIn(
    citingFilesIn(store, config.options['test-folders']),
    config.options['test-url'],
  );
  for (const [id, citing] of outside) tests.set(id, [...(tests.get(id) ?? []), ...citing]);
  return tests;
}

/** `root` is a checkout of rust-lang/rust, or any other folder with tests below it. */
export function scanRustcTests(root: string): RustcTests {
  if (!fs.existsSync(path.join(root, CHANNEL))) {
    const tests = testsIn(citingFilesIn(diskStore(root), ['.']), '');
    if (tests.size > 0) return tests;
  }
  if (!fs.statSync(path.join(root, 'tests'), { throwIfNoEntry: false })?.isDirectory())
    throw noCheckout(root, 'tests folder');
  const base = `https://github.com/rust-lang/rust/blob/${encodeURIComponent(gitRef(root))}`;
  const tests = new Map<string, RustcTest[]>();
  const buffer = Buffer.allocUnsafe(256 * 1024);
  for (const file of rustFiles(root, 'tests')) {
    const lines = readIfCiting(`${root}/${file}`, buffer)
      ?.replace(/^\uFEFF/, '')
      .split('\n');
    lines?.forEach((text, index) => {
      const id = text.startsWith(CITATION) ? text.slice(CITATION.length).trim() : '';
      if (id === '' || tests.get(id)?.at(-1)?.path === file) return;
      append(tests, id, {
        path: file,
        line: index + 1,
        url: `${base}/${urlPath(file)}`,
      });
    });
  }
  for (const list of tests.values()) list.sort((a, b) => compareText(a.path, b.path));
  return tests;
}

/** The files of the tests that cite a rule, named from the root of a book. */
export function citingFiles(root: string, bookRoot: string): SourceFile[] {
  const names = new Set([...scanRustcTests(root).values()].flat().map((test) => test.path));
  return Array.from(names, (name) => path.join(root, name)).map((file) =>
    sourceFile(relativePosix(bookRoot, file), fs.readFileSync(file, 'utf8')),
  );
}

/** Citations to tidy up. They are no fault of the book, and so never fail its build. */
export function citationNotices(tests: RustcTests, ruleIds: readonly string[]): string[] {
  if (tests.size === 0) return [];
  const known = new Set(ruleIds);
  const prefixes = new Set(
    ruleIds.flatMap((id) => Array.from(id.matchAll(/\./g), ({ index }) => id.slice(0, index))),
  );
  return [...tests].flatMap(([id, citing]) => {
    if (known.has(id) && !prefixes.has(id)) return [];
    const fault = prefixes.has(id)
      ? 'has more specific rules below it. Cite one of those.'
      : `is not a rule of this book.${didYouMean(id, known)}`;
    return citing.map((test) => `${test.path}:${test.line} cites \`${id}\`, which ${fault}`);
  });
}
