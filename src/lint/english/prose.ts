// A chapter's running text, with all else blanked out, so that a pattern's offsets are the chapter's.
import type { Nodes } from 'mdast';
import { append } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { sourceOf, spanOf } from '../../markdown/nodes.js';
import { matches } from '../helpers/source-text.js';
import type { Chapter } from '../lint.js';
import { foreignText } from './foreign.js';

/** Stands for each character of markup, HTML, a code block or a destination. */
export const MARKUP = '\0';
/** Stands for each character of inline code, and of anything else that is read but is no word. */
const CODE = '`';
/** Stands for an empty line, so that a pattern which steps over markup stays in its block. */
export const EMPTY_LINE = '¶';

const NO_WORDS =
  /\{\{#[^{}\n]*\}\}|\b[a-z]+:\/\/[^\s<>]*[^\s<>.,;:)]|&#?\w+;|\{[#.][^{}\n]*\}|\$[^\s$][^$]*\$/g;
const MAY_HOLD_NO_WORDS = /[{&$]|:\/\//;
const LINE_PREFIX = /[ \t>]*/y;
const ABOVE_EMPTY_LINE = /(?:\n|\r(?!\n))(?=[\r\n])/g;
const RAW_ELEMENT = /^<(code|kbd|samp|var|tt|pre)\b/i;
/** Of a block comment, the first line. */
const COMMENT = /\/\/(?<!\S\/\/)[/!]? .*|\/\*(?<![\w.]\/\*)[*!]? (?:(?!\*\/).)*/g;
const CODE_IN_COMMENT = /`[^`\n]*`?|"[^"\n]*"|\b[a-z]+:\/\/\S+/g;
/** A word on its own: no part of a path, a name from code, an address or a contraction. */
const WORD =
  /(?<![\p{L}\p{N}_\\/@#$%&=`]|\w[.:'’]|::)[A-Za-z][a-z]+(?![\p{L}\p{N}_/@(=`]|[.:!]\w|::|!\(|['’](?!s\b)\w)/uy;

const blank = (filler: string) => (found: string) => filler.repeat(found.length);

/** Writes one character over a span of the prose. */
type Fill = (start: number, end: number, filler: string) => void;

/** Fills what is read as code or not at all. */
function hideMarkup(context: Chapter, fill: Fill): void {
  const { text, facts, nodes, sibling } = context;
  for (const { start, end } of foreignText(context)) fill(start, end, CODE);
  const hideCode = (node: Nodes): void => {
    const { start, end } = spanOf(node);
    fill(start, end, CODE);
  };
  nodes('inlineCode').forEach(hideCode);
  nodes('mathSpan').forEach(hideCode);
  for (const node of nodes('html')) {
    const next = RAW_ELEMENT.test(node.value) ? sibling(node, 1) : undefined;
    if (next?.type === 'text') hideCode(next);
  }
  for (const link of facts.links) {
    if (link.form === 'autolink') fill(link.start, link.end, CODE);
    if (link.form !== 'reference' || link.inGrammar) continue;
    // A link by name is plain text in the tree, brackets and all.
    if (/^\[[^\s.:]+[.:]\S+\]$/.test(text.slice(link.start, link.textEnd + 1)))
      fill(link.start + 1, link.textEnd, CODE);
    fill(link.start, link.start + 1, MARKUP);
    fill(link.textEnd, link.end, MARKUP);
  }
  for (const { nameSpan } of facts.admonitions) fill(nameSpan.start, nameSpan.end, MARKUP);
}

/** The line break at an offset, with the spaces and quote marks around it. */
function softBreakAt(text: string, offset: number): Span {
  let start = offset;
  while (/[ \t\r]/.test(text[start - 1] ?? '')) start--;
  LINE_PREFIX.lastIndex = offset + 1;
  LINE_PREFIX.test(text);
  return { start, end: LINE_PREFIX.lastIndex };
}

/**
 * As long as the chapter's text. See `MARKUP`, `CODE` and `EMPTY_LINE`. A wrapped line ends in a run of line feeds,
 * so a pattern that has `\s+` between words says the same of it as of a long one.
 */
export function proseOf(context: Chapter): string {
  const { text, nodes } = context;
  const units = new Uint16Array(text.length);
  const fill: Fill = (start, end, filler) => void units.fill(filler.charCodeAt(0), start, end);
  for (const above = new RegExp(ABOVE_EMPTY_LINE); above.test(text);) {
    const start = above.lastIndex;
    fill(start, start + (text.startsWith('\r\n', start) ? 2 : 1), EMPTY_LINE);
  }
  const source = new Uint16Array(text.length);
  Buffer.from(source.buffer).write(text, 'utf16le');
  const breaks: Span[] = [];
  for (const node of nodes('text')) {
    const { start, end } = spanOf(node);
    const typed = text.slice(start, end);
    units.set(source.subarray(start, end), start);
    if (MAY_HOLD_NO_WORDS.test(typed))
      for (const found of matches(typed, NO_WORDS, start)) fill(found.start, found.end, CODE);
    for (let at = typed.indexOf('\n'); at !== -1; at = typed.indexOf('\n', at + 1))
      breaks.push(softBreakAt(text, start + at));
  }
  for (const { start, end } of breaks) fill(start, end, '\n');
  hideMarkup(context, fill);
  return Buffer.from(units.buffer).toString('utf16le');
}

/** What stands before an offset, with each run of white space as one space, so that wrapping does not move its start. */
export function textBefore(text: string, offset: number, length: number): string {
  let found = '';
  for (let at = offset - 1; at >= 0 && found.length < length; at--) {
    const character = text.charAt(at).replace(/\s/, ' ');
    if (character !== ' ' || !found.startsWith(' ')) found = character + found;
  }
  return found;
}

/** The prose, with the comments of Rust examples in their places. */
export function withComments({ text, nodes, prose }: Chapter): string {
  const parts: string[] = [];
  let done = 0;
  for (const code of nodes('code').filter(({ lang }) => /^rust\b/.test(lang ?? ''))) {
    for (const { start, end, groups } of matches(
      sourceOf(text, code),
      COMMENT,
      spanOf(code).start,
    )) {
      parts.push(prose().slice(done, start), groups[0].replace(CODE_IN_COMMENT, blank(CODE)));
      done = end;
    }
  }
  return parts.join('') + prose().slice(done);
}

/** Each word of the prose and of the comments of examples, as typed, with the offsets at which it stands. */
export function wordsOf({ proseAndComments }: Chapter): Map<string, number[]> {
  const text = proseAndComments();
  const words = new Map<string, number[]>();
  const word = new RegExp(WORD);
  // Where each match stands is found again, which is quicker than an array for each.
  let end = 0;
  for (const typed of text.match(/[A-Za-z][a-z]+/g) ?? []) {
    const start = text.indexOf(typed, end);
    end = start + typed.length;
    word.lastIndex = start;
    // Most words stand between spaces, and need no closer look.
    const isPlain = text[start - 1] === ' ' && text[end] === ' ';
    if (isPlain || word.test(text)) append(words, typed, start);
  }
  return words;
}
