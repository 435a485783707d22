// The parts that links, definitions and footnotes share: labels, destinations and titles.
import { decodeString } from 'micromark-util-decode-string';
import { normalizeIdentifier } from 'micromark-util-normalize-identifier';

const PLAIN_LABEL = /^[!-~]+(?: [!-~]+)*$/;
const ESCAPABLE = /[!-/:-@[-`{-~]/;
const MAX_PARENTHESES = 33;

/** Two labels match when their keys are equal. */
export function labelKey(label: string): string {
  return (PLAIN_LABEL.test(label) ? label : normalizeIdentifier(label)).toLowerCase();
}

/** A label as mdBook keeps it: trimmed, with one space for each run of white space. */
export function tidyLabel(label: string): string {
  return PLAIN_LABEL.test(label) ? label : label.replace(/[\t-\r ]+/g, ' ').replace(/^ | $/g, '');
}

export function decode(typed: string): string {
  return /[\\&]/.test(typed) ? decodeString(typed) : typed;
}

/** The offset after the `close` that ends what opens at `start`, unless one of `refused` comes first. */
function closedBy(text: string, start: number, close: string, refused: string): number | undefined {
  for (let at = start + 1; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === close) return at + 1;
    if (refused.includes(character)) break;
    if (character === '\\' && ESCAPABLE.test(text.charAt(at + 1))) at++;
  }
  return undefined;
}

/** The offset after the `[label]` that starts at `start`, if one does. */
export function labelEnd(text: string, start: number): number | undefined {
  const end = text[start] === '[' ? closedBy(text, start, ']', '[') : undefined;
  return end !== undefined && /[^\t-\r ]/.test(text.slice(start + 1, end - 1)) ? end : undefined;
}

/** The name in `[^name]`, given what stands between the brackets. */
export function footnoteName(label: string): string | undefined {
  return (label[0] === '^' && !/[\r\n]/.test(label) && tidyLabel(label.slice(1))) || undefined;
}

/** The offset after the destination that starts at `start`. It may be empty. */
export function destinationEnd(text: string, start: number): number | undefined {
  if (text[start] === '<') return closedBy(text, start, '>', '<\r\n');
  let depth = 0;
  let at = start;
  for (; text.charAt(at) > ' '; at++) {
    const character = text[at];
    if (character === ')' && depth === 0) break;
    if (character === ')') depth--;
    else if (character === '(' && ++depth > MAX_PARENTHESES) break;
    else if (character === '\\' && ESCAPABLE.test(text.charAt(at + 1))) at++;
  }
  return depth === 0 ? at : undefined;
}

export function urlOf(destination: string): string {
  return decode(destination[0] === '<' ? destination.slice(1, -1) : destination);
}

/** The offset after the title that starts at `start`, if one does. */
export function titleEnd(text: string, start: number): number | undefined {
  const open = text[start];
  if (open === '(') return closedBy(text, start, ')', '(');
  return open === '"' || open === "'" ? closedBy(text, start, open, '') : undefined;
}

export function titleOf(typed: string): string {
  return decode(typed.slice(1, -1).replace(/(\r\n?|\n)[ \t]*/g, '\n'));
}
