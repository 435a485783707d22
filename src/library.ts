// The library's way to a book. It starts no process and writes no file, so std links come from the index.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { LINTS } from '../lint-rules/index.js';
import { lazy } from './base/collections.js';
import { InputError } from './base/errors.js';
import type { Engine } from './engine/engine.js';
import { openLanguage } from './grammar-runner/language.js';
import type { Finding, Lint } from './lint/lint.js';
import { type LintResult, show } from './lint/output/format.js';
import { withPlugins } from './lint/plugins.js';
import { type Named, namedUrl } from './spec/names.js';
import { checkedFindings } from './workspace/fix.js';
import { type LintTester, testerOf } from './workspace/lint-tester.js';
import type { Settings } from './workspace/settings.js';
import { onDisk } from './workspace/sources.js';
import { openWorkspace, type Workspace } from './workspace/workspace.js';

/** A rule or production. `url` starts at the root of the site, and `file` at the root of the book. */
export interface Definition {
  id: string;
  url: string;
  file: string;
  line: number;
}

export interface LoadedBook {
  rules: Definition[];
  productions: Definition[];
  /** What `spec-lint` finds, with files named from the root of the book. */
  lint(): LintResult[];
  /** Runs the book's grammar, with its bindings. */
  engine(variant?: string): Engine;
}

/** A book that stays open. An update redoes only what depends on that file. */
export interface BookWorkspace {
  /** Makes a file, named from the root of the book, say `text`. With `undefined` it is read from the disk again. */
  update(path: string, text: string | undefined): void;
  /** What `spec-lint` finds now, with files named from the root of the book. */
  findings(): Promise<LintResult[]>;
  close(): Promise<void>;
}

function dataDirectory(): string {
  return fileURLToPath(new URL('../data', import.meta.url));
}

export interface BookOptions {
  /** Lints of your own, to run after ours. */
  lints?: readonly Lint[];
}

function settingsWith(lints: readonly Lint[]): Settings {
  return {
    lints,
    dataDirectory: dataDirectory(),
    env: {},
    notice: () => undefined,
    stdMode: 'index',
  };
}

function open(root: string, strict: boolean, { lints = [] }: BookOptions): Workspace {
  const bookRoot = path.resolve(root);
  if (!fs.existsSync(path.join(bookRoot, 'book.toml')))
    throw new InputError(`There is no book.toml in ${root}. Name the root of a book.`);
  const settings = settingsWith(withPlugins(LINTS, lints, 'The option `lints`'));
  return openWorkspace(onDisk({ root: bookRoot, bareSrc: 'src' }), { ...settings, strict });
}

function resultsOf(findings: readonly Finding[]): LintResult[] {
  return findings.map((finding) => show(finding, String).result);
}

function definitionOf(named: Named): Definition {
  const { file, start } = named.page.place(named);
  return { id: named.id, url: namedUrl(named), file: file.path, line: file.position(start).line };
}

/** Reads the book whose `book.toml` is in `root`. Rejects with an `InputError` when it cannot be read. */
export async function loadBook(root: string, options: BookOptions = {}): Promise<LoadedBook> {
  const snapshot = open(root, true, options).snapshot();
  const spec = await snapshot.spec();
  const findings = await checkedFindings(snapshot);
  const language = lazy(() =>
    openLanguage(spec, { store: snapshot.store, dataDirectory: dataDirectory() }),
  );
  return {
    engine: (variant) => language().engine(variant),
    rules: Array.from(spec.rules.values(), definitionOf),
    productions: Array.from(spec.productions.values(), definitionOf),
    lint: () => resultsOf(findings),
  };
}

function bookWorkspace(root: string, options: BookOptions): BookWorkspace {
  let workspace: Workspace | undefined = open(root, false, options);
  const opened = (): Workspace => {
    if (workspace) return workspace;
    throw new InputError(`The workspace of ${root} is closed. Open it again with \`openBook\`.`);
  };
  return {
    update: (file, text) => opened().update(file, text),
    findings: async () => resultsOf(await checkedFindings(opened().snapshot())),
    close() {
      workspace?.close();
      workspace = undefined;
      return Promise.resolve();
    },
  };
}

/** Opens the book whose `book.toml` is in `root`. A fault in that file is a finding. */
export function openBook(root: string, options: BookOptions = {}): Promise<BookWorkspace> {
  return new Promise((resolve) => resolve(bookWorkspace(root, options)));
}

/** Runs one lint on books in memory. */
export function lintTester(lint: Lint): LintTester {
  const lints = LINTS.includes(lint) ? LINTS : withPlugins(LINTS, lint, 'The tester');
  return testerOf(lint, settingsWith(lints));
}
