import path from 'node:path';
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import { replaceFile } from '../base/atomic-write.js';
import { memoize } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { bookFromStore, earlierConfig } from '../book/from-store.js';
import { openRepository } from '../book/git.js';
import { isInside, relativePosix } from '../book/paths.js';
import { type FileStore, overlay } from '../book/store.js';
import { fixAll } from '../lint/fix.js';
import { show, type Shown } from '../lint/format.js';
import type { Finding } from '../lint/lint.js';
import { lintBook } from '../lint/runner.js';
import { compareFindings } from '../lint/since.js';
import { notify, print } from './environment.js';
import type { Workspace } from './workspace.js';

export interface LintRequest {
  /** Absolute paths to report on. */
  targets: string[];
  since: string | undefined;
  action: 'check' | 'fix' | 'diff';
  /** Stands in for the content of the only target. */
  stdin: Buffer | undefined;
}

export interface Outcome {
  shown: Shown[];
  fixed: number;
}

/** Naming the whole source folder also brings in `book.toml` and what the chapters include. */
function selection(
  { root, config, nameOf }: Workspace,
  targets: readonly string[],
): (file: string) => boolean {
  const src = path.resolve(root, config.src);
  if (targets.some((target) => isInside(target, src))) return () => true;
  for (const target of targets.filter(
    (each) => !isInside(src, each) && each !== path.join(root, 'book.toml'),
  )) {
    notify(
      'spec-lint',
      `${nameOf(target)} is outside the book's source folder, so it is checked only where a chapter includes it.`,
    );
  }
  return memoize((file: string) =>
    targets.some((target) => isInside(target, path.resolve(root, file))),
  );
}

/** The findings at the point where the current branch left `revision`. */
async function findingsAt(
  { root, config, setup }: Workspace,
  revision: string,
): Promise<Finding[]> {
  const repository = openRepository(root);
  const commit = repository.commit(revision);
  const store = repository.store(repository.findMergeBase(commit, 'HEAD') ?? commit);
  return (await lintBook(bookFromStore(store, earlierConfig(store, config), setup.cache), setup))
    .findings;
}

export async function lintWorkspace(
  workspace: Workspace,
  { targets, since, action, stdin }: LintRequest,
): Promise<Outcome> {
  const { root, config, setup, nameOf } = workspace;
  const stdinPath = stdin && relativePosix(root, targets[0] ?? root);
  const store =
    stdin && stdinPath ? overlay(workspace.store, new Map([[stdinPath, stdin]])) : workspace.store;
  if (store.list(config.src).length === 0) {
    throw new InputError(
      `There is no file in ${nameOf(config.src) || 'this folder'}. Name the folder of a book, or check \`book.src\` in book.toml.`,
    );
  }
  const isSelected = selection(workspace, targets);
  const before = since === undefined ? undefined : await findingsAt(workspace, since);
  const lint = async (files: FileStore): Promise<Finding[]> => {
    const { findings } = await lintBook(bookFromStore(files, config, setup.cache), setup);
    return (before ? compareFindings(before, findings).introduced : findings).filter(({ place }) =>
      isSelected(place.file.path),
    );
  };

  const { files, count, remaining } =
    action === 'check'
      ? { files: undefined, count: 0, remaining: await lint(store) }
      : await fixAll(store, lint);
  setup.cache.save();
  if (action === 'fix' && stdin && stdinPath) print(files?.get(stdinPath)?.after ?? stdin);
  else {
    for (const [file, { before: old, after }] of files ?? []) {
      const name = nameOf(file);
      if (action === 'fix') replaceFile(path.resolve(root, file), after);
      else
        print(
          createTwoFilesPatch(`a/${name}`, `b/${name}`, old, after, undefined, undefined, {
            context: 3,
            headerOptions: FILE_HEADERS_ONLY,
          }),
        );
    }
  }
  return { shown: remaining.map((finding) => show(finding, nameOf)), fixed: count };
}
