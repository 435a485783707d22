// `--since`: tells the findings that a branch brings from those that it inherited.
import { openRepository } from '../book/git/repository.js';
import type { Finding } from '../lint/lint.js';
import { compareFindings } from '../lint/since.js';
import type { Snapshot } from './snapshot.js';
import { earlier } from './sources.js';
import type { Workspace } from './workspace.js';

/** The book as it was when the current branch left `revision`. */
export function versionsAt(workspace: Workspace, revision: string): Snapshot[] {
  const repository = openRepository(workspace.source.root);
  const { config, store } = workspace.snapshot();
  // What the next commit adds to HEAD is, in a merge, what none of its parents has.
  const commits = /^(?:HEAD|@)$/.test(revision)
    ? [repository.commit('HEAD'), ...repository.mergeHeads()]
    : [repository.findMergeBase(revision) ?? repository.commit(revision)];
  return commits.map((commit) => {
    const files = repository.store(commit, repository.prefixAt(commit, store, config.src));
    return workspace.beside(earlier(workspace.source, files, config)).snapshot();
  });
}

/** Gives a filter that keeps what was not there when the current branch left `revision`. */
export async function newSince(
  workspace: Workspace,
  revision: string,
): Promise<(findings: readonly Finding[]) => Finding[]> {
  const inherited: Finding[][] = [];
  for (const version of versionsAt(workspace, revision))
    inherited.push((await version.lint()).findings);
  return (findings) => {
    const fresh = inherited.map((before) => new Set(compareFindings(before, findings).introduced));
    return findings.filter((finding) => fresh.every((introduced) => introduced.has(finding)));
  };
}
