// Reads the blocks whose lines are kept as typed: code, HTML and front matter.
// Each reader gives the index of the line after its block.
import type { Code } from 'mdast';
import { decode } from '../labels.js';
import type { Cursor } from '../lines.js';
import { type Reader, withPrefix } from './reader.js';

function valueOf({ text, lines }: Reader, cursors: readonly Cursor[]): string {
  let value = '';
  let ending = '';
  for (const { spare, rest, end, index } of cursors) {
    value += ending + ' '.repeat(spare) + rest;
    ending = text.slice(end, lines.spans[index + 1]?.start);
  }
  return value.replaceAll('\0', '\uFFFD');
}

function addCode(reader: Reader, info: string, body: Cursor[], start: number, end: number): void {
  const [, lang, meta] = /^([^ \t]+)[ \t]*(.+)?$/s.exec(info) ?? [];
  const code: Code = {
    type: 'code',
    lang: lang === undefined ? null : decode(lang),
    meta: meta === undefined ? null : decode(meta),
    value: valueOf(reader, body),
    position: reader.lines.position(start, end),
  };
  reader.containers.top.children.push(withPrefix(reader, code));
}

export function readFenced(reader: Reader, first: Cursor, fence: string, indent: number): number {
  const body: Cursor[] = [];
  let last = first;
  for (;;) {
    const cursor = reader.containers.inside(last.index + 1);
    if (!cursor) break;
    last = cursor;
    const own = cursor.indent(indent);
    if (cursor.rest.includes(fence)) {
      const ahead = cursor.copy();
      const closes = own + ahead.indent(4) < 4 && /^(?:`+|~+) *$/.test(ahead.rest);
      if (closes) break;
    }
    body.push(cursor);
  }
  addCode(reader, first.rest.slice(fence.length).trim(), body, first.at, last.end);
  return last.index + 1;
}

/** `first` is past the indentation, which begins at `start`. */
export function readIndented(reader: Reader, first: Cursor, start: number): number {
  const body = [first];
  for (;;) {
    const cursor = reader.containers.inside(first.index + body.length);
    if (!cursor || (cursor.indent(4) < 4 && cursor.next !== '')) break;
    body.push(cursor);
  }
  const shown = body.slice(0, body.findLastIndex(({ isBlank }) => !isBlank) + 1);
  addCode(reader, '', shown, start, (shown.at(-1) ?? first).end);
  // Unlike other blank lines, these make a list loose even from inside a quote.
  reader.containers.afterBlank = shown.length < body.length;
  return first.index + shown.length;
}

export function readHtml(reader: Reader, first: Cursor, closer: string): number {
  const body = [first];
  let last = first;
  while (closer === '' || !last.rest.includes(closer)) {
    const cursor = reader.containers.inside(last.index + 1);
    if (!cursor || (closer === '' && cursor.isBlank)) break;
    body.push((last = cursor));
  }
  const position = reader.lines.position(first.at, last.end);
  reader.containers.top.children.push({ type: 'html', value: valueOf(reader, body), position });
  return last.index + 1;
}

/** It must open with a key, so that a heading between two thematic breaks stays what it is. */
const YAML =
  /^---[ \t]*\r?\n(?:(?:#.*)?\r?\n)*["']?[\w-][\w .-]*["']?:\s[^]*?(?<=\n)(?:---|\.\.\.)[ \t]*$/my;
const TOML = /^\+\+\+[ \t]*\r?\n[^]*?(?<=\n)\+\+\+[ \t]*$/my;

export function readFrontMatter({ text, lines, containers, host }: Reader): number {
  const pattern = text.startsWith('---') ? YAML : TOML;
  const value = host.commonMark ? undefined : new RegExp(pattern).exec(text)?.[0];
  if (value === undefined) return 0;
  const position = lines.position(0, value.length);
  containers.top.children.push({ type: 'frontMatter', value, position });
  return position.end.line;
}
