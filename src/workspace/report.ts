// Opens two versions of a book, and compares them.
import fs from 'node:fs';
import path from 'node:path';
import { lazy, memoize } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { confinedDiskStore, findUp } from '../book/disk.js';
import { asCommitted } from '../book/git/line-endings.js';
import { openRepository, type Repository } from '../book/git/repository.js';
import { type BookLocation, locateOneBook } from '../book/locate.js';
import { displayPath, relativePosix } from '../book/paths.js';
import { type FileStore, NO_FILES, readSource } from '../book/store.js';
import { inboundTargets } from '../lint/helpers/inbound.js';
import { compareFindings } from '../lint/since.js';
import { withInboundLinks } from '../report/anchors.js';
import { changelogLines } from '../report/changelog/changelog.js';
import { pullRequestsIn } from '../report/changelog/history.js';
import { CHANGELOG_FILE, printChangelog } from '../report/changelog/lines.js';
import { compareVersions } from '../report/compare.js';
import type { Document } from '../report/output/document.js';
import { type JsonReport, toJson } from '../report/output/json.js';
import { lineUrl, webUrl } from '../report/output/repository-url.js';
import { describeReport } from '../report/sections.js';
import type { Version } from '../report/versions.js';
import { type RustcTests, withOwnTests } from '../spec/rustc-tests.js';
import { checkFixes } from './fix.js';
import type { Settings } from './settings.js';
import type { Snapshot } from './snapshot.js';
import { earlier, inStore } from './sources.js';
import { openWorkspace, type Workspace } from './workspace.js';

interface ReportRequest {
  /** As the user typed it in the folder `cwd`, from which files are named too. */
  book: string;
  cwd: string;
  base: string;
  /** Absent for the working tree. */
  head: string | undefined;
  repositoryUrl: string | undefined;
  /** Whether the findings' `fixable` will be read. To be sure of it costs a trial of each fix. */
  checksFixes?: boolean;
  /** Whether the findings and rejected examples will go unread, and so need not be looked for. */
  skipsChecks?: boolean;
  readTests(): RustcTests;
}

export const FAILURE_REASONS = ['errors', 'lost-anchors', 'examples'] as const;

export async function versionOf(workspace: Workspace, skipsChecks = false): Promise<Version> {
  const { store, spec, lint } = workspace.snapshot();
  return { store, ...(skipsChecks ? { spec: await spec(), findings: [] } : await lint()) };
}

function repositoryAt(root: string): Repository {
  const existing = findUp(root, '.') ?? root;
  return openRepository(existing, relativePosix(existing, root) || '.');
}

function workingTreeAt(root: string): FileStore {
  return fs.existsSync(root) ? asCommitted(confinedDiskStore(root)) : NO_FILES;
}

/** The book may be on disk, or only in one of the revisions. */
function locate({ book, cwd, base, head }: ReportRequest): BookLocation {
  const onDisk = fs.existsSync(path.resolve(cwd, book))
    ? locateOneBook(book, cwd)
    : { root: path.resolve(cwd, book), bareSrc: '.' };
  if (onDisk.bareSrc !== '.') return onDisk;
  const repository = repositoryAt(onDisk.root);
  for (const revision of [head ?? 'HEAD', repository.mergeBase(base, head)]) {
    const books = repository
      .store(repository.commit(revision))
      .list('.')
      .filter((file) => path.posix.basename(file) === 'book.toml');
    const [nearest] = books.sort((a, b) => a.length - b.length);
    if (nearest) return { root: path.resolve(onDisk.root, path.dirname(nearest)), bareSrc: 'src' };
  }
  return onDisk;
}

/** Where a text would have findings, as a chapter of the book. */
async function faultsIn(
  snapshot: Snapshot,
  text: string,
): Promise<{ line: number; column: number }[]> {
  const file = path.posix.join(snapshot.config.src, CHANGELOG_FILE);
  const { findings } = await snapshot.with(new Map([[file, Buffer.from(text)]])).lintFile(file);
  return findings.map(({ place }) => place.file.position(place.start));
}

