// How much Markdown is too much to read.
import type { Span } from '../base/span.js';

export const MAX_NESTING = 100;
/** How far to look for the end of a link definition or a formula. Past that, it is ordinary text. */
export const MAX_BLOCK_LINES = 200;
const MAX_PARAGRAPH_LENGTH = 250_000;
/** Brackets, emphasis marks, backticks, escapes and line endings: remark's time grows with their square. */
const MAX_PARAGRAPH_MARKS = 10_000;
/** Each one that is never closed makes remark read to the end of the paragraph. */
const MAX_PARAGRAPH_COMMENTS = 100;

/** Markdown that would take too long to parse, or overflow the stack. */
export class PastLimit extends Error {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

export function tooDeep(start: number): PastLimit {
  return new PastLimit(
    `Markdown nests more than the limit of ${MAX_NESTING} deep here. Flatten it.`,
    { start, end: start + 1 },
  );
}

const MARK = /[[\]*_~<&\\\n]|`+/g;

/** `start` is the paragraph's offset in its chapter. */
export function checkParagraph(paragraph: string, start: number): void {
  if (paragraph.length <= MAX_PARAGRAPH_COMMENTS) return;
  const has = (most: number, pattern: RegExp): boolean =>
    paragraph.length > most && (paragraph.match(pattern)?.length ?? 0) > most;
  const excess =
    (paragraph.length > MAX_PARAGRAPH_LENGTH && `${MAX_PARAGRAPH_LENGTH} characters`) ||
    (has(MAX_PARAGRAPH_MARKS, MARK) && `${MAX_PARAGRAPH_MARKS} marks and lines`) ||
    (has(MAX_PARAGRAPH_COMMENTS, /<[!?]/g) && `${MAX_PARAGRAPH_COMMENTS} comments`);
  if (excess)
    throw new PastLimit(`This paragraph is past the limit of ${excess}. Split it.`, {
      start,
      end: start + 1,
    });
}
