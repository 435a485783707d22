// Tests the examples of part or all of a book, and adds their missing error codes in memory.
import path from 'node:path';
import type { Chapter } from '../book/book.js';
import { placeOf } from '../book/source-map.js';
import type { Problem } from '../book/source.js';
import { type Block, blocksOf, type Snippet } from '../doctest/blocks.js';
import { editionOf } from '../doctest/edition.js';
import { type Example, findingsOf } from '../doctest/findings.js';
import { openTester, type TesterSettings } from '../doctest/tester.js';
import { chooseLints } from '../lint/levels.js';
import type { Finding } from '../lint/lint.js';
import { createFileParser } from '../markdown/parse.js';
import { readPages } from '../spec/page.js';
import { type CheckRequest, scopeOf } from './check.js';
import { fixAll, type Fixed } from './fix.js';
import { openGate } from './gate/gate.js';
import { versionsAt } from './since.js';
import type { Snapshot } from './snapshot.js';
import type { Workspace } from './workspace.js';

type DoctestRequest = CheckRequest & Pick<TesterSettings, 'tools' | 'onProgress'>;

interface Tested extends Fixed {
  examples: Example[];
  /** The version of rustc. */
  release: string;
}

interface Selected extends Omit<Example, 'result'> {
  /** All blocks of its chapter. */
  all: readonly Block[];
}

/** With one of these, examples could go missing without a word. */
const HIDES_EXAMPLES = new Set(['file-unreadable', 'include-broken']);

/** `mdbook test` leaves out the files that `SUMMARY.md` does not list. */
function listedChapters(version: Snapshot): Chapter[] {
  return version.book().chapters.filter(({ listed }) => listed);
}

/** Gives a filter that keeps the blocks which no earlier version has. Nothing of those versions is run. */
function changedSince(workspace: Workspace, revision: string): (snippet: Snippet) => boolean {
  const { config, reuse } = workspace.snapshot();
  const edition = editionOf(config);
  const keyOf = ({ info, code }: Snippet): string => `${info}\n${code}`;
  const old = new Set(
    versionsAt(workspace, revision)
      .filter((version) => editionOf(version.config) === edition)
      .flatMap(listedChapters)
      .flatMap((chapter) => blocksOf(chapter, reuse.cache).blocks)
      .map(keyOf),
  );
  return (snippet) => !old.has(keyOf(snippet));
}

/** A block is selected with its chapter, and with any file that is included in it. */
function selectedBlocks(
  version: Snapshot,
  isSelected: (file: string) => boolean,
): { blocks: Selected[]; problems: Problem[] } {
  const problems = version.book().inventory.problems.filter(({ id }) => HIDES_EXAMPLES.has(id));
  const blocks = listedChapters(version).flatMap((chapter) => {
    const origin = chapter.origin();
    const parts = origin.segments.filter(({ file }) => isSelected(file.path));
    const isWhole = isSelected(origin.file.path);
    if (!isWhole && parts.length === 0) return [];
    const { blocks: all, refusal } = blocksOf(chapter, version.reuse.cache);
    if (refusal)
      problems.push({
        id: 'file-unreadable',
        message: refusal.message,
        place: placeOf(origin, refusal),
      });
    const isWanted = ({ start, end }: Block): boolean =>
      isWhole || parts.some((part) => part.start < end && start < part.end);
    return all.filter(isWanted).map((block) => ({ chapter, block, all }));
  });
  return { blocks, problems: problems.filter(({ place }) => isSelected(place.file.path)) };
}

function noteUnlisted(version: Snapshot, request: DoctestRequest, root: string): void {
  for (const chapter of version.book().chapters) {
    const file = chapter.origin().file.path;
    if (!chapter.listed && request.targets.includes(path.resolve(root, file)))
      request.notice(
        `${request.nameOf(file)} is not in SUMMARY.md, so its examples are not tested.`,
      );
  }
}

export async function testExamples(workspace: Workspace, request: DoctestRequest): Promise<Tested> {
  const { tools, onProgress, since } = request;
  const snapshot = workspace.snapshot();
  const { config, lints, reuse } = snapshot;
  const { isSelected, mayWrite } = scopeOf(workspace, request);
  const severities = new Map(
    chooseLints(lints, config).map(({ lint, severity }) => [lint.id, severity]),
  );
  const isChanged = since === undefined ? () => true : changedSince(workspace, since);
  noteUnlisted(snapshot, request, workspace.source.root);
  const tester = await openTester({
    tools,
    onProgress,
    edition: editionOf(config),
    triesIgnored: severities.has('example-ignore-unneeded'),
    cache: reuse.cache,
  });

  let examples: Example[] = [];
  const findingsIn = async (version: Snapshot): Promise<Finding[]> => {
    const { blocks, problems } = selectedBlocks(version, isSelected);
    const changed = blocks.filter(({ block }) => isChanged(block));
    await tester.test(changed.map(({ block }) => block));
    examples = [];
    for (const { chapter, block, all } of changed) {
      const result = await tester.resultOf(block, all);
      if (result) examples.push({ chapter, block, result });
    }
    // Parsing the prose of the other chapters would be most of the time of a short run.
    const chapters = listedChapters(version).filter(({ text }) => text.includes('spec-lint-'));
    const { pages } = readPages({ ...version.book(), chapters }, version.reuse, createFileParser());
    const isFullyTested = (file: string): boolean => since === undefined && isSelected(file);
    return findingsOf(examples, problems, { lints, severities, pages, isFullyTested });
  };
  // The gate's trial of a fix lints the whole book, so it is made only before a file is written.
  const fixed: Fixed = request.fix
    ? await fixAll(snapshot, findingsIn, mayWrite)
    : {
        files: new Map(),
        count: 0,
        remaining: openGate(snapshot, await findingsIn(snapshot), mayWrite).findings(),
      };
  return { ...fixed, examples, release: tester.compiler.release };
}
