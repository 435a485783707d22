// Checks the fixes of findings, and makes those that pass, in memory.
import type { ContentChange } from '../book/source.js';
import { isInFolder } from '../book/standing.js';
import type { Finding } from '../lint/lint.js';
import { applyFixes } from './gate/edited.js';
import { openGate } from './gate/gate.js';
import { withEdits } from './gate/trial.js';
import type { Snapshot } from './snapshot.js';

/** One fix can uncover or displace another, but never this often. */
const MAX_PASSES = 20;

export interface Fixed {
  /** The changed files, by their path. */
  files: Map<string, ContentChange>;
  /** The fixes that changed those files. */
  count: number;
  remaining: Finding[];
}

type MayWrite = (path: string) => boolean;

function inSourceFolder({ config }: Snapshot): MayWrite {
  return (path) => isInFolder(config.src, path);
}

/** The same findings, which are the snapshot's own, with a fix only where it is safe. The others say why not. */
export async function checkFixes(
  snapshot: Snapshot,
  findings: readonly Finding[],
  mayWrite = inSourceFolder(snapshot),
): Promise<Finding[]> {
  const gate = openGate(snapshot, findings, mayWrite);
  await gate.judgeAll();
  return gate.findings();
}

/** All findings of a book, as `spec-lint` gives them. */
export async function checkedFindings(snapshot: Snapshot): Promise<Finding[]> {
  return checkFixes(snapshot, (await snapshot.lint()).findings);
}

/** Fixes until nothing changes. `wanted` gives the findings of a version that the user asked about. */
export async function fixAll(
  original: Snapshot,
  wanted: (version: Snapshot) => Promise<Finding[]>,
  mayWrite = inSourceFolder(original),
): Promise<Fixed> {
  const changed = new Map<string, ContentChange>();
  let made: Finding[] = [];
  let snapshot = original;
  let remaining: Finding[] | undefined;
  for (let pass = 0; pass < MAX_PASSES && !remaining; pass++) {
    const gate = openGate(snapshot, await wanted(snapshot), mayWrite);
    const safe = await gate.nextSafe();
    if (safe.length === 0) remaining = gate.findings();
    const edited = applyFixes(safe);
    for (const [path, { before, after }] of edited)
      changed.set(path, { before: changed.get(path)?.before ?? before, after });
    made = made.concat(safe);
    if (!remaining) snapshot = withEdits(snapshot, edited);
  }
  // Two lints may undo each other's work.
  const files = new Map([...changed].filter(([, { before, after }]) => before !== after));
  return {
    files,
    count: made.filter(({ place }) => files.has(place.file.path)).length,
    remaining: remaining ?? (await checkFixes(snapshot, await wanted(snapshot), mayWrite)),
  };
}
