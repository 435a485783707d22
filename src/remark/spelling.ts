// Remembers how characters of a text node were typed, where the page depends on it.
// `[a.b]` may be a link and `--` is a dash, while `\[a.b]` and `\-\-` have the same values and are neither.
import { diffWordsWithSpace } from 'diff';
import type { Image, ImageReference, Nodes, Root, Text } from 'mdast';
import type { Info, State } from 'mdast-util-to-markdown';
import { visit } from 'unist-util-visit';
import type { Edit } from '../base/span.js';
import { decode } from '../markdown/labels.js';
import { linkOf, linkText } from '../markdown/links.js';
import { findNodes, sourceOf } from '../markdown/nodes.js';

/** An index in a value, and what to write for the characters there. */
type Typed = [index: number, typed: string];

/** The value of a text as it was parsed, and the parts of it to write as they were typed. */
interface Spelling {
  value: string;
  parts: Typed[];
}

/** The `alt` of an image as it was parsed, and as it was typed. */
interface AltSpelling {
  value: string;
  typed: string;
}

declare module 'mdast' {
  interface TextData {
    spelling?: Spelling;
  }
  interface CodeData {
    /** The code is one empty line, which has the same value as no line at all. */
    isBlankLine?: true;
  }
  interface ImageData {
    spelling?: AltSpelling;
  }
  interface ImageReferenceData {
    spelling?: AltSpelling;
  }
}

