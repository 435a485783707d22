// `--since`: tells the findings that a branch brings from those that it inherited.
import { openRepository } from '../book/git/repository.js';
import type { Finding } from '../lint/lint.js';
import { compareFindings } from '../lint/since.js';
import { earlier } from './sources.js';
import type { Workspace } from './workspace.js';

/** Gives a filter that keeps what was not there when the current branch left `revision`. */
export async function newSince(
  workspace: Workspace,
  revision: string,
): Promise<(findings: readonly Finding[]) => Finding[]> {
  const repository = openRepository(workspace.source.root);
  const { config, store } = workspace.snapshot();
  // What the next commit adds to HEAD is, in a merge, what none of its parents has.
  const commits = /^(?:HEAD|@)$/.test(revision)
    ? [repository.commit('HEAD'), ...repository.mergeHeads()]
    : [repository.findMergeBase(revision) ?? repository.commit(revision)];
  const inherited: Finding[][] = [];
  for (const commit of commits) {
    const files = repository.store(commit, repository.prefixAt(commit, store, config.src));
    const source = earlier(workspace.source, files, config);
    inherited.push((await workspace.beside(source).snapshot().lint()).findings);
  }
  return (findings) => {
    const fresh = inherited.map((before) => new Set(compareFindings(before, findings).introduced));
    return findings.filter((finding) => fresh.every((introduced) => introduced.has(finding)));
  };
}
