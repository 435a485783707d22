// The one gate that every fix passes, ours or a plugin's, before it is offered or written.
import { type Edit, indexAtOrBefore } from '../../base/span.js';
import type { Finding, FixChange, Lint } from '../../lint/lint.js';
import type { Snapshot } from '../snapshot.js';
import { WIDE_CHANGES } from './declared.js';
import type { Fix } from './edited.js';
import { refuser } from './refusals.js';
import { rememberedVerdicts } from './remembered.js';
import { sortOut } from './search.js';
import { tryFixes } from './trial.js';

/** More than this many fixes of one stretch of text are not told apart. */
const MAX_ROUNDS = 20;

function hasFix(finding: Finding): finding is Fix {
  return finding.fix !== undefined;
}

/** Those that can be made together. Of fixes that overlap, the first is taken. */
function compatible(fixes: readonly Fix[], changeOf: (fix: Fix) => FixChange | undefined): Fix[] {
  const widthOf = (fix: Fix): FixChange | undefined =>
    WIDE_CHANGES.has(changeOf(fix)) ? changeOf(fix) : undefined;
  const width = fixes[0] && widthOf(fixes[0]);
  // Line endings go first and alone, so that no other fix writes one of the old kind.
  const isEndings = ({ id }: Fix): boolean => id === 'carriage-return';
  const withEndings = new Set(fixes.filter(isEndings).map(({ place }) => place.file.path));
  const taken = new Map<string, Edit[]>();
  return fixes.filter((finding) => {
    const { path } = finding.place.file;
    if (withEndings.has(path) ? !isEndings(finding) : widthOf(finding) !== width) return false;
    const edits = taken.get(path) ?? [];
    const before = (edit: Edit): number => indexAtOrBefore(edits, edit.start, ({ start }) => start);
    const clashes = (edit: Edit): boolean => {
      const [left, right] = [edits[before(edit)], edits[before(edit) + 1]];
      return (
        (left !== undefined && (left.end > edit.start || left.start === edit.start)) ||
        (right !== undefined && right.start < edit.end)
      );
    };
    if (finding.fix.some(clashes)) return false;
    for (const edit of finding.fix) edits.splice(before(edit) + 1, 0, edit);
    taken.set(path, edits);
    return true;
  });
}

interface Gate {
  /** Fixes that are safe to make together, from those that have had no verdict yet. Empty when there are none left. */
  nextSafe(): Promise<Fix[]>;
  /** Gives every fix its verdict. One that an earlier run gave is not sought again. */
  judgeAll(): Promise<void>;
  /** The findings, of which those with a withheld fix have none, and say why. */
  findings(): Finding[];
}

/** `findings` are some of the snapshot's own. */
export function openGate(
  snapshot: Snapshot,
  findings: readonly Finding[],
  mayWrite: (path: string) => boolean,
): Gate {
  const lints = new Map(snapshot.lints.map((lint) => [lint.id, lint]));
  const lintOf = ({ id }: Fix): Lint | undefined => lints.get(id);
  const changeOf = (fix: Fix): FixChange | undefined => lintOf(fix)?.fixChanges;
  const refusalOf = refuser(snapshot.book(), lintOf, mayWrite);
  const withheld = new Map<Finding, string | undefined>(
    findings.filter(hasFix).map((fix) => [fix, refusalOf(fix)]),
  );
  let waiting = findings.filter(hasFix).filter((fix) => !withheld.get(fix));
  let rounds = 0;
  const gate: Gate = {
    async judgeAll() {
      const { known, keep } = rememberedVerdicts(snapshot, await snapshot.spec(), waiting);
      for (const [fix, reason] of known) withheld.set(fix, reason ?? undefined);
      waiting = waiting.filter((fix) => !known.has(fix));
      while ((await gate.nextSafe()).length > 0);
      keep((fix) => withheld.get(fix));
    },
    async nextSafe() {
      while (waiting.length > 0 && rounds++ < MAX_ROUNDS) {
        const tried = new Set(compatible(waiting, changeOf));
        waiting = waiting.filter((fix) => !tried.has(fix));
        const verdicts = await sortOut([...tried], (fixes) => tryFixes(snapshot, fixes, changeOf));
        for (const [fix, reason] of verdicts.withheld) withheld.set(fix, reason);
        if (verdicts.safe.length > 0) return verdicts.safe;
      }
      for (const fix of waiting) withheld.set(fix, 'too many other fixes overlap it');
      return [];
    },
    findings: () =>
      findings.map((finding) => {
        const reason = withheld.get(finding) ?? finding.withheld;
        if (!reason) return finding;
        const { message, fault = message } = finding;
        return {
          ...finding,
          fix: undefined,
          withheld: reason,
          fault,
          message: `${message} Not fixed: ${reason}.`,
        };
      }),
  };
  return gate;
}
