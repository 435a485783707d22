import { posix } from 'node:path';
import type { Cache } from '../base/cache.js';
import { InputError } from '../base/errors.js';
import type { FileStore } from '../book/store.js';
import { show } from '../lint/format.js';
import type { Linted } from '../lint/runner.js';
import { compareFindings } from '../lint/since.js';
import { unreadFiles } from '../spec/problems.js';
import type { RustcTests } from '../spec/rustc-tests.js';
import { findLostAnchors } from './anchors.js';
import { compareProductions } from './productions.js';
import { compareRules, type Comparison } from './rules.js';
import type { Report } from './types.js';
import { matchUnits } from './units.js';

export interface Version extends Linted {
  store: FileStore;
}

export interface ReportOptions {
  cache: Cache;
  tests: RustcTests;
  /** A file of the book as the user would name it. */
  nameOf(file: string): string;
}

/** Files that are published as they are, such as images. */
function staticFileNotes(base: Version, head: Version): string[] {
  const contentOf = ({ spec: { book }, store }: Version, file: string): Uint8Array | undefined => {
    try {
      return book.inventory.files.has(file)
        ? store.read(posix.join(book.config.src, file))
        : undefined;
    } catch (error) {
      if (error instanceof InputError) return new Uint8Array();
      throw error;
    }
  };
  const files = new Set(
    [...base.spec.book.inventory.files, ...head.spec.book.inventory.files].filter(
      (file) => !file.endsWith('.md'),
    ),
  );
  return [...files].flatMap((file) => {
    const [old, now] = [contentOf(base, file), contentOf(head, file)];
    return old && now && Buffer.compare(old, now) === 0
      ? []
      : [`The file ${file} is ${old ? (now ? 'changed' : 'removed') : 'added'}.`];
  });
}

function bookNotes(base: Version, head: Version): string[] {
  return Object.entries({ base, head }).flatMap(([side, { spec }]) => {
    const { sources } = spec.book.inventory;
    const unread = unreadFiles(spec.book, spec.pages).map(
      ({ place }) =>
        `${place.file.path} cannot be read at the ${side}, so it counts as empty there.`,
    );
    return sources.length === 0 && unread.length === 0
      ? [`The book does not exist at the ${side}.`]
      : unread;
  });
}

export function compareVersions(
  base: Version,
  head: Version,
  { cache, tests, nameOf }: ReportOptions,
): Omit<Report, 'base' | 'head'> {
  const comparison: Comparison = {
    base: base.spec,
    head: head.spec,
    locate(page, span) {
      const { file, start } = page.place(span);
      return { file: nameOf(file.path), line: file.position(start).line };
    },
  };
  const productions = compareProductions(comparison);
  const renamed = new Map(
    productions.flatMap(({ id, oldId }) => (oldId === undefined ? [] : [[oldId, id] as const])),
  );
  const matching = matchUnits(base.spec, head.spec, cache);
  const { rules, texts, notes } = compareRules(comparison, matching, renamed, tests);
  const { introduced, resolved } = compareFindings(base.findings, head.findings);
  return {
    rules,
    productions,
    texts,
    notes: [...bookNotes(base, head), ...notes, ...staticFileNotes(base, head)],
    lostAnchors: findLostAnchors(comparison, matching, renamed),
    findings: introduced.map((finding) => show(finding, nameOf).result),
    resolvedFindings: resolved.length,
  };
}
