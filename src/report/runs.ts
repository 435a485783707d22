// Gives one line of a passage its look: code, emphasis and links as a reader sees them.
import type { Run } from './output/document.js';
import { CODE_SPAN } from './lines.js';
import type { DiffPart } from './types.js';

const STARRED = String.raw`(?<![\p{L}\p{N}*])(\*\*?)(?![\s*])((?:${CODE_SPAN.source}|[^*\x60])+?)(?<!\s)\1(?![\p{L}\p{N}*])`;
const BRACKETED = String.raw`(?<!!)\[((?:${CODE_SPAN.source}|[^[\]\x60])+)\]`;
const MARKUP = new RegExp(`${STARRED}|${BRACKETED}|${CODE_SPAN.source}`, 'gu');
/** A longer line is left as it is typed, since the search for markup is not linear. */
const MAX_STYLED = 5000;
/** How much unchanged text stays on each side of a change. */
const CONTEXT = 90;

/** Part of a word, or half of a character. */
const CUT_OFF_END = /\s\S{0,30}$|[\uD800-\uDBFF]$/;
const CUT_OFF_START = /^\S{0,30}\s|^[\uDC00-\uDFFF]/;

export const GAP: Run = { text: '[…]', change: 'same' };

interface Stretch {
  text: string;
  style: Run['style'] | 'markup';
}

function stretchesOf(text: string, links: ReadonlySet<string>, style?: Run['style']): Stretch[] {
  const stretches: Stretch[] = [];
  let done = 0;
  for (const match of text.length > MAX_STYLED ? [] : text.matchAll(MARKUP)) {
    const [all, stars, starred, bracketed] = match;
    const inner = starred ?? bracketed ?? all.slice(1, -1);
    const edge = bracketed !== undefined && !links.has(bracketed) ? style : 'markup';
    const width = stars?.length ?? 1;
    stretches.push(
      { text: text.slice(done, match.index), style },
      { text: all.slice(0, width), style: edge },
      ...(all.startsWith('`')
        ? [{ text: inner, style: 'code' } as const]
        : stretchesOf(inner, links, stars ? (width === 2 ? 'strong' : 'emphasis') : style)),
      { text: all.slice(-width), style: edge },
    );
    done = match.index + all.length;
  }
  return [...stretches, { text: text.slice(done), style }];
}

/** Markup is hidden, unless it is what changed. */
export function runsOf(parts: readonly DiffPart[], links: ReadonlySet<string>): Run[] {
  const stretches = stretchesOf(parts.map(({ text }) => text).join(''), links).reverse();
  return parts.flatMap(({ kind, text }) => {
    const own: Stretch[] = [];
    for (let left = text.length, next; left > 0 && (next = stretches.pop());) {
      if (next.text.length > left) stretches.push({ ...next, text: next.text.slice(left) });
      own.push({ ...next, text: next.text.slice(0, left) });
      left -= next.text.length;
    }
    const marks = own.filter(({ style, text: mark }) => style === 'markup' && mark !== '`');
    const showsMarks = kind !== 'same' && marks.length % 2 === 1;
    const runs: Run[] = [];
    for (const stretch of own) {
      if (
        stretch.text === '' ||
        (stretch.style === 'markup' && !(showsMarks && marks.includes(stretch)))
      )
        continue;
      const style = stretch.style === 'markup' ? undefined : stretch.style;
      const last = runs.at(-1);
      if (last && last.style === style) last.text += stretch.text;
      else runs.push({ text: stretch.text, change: kind, style });
    }
    return runs.length === 0 && kind !== 'same' && text !== '' ? [{ text, change: kind }] : runs;
  });
}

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
    kept.push(run.style === 'code' || run.text.length <= left ? run : { ...run, text: cut });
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
