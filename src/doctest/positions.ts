// Maps places in the program that rustc compiled back to the code block that the author wrote.
import { eastAsianWidth } from 'get-east-asian-width';
import type { Span } from '../base/span.js';
import { lineStart, nextLineStart } from '../markdown/nodes.js';
import type { Program } from './programs.js';

/** What rustc counts for a tab in the column of a panic. */
const TAB_WIDTH = 4;

/** `undefined` for an offset in the code that rustdoc added. */
function inUnhidden({ source, unhidden, parts }: Program, offset: number): number | undefined {
  if (!parts) return offset;
  const { crateLevel, body, bodyStart } = parts;
  const bodyAt = unhidden.lastIndexOf(body);
  if (offset >= bodyStart)
    return bodyAt >= 0 && offset <= bodyStart + body.length
      ? bodyAt + offset - bodyStart
      : undefined;
  if (offset >= crateLevel.length) return undefined;
  // rustdoc may reorder the attributes and `extern crate` items that it moves out of `main`.
  const start = lineStart(source, offset);
  const found = unhidden.indexOf(source.slice(start, nextLineStart(source, offset)).trimEnd());
  return found === -1 ? undefined : found + offset - start;
}

function inSnippet({ unhidden, snippet }: Program, offset: number): number {
  const above = unhidden.slice(0, offset).split('\n');
  const column = above.at(-1)?.length ?? 0;
  const lines = snippet.code.split('\n', above.length);
  const written = lines.pop() ?? '';
  const [compiled = ''] = unhidden.slice(offset - column).split('\n', 1);
  // The mark of a hidden line comes first, so the two lines agree from their ends.
  const mark = Math.max(0, written.trimEnd().length - compiled.trimEnd().length);
  const start = lines.reduce((sum, line) => sum + line.length + 1, 0);
  return start + Math.min(written.length, mark + column);
}

function spanInSnippet(program: Program, { start, end }: Span): Span | undefined {
  const from = inUnhidden(program, start);
  if (from === undefined) return undefined;
  const to = Math.max(from, inUnhidden(program, end) ?? from);
  return { start: inSnippet(program, from), end: inSnippet(program, to) };
}

/** For a compiler error, which counts UTF-8 bytes. The result counts in the snippet's code. */
export function spanOfBytes(program: Program, { start, end }: Span): Span | undefined {
  const bytes = Buffer.from(program.source);
  const offsetOf = (byte: number): number => bytes.toString('utf8', 0, byte).length;
  return spanInSnippet(program, { start: offsetOf(start), end: offsetOf(end) });
}

/** For a panic, whose column counts cells of a terminal. The span covers the word that starts there. */
export function spanOfPanic(program: Program, line: number, column: number): Span | undefined {
  const above = program.source.split('\n', line);
  const text = above.pop() ?? '';
  let start = above.reduce((sum, each) => sum + each.length + 1, 0);
  let cells = 1;
  for (const character of text) {
    if (cells >= column) break;
    if (character === '\t') cells += TAB_WIDTH;
    else if (!/\p{Mn}/u.test(character)) cells += eastAsianWidth(character.codePointAt(0) ?? 0);
    start += character.length;
  }
  const word = /^\w*!?/.exec(program.source.slice(start))?.[0] ?? '';
  return spanInSnippet(program, { start, end: start + word.length });
}
