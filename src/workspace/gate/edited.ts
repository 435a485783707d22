// Files with some fixes applied, and the way between their old and new offsets.
import { groupBy } from '../../base/collections.js';
import { type Edit, indexAtOrBefore, type Span } from '../../base/span.js';
import {
  type ContentChange,
  contentChange,
  type Place,
  type SourceFile,
} from '../../book/source.js';
import type { Finding } from '../../lint/lint.js';
import { lineEndingOf } from '../../markdown/nodes.js';

/** A finding that has a fix. */
export type Fix = Finding & { fix: Edit[] };

export interface EditedFile extends ContentChange {
  forward(offset: number): number;
  /** The old span that became this new one. */
  back(span: Span): Span;
  /** The fixes with an edit that overlaps or borders on a span of the old text. */
  touching(span: Span): Fix[];
}

/** New lines end as the file's do, unless the edit is there to change the line ending. */
function withEnding({ text }: SourceFile, edit: Edit, ending: string): string {
  return /^\r\n?$/.test(text.slice(edit.start, edit.end))
    ? edit.text
    : edit.text.replace(/\r?\n/g, ending);
}

function editFile(file: SourceFile, fixes: readonly Fix[]): EditedFile {
  const ending = lineEndingOf(file.text);
  let shift = 0;
  const edits = fixes
    .flatMap((owner) =>
      owner.fix.map((edit) => ({ ...edit, text: withEnding(file, edit, ending), owner })),
    )
    .sort((a, b) => a.start - b.start || a.end - b.end)
    .map((edit) => {
      const newStart = edit.start + shift;
      shift += edit.text.length - (edit.end - edit.start);
      return { ...edit, newStart, newEnd: newStart + edit.text.length };
    });
  const oldOffset = (offset: number, side: 'start' | 'end'): number => {
    const edit = edits[indexAtOrBefore(edits, offset, ({ newStart }) => newStart)];
    return !edit ? offset : offset <= edit.newEnd ? edit[side] : offset - edit.newEnd + edit.end;
  };
  return {
    ...contentChange(file, edits),
    forward(offset) {
      const edit = edits[indexAtOrBefore(edits, offset, ({ start }) => start)];
      return !edit ? offset : offset < edit.end ? edit.newStart : offset - edit.end + edit.newEnd;
    },
    back: ({ start, end }) => ({ start: oldOffset(start, 'start'), end: oldOffset(end, 'end') }),
    touching({ start, end }) {
      const first = indexAtOrBefore(edits, start - 1, (edit) => edit.end) + 1;
      const last = indexAtOrBefore(edits, end, (edit) => edit.start);
      return [...new Set(edits.slice(first, last + 1).map(({ owner }) => owner))];
    },
  };
}

export type Edited = ReadonlyMap<string, EditedFile>;

/** No two of the fixes may overlap. */
export function applyFixes(fixes: readonly Fix[]): Edited {
  const edited = new Map<string, EditedFile>();
  for (const [path, ofFile] of groupBy(fixes, ({ place }) => place.file.path))
    if (ofFile[0]) edited.set(path, editFile(ofFile[0].place.file, ofFile));
  return edited;
}

export function fixesAt(edited: Edited, place: Place): Fix[] {
  return edited.get(place.file.path)?.touching(place) ?? [];
}