export async function makeReport(
  request: ReportRequest,
  settings: Settings,
): Promise<{ report: JsonReport; describe(): Document; changelog(): Promise<string> }> {
  const location = locate(request);
  const { root } = location;
  const repository = repositoryAt(root);
  const headCommit = repository.commit(request.head ?? 'HEAD');
  const baseCommit = repository.mergeBase(request.base, request.head);
  const committed = lazy(() => repository.store(headCommit));
  const isWorkingTree = request.head === undefined;
  const headStore = isWorkingTree ? workingTreeAt(root) : committed();

  const workspace = openWorkspace(inStore(location, headStore), settings);
  const snapshot = workspace.snapshot();
  const { config, services } = snapshot;
  const basePrefix = repository.prefixAt(baseCommit, headStore, config.src);
  const baseStore = repository.store(baseCommit, basePrefix);
  const baseWorkspace = workspace.beside(earlier(location, baseStore, config));
  const base = await versionOf(baseWorkspace, request.skipsChecks);
  const head = await versionOf(workspace, request.skipsChecks);
  const books = [base.spec.book, head.spec.book];
  if (books.every(({ chapters, inventory }) => chapters.length === 0 && !inventory.summary)) {
    throw new InputError(
      `There is no book at ${request.book}, in either version. Name the folder that holds its book.toml.`,
    );
  }
  const { cwd } = request;
  const nameOf = memoize((file: string) => displayPath(cwd, root, file));
  const findings = compareFindings(base.findings, head.findings);
  if (request.checksFixes) findings.introduced = await checkFixes(snapshot, findings.introduced);
  const changes = compareVersions(base, head, {
    findings,
    cache: services.cache,
    dataDirectory: settings.dataDirectory,
    tests: withOwnTests(request.readTests(), snapshot),
    nameOf,
    skipsExamples: request.skipsChecks,
    ignored: isWorkingTree ? repository.ignored : undefined,
  });
  workspace.close();
  const report = {
    base: baseCommit,
    head: isWorkingTree ? null : headCommit,
    ...changes,
    lostAnchors: withInboundLinks(changes.lostAnchors, inboundTargets(base.spec, snapshot.docs)),
  };

  const findWeb = (): string | undefined =>
    webUrl(request.repositoryUrl) ?? webUrl(config.repositoryUrl) ?? webUrl(repository.remoteUrl());
  const changelog = (): Promise<string> => {
    const pullRequests = pullRequestsIn(repository.patches(baseCommit, headCommit, config.src));
    const isBaseNamed = repository.commit(request.base) === baseCommit;
    const names = { base: isBaseNamed ? request.base : undefined, head: request.head };
    const specs = { base: base.spec, head: head.spec };
    const lines = changelogLines({ report, ...specs, pullRequests, web: findWeb(), names });
    return printChangelog(lines, (draft) => faultsIn(snapshot, draft));
  };
  const describe = (): Document => {
    const web = findWeb();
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
      const [commit, prefix] =
        side === 'base' ? [baseCommit, basePrefix] : [headCommit, repository.prefix];
      return lineUrl(web, commit, path.posix.join(prefix, file), line);
    });
  };
  return { report: toJson(report), describe, changelog };
}

export function failsFor(
  { findings, lostAnchors, rejectedExamples, brokenBindings }: JsonReport,
  reasons: readonly (typeof FAILURE_REASONS)[number][],
): boolean {
  return (
    (reasons.includes('errors') && findings.some(({ severity }) => severity === 'error')) ||
    (reasons.includes('lost-anchors') && lostAnchors.length > 0) ||
    (reasons.includes('examples') &&
      (brokenBindings.length > 0 || rejectedExamples.some(({ excuse }) => excuse === undefined)))
  );
}
