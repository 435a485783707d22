// Shortens the unchanged text around the changes in a line.
import type { Run } from '../output/document.js';

/** How much unchanged text stays on each side of a change. */
const CONTEXT = 90;

/** Part of a word, or half of a character. */
const CUT_OFF_END = /\s\S{0,30}$|[\uD800-\uDBFF]$/;
const CUT_OFF_START = /^\S{0,30}\s|^[\uDC00-\uDFFF]/;

export const GAP: Run = { text: '[…]', change: 'same', styles: [] };

/** The runs from one end, up to about `CONTEXT` characters and cut at a space. */
function edgeOf(runs: readonly Run[], end: 'head' | 'tail'): Run[] {
  const kept: Run[] = [];
  let left = CONTEXT;
  for (const run of end === 'head' ? runs : runs.toReversed()) {
    if (left <= 0) break;
    const cut =
      end === 'head'
        ? run.text.slice(0, left).replace(CUT_OFF_END, '')
        : run.text.slice(-left).replace(CUT_OFF_START, '');
    kept.push(run.kind === 'code' || run.text.length <= left ? run : { ...run, text: cut });
    left -= run.text.length;
  }
  return end === 'head' ? kept : kept.reverse();
}

/** Keeps the words around each change, or the first words of a line that has none. */
export function abridge(runs: readonly Run[]): Run[] {
  const groups: Run[][] = [];
  for (const run of runs) {
    const last = groups.at(-1);
    if (last?.[0]?.change === run.change) last.push(run);
    else groups.push([run]);
  }
  return groups.flatMap((group, index) => {
    const head = index > 0 || groups.length === 1;
    const tail = index < groups.length - 1;
    const length = group.reduce((sum, { text }) => sum + text.length, 0);
    if (group[0]?.change !== 'same' || length <= (Number(head) + Number(tail) + 0.7) * CONTEXT)
      return group;
    const gap = { ...GAP, text: `${head ? ' ' : ''}${GAP.text}${tail ? ' ' : ''}` };
    return [...(head ? edgeOf(group, 'head') : []), gap, ...(tail ? edgeOf(group, 'tail') : [])];
  });
}