/** mdBook expands these before it reads any Markdown, so an escape would become part of a path. */
export const DIRECTIVE = /\{\{\s{0,100}#\w+\s[^}]{1,1000}\}\}/g;

const ESCAPE = /\\[!-/:-@[-`{-~]|&#?\w{1,32};/;
/** The start of a destination with generics, which is a link to us and text to mdBook. */
const GENERIC = /(?<=\])\([\w:@]{1,200}(?:<|$)/;
/** The start of a destination that is none until a preprocessor has filled in its `{{…}}`. */
const TEMPLATE = /(?<=^|\])\((?=[^\s()]{0,200}\{\{|$)/;
const TOKEN = new RegExp(
  `(${ESCAPE.source}|${GENERIC.source}|${TEMPLATE.source}|!?\\[|\\]|-{2,})|[^]`,
  'g',
);
/** Past this many changed words, a text counts as new. */
const MAX_EDITS = 2000;

function partsOf(value: string, source: string): Typed[] {
  const parts: Typed[] = [];
  let index = 0;
  for (const [typed, kept] of source.matchAll(TOKEN)) {
    const shown = decode(typed);
    // The source also has the marks of containers, and the spaces around line endings.
    if (!value.startsWith(shown, index)) continue;
    if (kept) parts.push([index, typed]);
    index += shown.length;
  }
  return parts;
}

export function recordSpelling(tree: Root, source: string): void {
  visit(tree, 'text', (node) => {
    const { value } = node;
    const parts = partsOf(value, sourceOf(source, node));
    if (parts.length > 0) node.data = { ...node.data, spelling: { value, parts } };
  });
  for (const image of findNodes(tree, 'image', 'imageReference')) {
    const link = linkOf(source, image);
    const typed = 'textEnd' in link ? linkText(source, link) : '';
    if (/[^\p{L}\p{N} .,]/u.test(typed))
      image.data = { ...image.data, spelling: { value: image.alt ?? '', typed } };
  }
  for (const code of findNodes(tree, 'code'))
    if (code.value === '' && /^.*\r?\n[ \t>]*(?:[\r\n]|$)/.test(sourceOf(source, code)))
      code.data = { ...code.data, isBlankLine: true };
}

export function writeAlt({ alt, data }: Image | ImageReference, state: State): string {
  if (data?.spelling && data.spelling.value === alt) {
    const { typed } = data.spelling;
    // The image may have been moved into a table.
    return state.stack.includes('tableCell') ? typed.replace(/(?<!\\)\|/g, '\\|') : typed;
  }
  const exit = state.enter('label');
  const written = state.safe(alt, { before: '[', after: ']' });
  exit();
  return written;
}

/** The parts that a plugin's edit has left, at their new indexes. */
function survivors({ value, data }: Text): Typed[] {
  const { value: old = '', parts = [] } = data?.spelling ?? {};
  if (old === value || parts.length === 0) return parts;
  const kept: Typed[] = [];
  let [from, to] = [0, 0];
  for (const change of diffWordsWithSpace(old, value, { maxEditLength: MAX_EDITS }) ?? []) {
    const { length } = change.value;
    if (!change.added && !change.removed)
      for (const [index, typed] of parts)
        if (index >= from && index + decode(typed).length <= from + length)
          kept.push([index - from + to, typed]);
    if (!change.added) from += length;
    if (!change.removed) to += length;
  }
  return kept;
}

function openBrackets(parts: readonly Typed[] = []): number {
  const count = (pattern: RegExp): number => parts.filter(([, text]) => pattern.test(text)).length;
  return count(/^!?\[/) - count(/^\]/);
}

function withoutBrackets(parts: readonly Typed[]): Typed[] {
  return parts.filter(([, typed]) => !/^!?[[\]]/.test(typed));
}

/** Treats the new nodes as the result of an edit to the old ones. */
function handOver(old: readonly Text[], added: readonly Text[]): void {
  const spelling: Spelling = { value: '', parts: [] };
  for (const { value, data } of old) {
    for (const [index, typed] of data?.spelling?.parts ?? [])
      spelling.parts.push([spelling.value.length + index, typed]);
    spelling.value += value;
  }
  const whole = added.map(({ value }) => value).join('');
  let left = survivors({ type: 'text', value: whole, data: { spelling } });
  if (openBrackets(left) !== openBrackets(spelling.parts)) left = withoutBrackets(left);
  let start = 0;
  for (const node of added) {
    const { value } = node;
    const parts = left
      .map(([index, typed]): Typed => [index - start, typed])
      .filter(([index, typed]) => index >= 0 && index + decode(typed).length <= value.length);
    if (parts.length > 0) node.data = { ...node.data, spelling: { value, parts } };
    start += value.length;
  }
}

/**
 * Passes the spelling of the text nodes that a plugin has replaced to the new ones beside them.
 * mdast-util-find-and-replace, which many plugins use, replaces each node in which it finds a match.
 */
export function inheritSpelling(tree: Root, original: Root): void {
  const keyOf = ({ type, position }: Nodes): string => `${type} ${position?.start.offset}`;
  const textsIn = (node: Nodes): Text[] =>
    'children' in node
      ? node.children.flatMap((child) => (child.type === 'text' ? child : []))
      : [];
  const originals = new Map<string, Text[]>();
  visit(original, (node) => {
    if (node.position) originals.set(keyOf(node), textsIn(node));
  });
  visit(tree, (node) => {
    const texts = textsIn(node);
    const added = texts.filter(({ position, data }) => !position && !data?.spelling);
    if (added.length === 0) return;
    const present = new Set(texts.map(keyOf));
    handOver(originals.get(keyOf(node))?.filter((old) => !present.has(keyOf(old))) ?? [], added);
  });
}

/** What to write as it is, in place of spans of the value. */
function verbatimParts(node: Text, state: State): Edit[] {
  let parts = survivors(node);
  // An edit that leaves half of a pair would end the link around it.
  const isHalved = openBrackets(parts) !== openBrackets(node.data?.spelling?.parts);
  if (isHalved && state.stack.includes('label')) parts = withoutBrackets(parts);
  const escaped = new Set(parts.map(([index]) => index));
  const directives = [...node.value.matchAll(DIRECTIVE)].filter(
    ({ index }) => !escaped.has(index) && !escaped.has(index + 1),
  );
  return [
    ...directives.map(({ index: start, 0: text }) => ({ start, end: start + text.length, text })),
    ...parts.map(([start, text]) => ({ start, end: start + decode(text).length, text })),
  ].sort((a, b) => a.start - b.start);
}

/** Writes a text node, or nothing if remark's own way is right for all of it. */
export function writeSpelled(node: Text, state: State, info: Info): string | undefined {
  const parts = verbatimParts(node, state);
  if (parts.length === 0) return undefined;
  let written = '';
  let done = 0;
  const escapeUpTo = (end: number, after: string): void => {
    const before = written.at(-1) ?? info.before;
    written += state.safe(node.value.slice(done, end), { before, after });
  };
  for (const { start, end, text } of parts) {
    if (start < done) continue;
    escapeUpTo(start, text.charAt(0));
    written += text;
    done = end;
  }
  escapeUpTo(node.value.length, info.after);
  return written;
}
