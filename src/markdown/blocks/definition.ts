// Reads a link definition, whose label, destination and title may each go on to further lines.
import { decode, destinationEnd, labelEnd, labelKey, titleEnd, titleOf, urlOf } from '../labels.js';
import { MAX_BLOCK_LINES } from '../limits.js';
import type { Cursor } from '../lines.js';
import type { Reader } from './reader.js';
import { interrupts, UNDERLINE, unindented } from './starts.js';

/** The lines that a definition has taken so far, with spaces in place of their containers' marks. */
class Window {
  text: string;
  private index: number;

  constructor(
    private readonly reader: Reader,
    private readonly first: Cursor,
  ) {
    this.text = first.rest;
    this.index = first.index;
  }

  /** Takes one more line, if it is one that continues a definition. */
  grow(): boolean {
    const line = this.reader.containers.line(this.index + 1);
    if (!line || line.cursor.isBlank || this.index - this.first.index > MAX_BLOCK_LINES)
      return false;
    if (interrupts(this.reader, line, 'other') || UNDERLINE.test(unindented(line)?.rest ?? ''))
      return false;
    this.text = `${this.text}\n`.padEnd(line.cursor.at - this.first.at) + line.cursor.rest;
    this.index++;
    return true;
  }

  /** The end of the label or title at `start`, taking lines until it closes. */
  through(
    find: (text: string, start: number) => number | undefined,
    start: number,
  ): number | undefined {
    let end = find(this.text, start);
    while (end === undefined && this.grow()) end = find(this.text, start);
    return end;
  }

  isLineEnd(at: number): boolean {
    return /^[ \t]*(?:\n|$)/.test(this.text.slice(at));
  }

  /** The next thing after `at`, on its line or on the one below. */
  nextPart(at: number): number | undefined {
    if (this.isLineEnd(at) && !this.grow()) return undefined;
    return at + this.text.slice(at).search(/[^ \t\n]/);
  }
}

/** Gives the index of the line after the definition, if one starts here. */
export function readDefinition(reader: Reader, first: Cursor): number | undefined {
  if (first.next !== '[') return undefined;
  const window = new Window(reader, first);
  const colon = window.through(labelEnd, 0);
  if (colon === undefined || window.text[colon] !== ':') return undefined;
  const start = window.nextPart(colon + 1);
  const end = start === undefined ? undefined : destinationEnd(window.text, start);
  if (start === undefined || end === undefined || end === start) return undefined;

  const titleStart = window.nextPart(end) ?? end;
  const opensTitle = titleStart > end && `"'(`.includes(window.text.charAt(titleStart));
  const afterTitle = opensTitle ? window.through(titleEnd, titleStart) : undefined;
  const hasTitle = afterTitle !== undefined && window.isLineEnd(afterTitle);
  if (!hasTitle && !window.isLineEnd(end)) return undefined;

  const label = window.text.slice(1, colon - 1).replace(/\n[ \t]*/g, '\n');
  const identifier = labelKey(label);
  const { line } = reader.lines.point(first.at + (hasTitle ? afterTitle : end));
  reader.links.add(identifier);
  reader.containers.top.children.push({
    type: 'definition',
    identifier,
    label: decode(label),
    title: hasTitle ? titleOf(window.text.slice(titleStart, afterTitle)) : null,
    url: urlOf(window.text.slice(start, end)),
    position: reader.lines.position(first.at, reader.lines.spans[line - 1]?.end ?? first.end),
    data: { destinationSpan: { start: first.at + start, end: first.at + end } },
  });
  return line;
}
