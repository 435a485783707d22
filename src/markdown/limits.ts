import type { Nodes } from 'mdast';
import type { Span } from '../base/span.js';

const MAX_NESTING = 100;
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

export function checkNesting(node: Nodes, depth = 0): void {
  if (depth > MAX_NESTING) throw tooDeep(node.position?.start.offset ?? 0);
  if ('children' in node) for (const child of node.children) checkNesting(child, depth + 1);
}

const DEEP_LINE = new RegExp(
  `^(?:(?:[ \\t]*(?:>|[-*+][ \\t]|\\d{1,9}[.)][ \\t]|\\[\\^[^\\]\\n]{1,99}\\]:)){${MAX_NESTING}}(?![-* \\t]*$)|[ \\t]{${MAX_NESTING * 4},}[-*+\\d>])`,
  'm',
);
const DEEP_EMPHASIS = new RegExp(`(?<![*_])[*_]{${2 * MAX_NESTING + 1},}[^\\s*_]`);
const CONTAINERS = /^(?:[ \t>]|[-*+][ \t]|\d{1,9}[.)][ \t]|\[\^[^\]]{1,99}\]:)*/;
const ONE_LINE_BLOCK = /^(?:#{1,6}[ \t]|r\[[^\]]*\]$|\[[^\]]+\]:[ \t]+\S+$)/;
const HTML_BLOCK = /^<(?:div|table|svg|script|style|pre|details|figure|!--)/;

function checkParagraph(text: string, start: number, end: number): void {
  if (end - start <= MAX_PARAGRAPH_COMMENTS) return;
  const paragraph = text.slice(start, end);
  if (DEEP_EMPHASIS.test(paragraph)) throw tooDeep(start);
  const excess =
    (paragraph.length > MAX_PARAGRAPH_LENGTH && `${MAX_PARAGRAPH_LENGTH} characters`) ||
    ((paragraph.match(/[[\]*_~<&\\\n]|`+/g)?.length ?? 0) > MAX_PARAGRAPH_MARKS &&
      `${MAX_PARAGRAPH_MARKS} marks and lines`) ||
    ((paragraph.match(/<[!?]/g)?.length ?? 0) > MAX_PARAGRAPH_COMMENTS &&
      `${MAX_PARAGRAPH_COMMENTS} comments`);
  if (excess)
    throw new PastLimit(`This paragraph is past the limit of ${excess}. Split it.`, {
      start,
      end: start + 1,
    });
}

/** Refuses what would make the parse itself slow, so it has to judge from the lines alone. */
export function checkSource(text: string): void {
  const deep = DEEP_LINE.exec(text);
  if (deep) throw tooDeep(deep.index);
  // Nearly always, no stretch between blank lines is long enough to matter.
  if (
    !DEEP_EMPHASIS.test(text) &&
    text.split(/\n\r?\n/).every(({ length }) => length <= MAX_PARAGRAPH_MARKS)
  )
    return;
  let start = 0;
  let fence: string | undefined;
  let block: 'paragraph' | 'table' | 'html' = 'paragraph';
  for (const { 0: line, index } of text.matchAll(/.*(?:\r\n|[^]|$)/g)) {
    const [prefix = ''] = CONTAINERS.exec(line.slice(0, 1000)) ?? [];
    const content = line.slice(prefix.length).trimEnd();
    const marks = /^(?:`{3,}(?!.*`)|~{3,})/.exec(content)?.[0];
    const isRaw: boolean = fence !== undefined || marks !== undefined || block === 'html';
    if (fence === undefined) fence = marks;
    else if (marks?.startsWith(fence) && content === marks) fence = undefined;
    if (content === '') block = 'paragraph';
    else if (!isRaw && HTML_BLOCK.test(content)) block = 'html';
    else if (!isRaw && /^[-:| \t]+$/.test(content) && content.includes('|')) block = 'table';
    const alone = isRaw || content === '' || block !== 'paragraph' || ONE_LINE_BLOCK.test(content);
    const opensItem = /[^ \t>]/.test(prefix);
    if (!alone && !opensItem) continue;
    checkParagraph(text, start, index);
    if (alone && !isRaw && block !== 'html') checkParagraph(text, index, index + line.length);
    start = alone ? index + line.length : index;
  }
  checkParagraph(text, start, text.length);
}
