// Where a formula starts and ends.
import type { MathDelimiters } from './host.js';

/** The offset after the first `close` at or past `from` that no backslash escapes. */
export function mathEnd(text: string, from: number, { close }: MathDelimiters): number | undefined {
  if (!text.includes(close, from)) return undefined;
  for (let at = from; at < text.length; at++) {
    if (text.startsWith(close, at)) return at + close.length;
    if (text[at] === '\\') at++;
  }
  return undefined;
}

const CODE_SPAN = /(`+)(?!`)(?:.*?(?<!`)\1(?!`))?/y;

/** The delimiters of a block formula that a line opens at or past `from`, and does not close. */
export function unclosedMath(
  line: string,
  from: number,
  math: readonly MathDelimiters[],
): MathDelimiters | undefined {
  for (let at = from; at < line.length; at++) {
    const opened = math.find(({ open }) => line.startsWith(open, at));
    const end = opened && mathEnd(line, at + opened.open.length, opened);
    if (end !== undefined) at = end - 1;
    else if (opened?.block) return opened;
    else if (line[at] === '\\') at++;
    else if (line[at] === '`') {
      CODE_SPAN.lastIndex = at;
      at += (CODE_SPAN.exec(line)?.[0].length ?? 1) - 1;
    }
  }
  return undefined;
}
