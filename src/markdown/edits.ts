// Changes a chapter's source by splicing, so that the rest stays as it was typed.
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

/** Where a block stands, as far as that bears on what can replace it. */
export interface Setting {
  /** What a line must start with to stay in the block's containers. */
  prefix: string;
  /** Whether a blank line would change one of those, as it makes a tight list loose. */
  tight?: true;
}

/** An HTML block that opens with a comment ends with its line, and so needs no blank line after it. */
export function htmlLine(html: string): string {
  return `<!---->${html.replaceAll('\n', ' ')}`;
}
