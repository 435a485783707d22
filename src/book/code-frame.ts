// Shows a place in a terminal: its line, and carets under it.
import { eastAsianWidth } from 'get-east-asian-width';
import { lineStart } from '../markdown/nodes.js';
import type { Place } from './source.js';

const CONTROL_OR_BIDI = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;
const BEFORE = 50;
const WIDTH = 110;

/** An author's text must not drive the terminal, or start a line of its own in a log. */
export function printable(text: string): string {
  return text.replace(/\r?\n|\t/g, ' ').replace(CONTROL_OR_BIDI, '\uFFFD');
}

function widthOf(text: string): number {
  const others = text.match(/[^\0-\x7F]/gu) ?? [];
  return others.reduce(
    (width, other) => width + eastAsianWidth(other.codePointAt(0) ?? 0) - other.length,
    text.length,
  );
}

/** The line of a place and a row of carets under it. A paragraph is one long line, so it is cropped. */
export function codeFrame(
  { file, start, end }: Place,
  paint: (carets: string) => string = String,
): string {
  if (file.text === '') return '';
  const { line, column } = file.position(start);
  const first = Math.max(lineStart(file.text, start), start - column + 1);
  const from = start - first > BEFORE + 20 ? start - BEFORE : first;
  const [rest = ''] = file.text.slice(start, from + WIDTH + 1).split(/[\r\n]/, 1);
  const cut = start + rest.length > from + WIDTH;
  const lead = (from > first ? '…' : '') + printable(file.text.slice(from, start));
  const carets = '^'.repeat(Math.max(1, widthOf(rest.slice(0, end - start))));
  const gutter = String(line).padStart(5);
  return `${gutter} | ${lead}${printable(rest)}${cut ? '…' : ''}\n${' '.repeat(gutter.length)} | ${' '.repeat(widthOf(lead))}${paint(carets)}\n`;
}
