import fs from 'node:fs';
import path from 'node:path';
import { lazy, memoize } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { confinedDiskStore, findUp } from '../book/disk.js';
import { bookFromStore, configFromStore, earlierConfig } from '../book/from-store.js';
import { openRepository, type Repository } from '../book/git.js';
import type { BookLocation } from '../book/locate.js';
import { displayPath, relativePosix } from '../book/paths.js';
import { type FileStore, readSource } from '../book/store.js';
import { lintBook } from '../lint/runner.js';
import { compareVersions, type Version } from '../report/compare.js';
import type { Document } from '../report/document.js';
import { lineUrl, webUrl } from '../report/repository-url.js';
import { describeReport } from '../report/sections.js';
import type { Report } from '../report/types.js';
import { type Installation, oneOf, rustcTests } from './environment.js';
import { lintSetup, locateOneBook } from './workspace.js';

export interface ReportRequest {
  book: string;
  base: string;
  /** Absent for the working tree. */
  head: string | undefined;
  repositoryUrl: string | undefined;
}

const NO_FILES: FileStore = { read: () => undefined, list: () => [] };

function repositoryAt(root: string): Repository {
  const existing = findUp(root, '.') ?? root;
  return openRepository(existing, relativePosix(existing, root) || '.');
}

/** The book may be on disk, or only in one of the revisions. */
function locate({ book, base, head }: ReportRequest): BookLocation {
  const onDisk = fs.existsSync(book)
    ? locateOneBook(book)
    : { root: path.resolve(book), bareSrc: '.' };
  if (onDisk.bareSrc !== '.') return onDisk;
  const repository = repositoryAt(onDisk.root);
  for (const revision of [head ?? 'HEAD', repository.mergeBase(base, head ?? 'HEAD')]) {
    const books = repository
      .store(repository.commit(revision))
      .list('.')
      .filter((file) => path.posix.basename(file) === 'book.toml');
    const [nearest] = books.sort((a, b) => a.length - b.length);
    if (nearest) return { root: path.resolve(onDisk.root, path.dirname(nearest)), bareSrc: 'src' };
  }
  return onDisk;
}

export async function makeReport(
  installation: Installation,
  request: ReportRequest,
): Promise<{ report: Report; describe(): Document }> {
  const { root, bareSrc } = locate(request);
  const repository = repositoryAt(root);
  const headCommit = repository.commit(request.head ?? 'HEAD');
  const baseCommit = repository.mergeBase(request.base, request.head ?? 'HEAD');
  const baseStore = repository.store(baseCommit);
  const committed = lazy(() =>
    headCommit === baseCommit ? baseStore : repository.store(headCommit),
  );
  const headStore =
    request.head === undefined
      ? fs.existsSync(root)
        ? confinedDiskStore(root)
        : NO_FILES
      : committed();

  const config = configFromStore(headStore, bareSrc);
  const setup = lintSetup(installation, root, config);
  const version = async (store: FileStore, itsConfig: typeof config): Promise<Version> => ({
    store,
    ...(await lintBook(bookFromStore(store, itsConfig, setup.cache), setup)),
  });
  const base = await version(baseStore, earlierConfig(baseStore, config));
  const head = await version(headStore, config);
  if (
    [base, head].every(
      ({ spec }) => spec.book.chapters.length === 0 && !spec.book.inventory.summary,
    )
  ) {
    throw new InputError(
      `There is no book at ${request.book}, in either version. Name the folder that holds its book.toml.`,
    );
  }
  const cwd = process.cwd();
  const nameOf = memoize((file: string) => displayPath(cwd, root, file));
  const changes = compareVersions(base, head, { cache: setup.cache, tests: rustcTests(), nameOf });
  setup.cache.save();
  const report = {
    base: baseCommit,
    head: request.head === undefined ? null : headCommit,
    ...changes,
  };

  const describe = (): Document => {
    const web =
      webUrl(request.repositoryUrl) ??
      webUrl(config.repositoryUrl) ??
      webUrl(repository.remoteUrl());
    // A line of the working tree has an address only if its file is committed as it is.
    const isCommitted = memoize((file: string): boolean => {
      try {
        return readSource(committed(), file)?.text === readSource(headStore, file)?.text;
      } catch {
        return false;
      }
    });
    return describeReport(report, (name, line, side) => {
      const file = relativePosix(root, path.resolve(cwd, name));
      if (!web || (side === 'head' && !isCommitted(file))) return undefined;
      return lineUrl(
        web,
        side === 'base' ? baseCommit : headCommit,
        path.posix.join(repository.prefix, file),
        line,
      );
    });
  };
  return { report, describe };
}

/** Reads a `--fail-on` list, and gives the test that it stands for. */
export function failureTest(list: string): (report: Report) => boolean {
  const reasons = list
    .split(/[,\s]+/)
    .filter(Boolean)
    .map((reason) => oneOf('--fail-on', reason.replace(/^new-/, ''), ['errors', 'lost-anchors']));
  return ({ findings, lostAnchors }) =>
    (reasons.includes('errors') && findings.some(({ severity }) => severity === 'error')) ||
    (reasons.includes('lost-anchors') && lostAnchors.length > 0);
}
