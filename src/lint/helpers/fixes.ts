// Helpers for lints that have a fix.
import type { Edit, Span } from '../../base/span.js';
import { lineStart, nextLineStart } from '../../markdown/nodes.js';
import type { Example } from '../lint.js';

export const NO_PREPROCESSOR =
  'the fix needs our preprocessor, and book.toml does not ensure that it runs';

/** An example whose fix rests on `book.toml`. */
export function inBook(text: string, toml = '[preprocessor.spec]\n'): Example {
  return { 'book.toml': toml, 'src/a.md': text };
}

/**
 * For each block, the edit that removes its lines; none if it shares the first with a list marker
 * or the like. Where a run of them stands alone, a blank line goes too, so that none is left double.
 */
export function removals<T extends Span>(text: string, blocks: readonly T[]): Map<T, Edit[]> {
  const edits = new Map<T, Edit[]>();
  const runs: Edit[][] = [];
  for (const block of blocks) {
    const edit = {
      start: lineStart(text, block.start),
      end: nextLineStart(text, block.end),
      text: '',
    };
    if (!/^[ \t>]*$/.test(text.slice(edit.start, block.start))) continue;
    edits.set(block, [edit]);
    if (runs.at(-1)?.at(-1)?.end === edit.start) runs.at(-1)?.push(edit);
    else runs.push([edit]);
  }
  for (const run of runs) {
    const [first, last] = [run[0], run.at(-1)];
    if (!first || !last) continue;
    const [above, below] = [
      lineStart(text, Math.max(0, first.start - 1)),
      nextLineStart(text, last.end),
    ];
    if (text.slice(last.end, below).trim() !== '') continue;
    if (first.start === 0) last.end = below;
    else if (text.slice(above, first.start).trim() === '') first.start = above;
  }
  return edits;
}
