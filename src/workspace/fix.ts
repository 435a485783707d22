// Applies the fixes of findings in memory.
import { groupBy } from '../base/collections.js';
import { indexAtOrBefore } from '../base/span.js';
import type { SourceFile } from '../book/source.js';
import type { Finding } from '../lint/lint.js';
import { applyEdits, type Edit } from '../markdown/edits.js';
import { lineEndingOf } from '../markdown/nodes.js';
import type { Snapshot } from './snapshot.js';

/** One fix can uncover or displace another, but never this often. */
const MAX_PASSES = 20;

export interface Fixed {
  /** The whole content of each changed file, byte order mark included, by its path. */
  files: Map<string, { before: string; after: string }>;
  count: number;
  remaining: Finding[];
}

function contentOf(file: SourceFile, text: string): string {
  return (file.bom ? '\uFEFF' : '') + text;
}

/** Of fixes that overlap, the first is taken, and the others wait for the next pass. */
function compatible(fixes: readonly (readonly Edit[])[]): { edits: Edit[]; count: number } {
  const edits: Edit[] = [];
  const before = (edit: Edit): number => indexAtOrBefore(edits, edit.start, ({ start }) => start);
  const clashes = (edit: Edit): boolean => {
    const [left, right] = [edits[before(edit)], edits[before(edit) + 1]];
    return (
      (left !== undefined && (left.end > edit.start || left.start === edit.start)) ||
      (right !== undefined && right.start < edit.end)
    );
  };
  let count = 0;
  for (const fix of fixes) {
    if (fix.some(clashes)) continue;
    for (const edit of fix) edits.splice(before(edit) + 1, 0, edit);
    count++;
  }
  return { edits, count };
}

/** Fixes in memory until nothing changes. `lint` gives the findings that the user asked about. */
export async function fixAll(
  snapshot: Snapshot,
  lint: (version: Snapshot) => Promise<Finding[]>,
): Promise<Fixed> {
  const fixed: Fixed = { files: new Map(), count: 0, remaining: await lint(snapshot) };
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const fixable = groupBy(
      fixed.remaining.filter(({ fix }) => fix),
      ({ place }) => place.file.path,
    );
    if (fixable.size === 0) break;
    for (const [path, findings] of fixable) {
      const file = findings[0]?.place.file;
      if (!file) continue;
      // Line endings go first and alone, so that no other fix writes one of the old kind.
      const endings = findings.filter(({ id }) => id === 'carriage-return');
      const ending = endings.length > 0 ? '\n' : lineEndingOf(file.text);
      const { edits, count } = compatible(
        (endings.length > 0 ? endings : findings).map(({ fix }) => fix ?? []),
      );
      const after = applyEdits(
        file.text,
        edits.map((edit) => ({ ...edit, text: edit.text.replace(/\r?\n/g, ending) })),
      );
      fixed.files.set(path, {
        before: fixed.files.get(path)?.before ?? contentOf(file, file.text),
        after: contentOf(file, after),
      });
      fixed.count += count;
    }
    fixed.remaining = await lint(
      snapshot.with(
        new Map(Array.from(fixed.files, ([path, { after }]) => [path, Buffer.from(after)])),
      ),
    );
  }
  return fixed;
}
