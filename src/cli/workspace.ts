import fs from 'node:fs';
import path from 'node:path';
import { LINTS } from '../../lint-rules/index.js';
import { memoize } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import type { Config } from '../book/config.js';
import { confinedDiskStore } from '../book/disk.js';
import { configFromStore } from '../book/from-store.js';
import { type BookLocation, locateBooks } from '../book/locate.js';
import { displayPath } from '../book/paths.js';
import type { FileStore } from '../book/store.js';
import type { LintSetup } from '../lint/runner.js';
import { siblingChecker } from '../lint/siblings.js';
import { type Installation, openServices } from './environment.js';

/** A book on disk, and all that is needed to read and lint it. */
export interface Workspace {
  root: string;
  store: FileStore;
  config: Config;
  setup: LintSetup;
  /** A file of the book as the user would name it. */
  nameOf(file: string): string;
}

export function existingPath(typed: string): string {
  const target = path.resolve(typed);
  if (!fs.lstatSync(target, { throwIfNoEntry: false }))
    throw new InputError(`${typed} does not exist. Name a book, a folder or a Markdown file.`);
  return target;
}

/** For the commands that work on exactly one book. */
export function locateOneBook(typed: string): BookLocation {
  const [book, ...others] = locateBooks(existingPath(typed));
  if (book && others.length === 0) return book;
  const names = [book, ...others].map((each) => path.relative('.', each?.root ?? '.'));
  throw new InputError(
    `There are several books here: ${names.join(', ')}. Name the folder of one.`,
  );
}

export function lintSetup(
  installation: Installation,
  root: string,
  config: Config,
  docsRoot = process.env.SPEC_DOCS_ROOT,
): LintSetup {
  const checkSibling = docsRoot ? siblingChecker(path.resolve(docsRoot)) : undefined;
  return { ...openServices('spec-lint', installation, root, config), lints: LINTS, checkSibling };
}

export function openWorkspace(
  installation: Installation,
  { root, bareSrc }: BookLocation,
  docsRoot?: string,
): Workspace {
  const store = confinedDiskStore(root);
  const config = configFromStore(store, bareSrc);
  const cwd = process.cwd();
  return {
    root,
    store,
    config,
    setup: lintSetup(installation, root, config, docsRoot),
    nameOf: memoize((file: string) => displayPath(cwd, root, file)),
  };
}
