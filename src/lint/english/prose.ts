// A chapter's running text, with all else blanked out, so that a pattern's offsets are the chapter's.
import { append } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { sourceOf, spanOf } from '../../markdown/nodes.js';
import { matches } from '../helpers/source-text.js';
import type { Chapter } from '../lint.js';

/** Stands for each character of markup, HTML, a code block or a destination. */
export const MARKUP = '\0';
/** Stands for each character of inline code, and of anything else that is read but is no word. */
export const CODE = '`';
/** Stands for an empty line, so that a pattern which steps over markup stays in its block. */
export const EMPTY_LINE = '¶';

const NO_WORDS =
  /\{\{#[^{}\n]*\}\}|\b[a-z]+:\/\/[^\s<>]*[^\s<>.,;:)]|&#?\w+;|\{[#.][^{}\n]*\}|\$[^\s$][^$]*\$/g;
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

/** The spans of text nodes that are read as code or not at all. */
function hiddenSpans({ text, facts, nodes, sibling }: Chapter): [Span, string][] {
  const hidden: [Span, string][] = [...nodes('inlineCode'), ...nodes('mathSpan')].map((node) => [
    spanOf(node),
    CODE,
  ]);
  for (const node of nodes('html')) {
    const next = RAW_ELEMENT.test(node.value) ? sibling(node, 1) : undefined;
    if (next?.type === 'text') hidden.push([spanOf(next), CODE]);
  }
  for (const link of facts.links) {
    if (link.form === 'autolink') hidden.push([link, CODE]);
    if (link.form !== 'reference' || link.inGrammar) continue;
    // A link by name is plain text in the tree, brackets and all.
    if (/^\[[^\s.:]+[.:]\S+\]$/.test(text.slice(link.start, link.textEnd + 1)))
      hidden.push([{ start: link.start + 1, end: link.textEnd }, CODE]);
    hidden.push([{ start: link.start, end: link.start + 1 }, MARKUP]);
    hidden.push([{ start: link.textEnd, end: link.end }, MARKUP]);
  }
  for (const { nameSpan } of facts.admonitions) hidden.push([nameSpan, MARKUP]);
  return hidden;
}

/** The line breaks in a text node, each with the spaces and quote marks around it. */
function* softBreaks(text: string, from: number, to: number): Generator<Span> {
  const [own, prefix] = [text.slice(from, to), new RegExp(LINE_PREFIX)];
  for (let at = own.indexOf('\n'); at !== -1; at = own.indexOf('\n', at + 1)) {
    let start = from + at;
    while (/[ \t\r]/.test(text[start - 1] ?? '')) start--;
    prefix.lastIndex = from + at + 1;
    prefix.test(text);
    yield { start, end: prefix.lastIndex };
  }
}

/**
 * As long as the chapter's text. See `MARKUP`, `CODE` and `EMPTY_LINE`. A wrapped line ends in a run of line feeds,
 * so a pattern that has `\s+` between words says the same of it as of a long one.
 */
export function proseOf(context: Chapter): string {
  const { text, nodes } = context;
  const breaks: Span[] = [];
  const units = Buffer.alloc(text.length * 2);
  const write = (start: number, part: string): void => void units.write(part, start * 2, 'utf16le');
  for (const { end } of matches(text, ABOVE_EMPTY_LINE))
    for (let at = end + (text.startsWith('\r\n', end) ? 1 : 0); at >= end; at--)
      units.writeUInt16LE(EMPTY_LINE.charCodeAt(0), at * 2);
  for (const { start, end } of nodes('text').map(spanOf)) {
    write(start, text.slice(start, end).replace(NO_WORDS, blank(CODE)));
    for (const span of softBreaks(text, start, end)) breaks.push(span);
  }
  for (const { start, end } of breaks) write(start, '\n'.repeat(end - start));
  for (const [{ start, end }, filler] of hiddenSpans(context))
    write(start, filler.repeat(end - start));
  return units.toString('utf16le');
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
  const [letters, word] = [/[A-Za-z][a-z]+/g, new RegExp(WORD)];
  for (let found = letters.exec(text); found; found = letters.exec(text)) {
    const { 0: typed, index } = found;
    word.lastIndex = index;
    // Most words stand between spaces, and need no closer look.
    const isPlain = text[index - 1] === ' ' && text[index + typed.length] === ' ';
    if (isPlain || word.test(text)) append(words, typed, index);
  }
  return words;
}
