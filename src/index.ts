import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { LINTS } from '../lint-rules/index.js';
import { NO_CACHE } from './base/cache.js';
import { InputError } from './base/errors.js';
import { confinedDiskStore } from './book/disk.js';
import { bookFromStore, configFromStore } from './book/from-store.js';
import { type LintResult, show } from './lint/format.js';
import { createLinter } from './lint/runner.js';
import type { Named } from './spec/names.js';
import { loadSpec } from './spec/spec.js';
import { namedUrl } from './spec/urls.js';
import { createStdResolver } from './std/resolver.js';

export { InputError };
export type { Expression, Grammar, GrammarError, Production } from './grammar/ast.js';
export { parseGrammar } from './grammar/parse.js';
export { DIAGRAM_CSS, type DiagramOptions, drawDiagram } from './grammar/railroad/index.js';
export { remarkSpec } from './markdown/remark-spec.js';
export type { RuleMarker } from './markdown/rule-marker.js';
export type { LintResult };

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
}

/**
 * Reads the book whose `book.toml` is in `root`. It starts no process and writes no file: standard
 * library links come from the index. Rejects with an `InputError` when the book cannot be read.
 */
export async function loadBook(root: string): Promise<LoadedBook> {
  const bookRoot = path.resolve(root);
  if (!fs.existsSync(path.join(bookRoot, 'book.toml')))
    throw new InputError(`There is no book.toml in ${root}. Name the root of a book.`);
  const store = confinedDiskStore(bookRoot);
  const cache = NO_CACHE;
  const dataDirectory = fileURLToPath(new URL('../data', import.meta.url));
  const std = createStdResolver({
    mode: 'index',
    bookRoot,
    dataDirectory,
    env: {},
    cache,
    notice: () => undefined,
  });
  const book = bookFromStore(store, configFromStore(store), cache);
  const spec = await loadSpec(book, { cache, std });
  const definitionOf = (named: Named): Definition => {
    const { file, start } = named.page.place(named);
    return { id: named.id, url: namedUrl(named), file: file.path, line: file.position(start).line };
  };
  return {
    rules: Array.from(spec.rules.values(), definitionOf),
    productions: Array.from(spec.productions.values(), definitionOf),
    lint: () =>
      createLinter(book, { cache, std, lints: LINTS })
        .finish(spec)
        .map((finding) => show(finding, String).result),
  };
}
