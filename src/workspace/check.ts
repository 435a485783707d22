// Lints part or all of a book, and fixes it in memory.
import path from 'node:path';
import { memoize } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { isInside } from '../book/paths.js';
import type { Finding } from '../lint/lint.js';
import { checkFixes, fixAll, type Fixed } from './fix.js';
import { newSince } from './since.js';
import type { Snapshot } from './snapshot.js';
import type { Workspace } from './workspace.js';

export interface CheckRequest {
  /** Absolute paths to report on; none for the whole book. */
  targets: readonly string[];
  /** A git revision. Findings that the branch had when it left that one are not reported. */
  since?: string;
  fix: boolean;
  /** A file of the book as the user would name it. */
  nameOf(file: string): string;
  notice(line: string): void;
}

/** Naming the whole source folder also brings in `book.toml` and what the chapters include. */
function selection(
  root: string,
  src: string,
  { targets, nameOf, notice }: CheckRequest,
): (file: string) => boolean {
  if (targets.length === 0 || targets.some((target) => isInside(target, src))) return () => true;
  for (const target of targets) {
    if (!isInside(src, target) && target !== path.join(root, 'book.toml'))
      notice(
        `${nameOf(target)} is outside the book's source folder, so it is checked only where a chapter includes it.`,
      );
  }
  return memoize((file: string) =>
    targets.some((target) => isInside(target, path.resolve(root, file))),
  );
}

/** The files that a request reports on, and those that its fixes may write. */
export function scopeOf(
  workspace: Workspace,
  request: CheckRequest,
): Record<'isSelected' | 'mayWrite', (file: string) => boolean> {
  const { root } = workspace.source;
  const snapshot = workspace.snapshot();
  const { src } = snapshot.config;
  if (snapshot.store.list(src).length === 0) {
    throw new InputError(
      `There is no file in ${request.nameOf(src) || 'this folder'}. Name the folder of a book, or check \`book.src\` in book.toml.`,
    );
  }
  const isSelected = selection(root, path.resolve(root, src), request);
  // What lies outside the source folder is written only if a path that the user gave holds it.
  const mayWrite = (file: string): boolean => {
    const absolute = path.resolve(root, file);
    const folders = request.targets.length > 0 ? request.targets : [path.resolve(root, src)];
    return folders.some((folder) => isInside(folder, absolute));
  };
  return { isSelected, mayWrite: memoize(mayWrite) };
}

export async function checkBook(workspace: Workspace, request: CheckRequest): Promise<Fixed> {
  const snapshot = workspace.snapshot();
  const { isSelected, mayWrite } = scopeOf(workspace, request);
  const onlyNew =
    request.since === undefined ? undefined : await newSince(workspace, request.since);
  const wanted = async (version: Snapshot): Promise<Finding[]> => {
    const { findings } = await version.lint();
    return (onlyNew?.(findings) ?? findings).filter(({ place }) => isSelected(place.file.path));
  };
  if (request.fix) return fixAll(snapshot, wanted, mayWrite);
  const remaining = await checkFixes(snapshot, await wanted(snapshot), mayWrite);
  return { files: new Map(), count: 0, remaining };
}
