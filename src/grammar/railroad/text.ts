// Measures and wraps the text in a diagram.
import { eastAsianWidth } from 'get-east-asian-width';
import { escapeHtml } from '../../base/escape.js';
import type { NoteRun } from '../ast.js';

/** A character that shows nothing, or a mark with no letter to sit on. */
const UNSEEN = /([\p{Z}\p{C}\p{Default_Ignorable_Code_Point}]|^\p{M})/u;

/** A run that may be our own notation amid the author's text, such as the sign for a space. */
export interface Run extends NoteRun {
  sign?: boolean;
}

export interface Line {
  runs: Run[];
  width: number;
}

interface Font {
  size: number;
  lineHeight: number;
}

export const LABEL_FONT: Font = { size: 14, lineHeight: 16 };
export const NOTE_FONT: Font = { size: 12, lineHeight: 16 };

/** In ems. All text is monospaced, and no common such font has a wider cell. */
const CELL = 0.605;
const PRINTABLE_ASCII = /^[ -~]*$/;

function emsOf(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x300) return CELL;
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) return 0;
  if (eastAsianWidth(code) === 1) return CELL;
  return /\p{Emoji_Presentation}/u.test(character) ? 1.25 : 1;
}

function measure(text: string, font: Font): number {
  if (PRINTABLE_ASCII.test(text)) return text.length * CELL * font.size;
  let ems = 0;
  for (const character of text) ems += emsOf(character);
  return ems * font.size;
}

/** The stretches between the places where a line may end: words, or the letters of a long one. */
function piecesOf(text: string, font: Font, room: number): string[] {
  const words = text.match(/ +|[^ ]+/g) ?? [];
  return words.flatMap((word) => (measure(word, font) > room ? [...word] : [word]));
}

/** Breaks text into lines that are at most `room` wide. */
export function wrapText(runs: Run[], font: Font, room: number): Line[] {
  const whole = runs.reduce((sum, run) => sum + measure(run.text, font), 0);
  if (whole <= room) return [{ runs, width: Math.ceil(whole) }];
  let line: Line = { runs: [], width: 0 };
  const lines = [line];
  let space = '';
  for (const run of runs) {
    let open: Run | undefined;
    for (const piece of piecesOf(run.text, font, room)) {
      if (piece.startsWith(' ')) {
        space = ' ';
        continue;
      }
      const width = measure(piece, font);
      if (line.width > 0 && width > 0 && line.width + measure(space, font) + width > room) {
        lines.push((line = { runs: [], width: 0 }));
        [open, space] = [undefined, ''];
      }
      if (!open && space) line.runs.push({ text: space });
      if (open) open.text += space + piece;
      else line.runs.push((open = { ...run, text: piece }));
      line.width += measure(space, font) + width;
      space = '';
    }
  }
  return lines.map(({ runs, width }) => ({ runs, width: Math.ceil(width) }));
}

/** A terminal's characters, with a visible sign for each that leaves no ink. */
export function visibleRuns(text: string): Run[] {
  if (/^[!-~]+$/.test(text)) return [{ text }];
  const parts = text.split(UNSEEN);
  return parts.flatMap((part, index): Run[] => {
    if (index % 2 === 0) return part ? [{ text: part }] : [];
    const hex = (part.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return [{ text: part === ' ' ? '␣' : text === part ? `U+${hex}` : `‹U+${hex}›`, sign: true }];
  });
}

function runMarkup(run: Run): string {
  const classes =
    (run.code ? ' rr-code' : '') +
    (run.emphasis || run.sign ? ' rr-slanted' : '') +
    (run.strong ? ' rr-strong' : '');
  const text = escapeHtml(run.text);
  const styled = classes ? `<tspan class="${classes.slice(1)}">${text}</tspan>` : text;
  return run.href === undefined ? styled : `<a href="${escapeHtml(run.href)}">${styled}</a>`;
}

/** A line of text around the middle `x`, on the baseline `y`. */
export function textMarkup({ runs, width }: Line, x: number, y: number): string {
  // Other characters come from whichever font the reader has, so the browser must make them fit.
  const fit = runs.every((run) => PRINTABLE_ASCII.test(run.text))
    ? ''
    : ` textLength="${width}" lengthAdjust="spacingAndGlyphs"`;
  return `<text x="${x}" y="${y}"${fit}>${runs.map(runMarkup).join('')}</text>`;
}
