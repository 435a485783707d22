import type { Edit, Span } from '../base/span.js';

export type { Edit };

/** Insertions at one offset keep their order. Edits that overlap are a bug in the caller. */
export function applyEdits(source: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (edit.start < done) throw new Error(`Two edits overlap at offset ${edit.start}.`);
    result += source.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + source.slice(done);
}

/** Replaces a block with several lines, each kept inside the containers that `prefix` continues. */
export function replaceBlock({ start, end }: Span, prefix: string, text: string): Edit {
  return { start, end, text: prefix === '' ? text : text.replaceAll('\n', `\n${prefix}`) };
}
