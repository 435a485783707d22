// Which lines of a file an include takes, by mdBook's rules for ranges and anchors.
import type { Span } from '../base/span.js';

/** `hidden` is a line outside the selection, which only `rustdoc_include` keeps. */
export interface Line extends Span {
  hidden: boolean;
}

interface Selection {
  lines: Line[];
  /** Whether the file has the anchor, or a line in the range. */
  found: boolean;
}

const LINE = /(?!$)([^\n]*?)(?:\r?\n|$)/g;

/** Rust's `\w` takes the letters of every script. */
const ANCHOR_NAME = String.raw`\p{White_Space}*([\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_C}-]+)`;

function anchorReader(marker: string): (line: string) => string | undefined {
  const pattern = new RegExp(marker + ANCHOR_NAME, 'u');
  return (line) => (line.includes(marker) ? pattern.exec(line)?.[1] : undefined);
}

export function linesOf(text: string): Span[] {
  return Array.from(text.matchAll(LINE), ({ 1: line = '', index }) => ({
    start: index,
    end: index + line.length,
  }));
}

function lineNumber(typed: string | undefined): number | undefined {
  return /^\+?\d+$/.test(typed ?? '') && Number(typed) < 2 ** 64 ? Number(typed) : undefined;
}

function inRange(text: string, first: number | undefined, last: string | undefined): Selection {
  const from = Math.max(0, (first ?? 0) - 1);
  const to = last === undefined && first !== undefined ? from + 1 : (lineNumber(last) ?? Infinity);
  const lines = linesOf(text).map((line, at) => ({ ...line, hidden: at < from || at >= to }));
  const isWhole = from === 0 && to === Infinity;
  return { lines, found: isWhole || lines.some(({ hidden }) => !hidden) };
}

/** Lines with a marker are left out. With `repeats`, an anchor may open again after its end. */
function inAnchor(text: string, anchor: string, repeats: boolean): Selection {
  const [opened, closed] = [anchorReader('ANCHOR:'), anchorReader('ANCHOR_END:')];
  const lines: Line[] = [];
  let found = false;
  let inside = false;
  for (const line of linesOf(text)) {
    const typed = text.slice(line.start, line.end);
    const [opens, closes] = [opened(typed), closed(typed)];
    if (inside && closes === anchor) {
      if (!repeats) break;
      inside = false;
    } else if (!inside && opens === anchor) found = inside = true;
    else if (opens === undefined && closes === undefined) lines.push({ ...line, hidden: !inside });
  }
  return { lines, found };
}

/** `selector` is what follows the file's name and its colon. */
export function selectLines(text: string, selector: string, forRustdoc: boolean): Selection {
  const [first = '', last] = selector.split(':');
  const number = lineNumber(first);
  const { lines, found } =
    first === '' || number !== undefined
      ? inRange(text, number, last)
      : inAnchor(text, first, forRustdoc);
  return { lines: forRustdoc ? lines : lines.filter(({ hidden }) => !hidden), found };
}
