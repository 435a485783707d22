// Finds code spans and comments across the lines of a paragraph, before its content is read.

/** How far to look, each way, for the ends of a code span or comment. */
export const SPAN_REACH = 4000;
const ESCAPE_COMMENT_OR_CODE = /\\[^]|<!--[^]*?-->|(`+)(?!`)(?:[^]*?(?<!`)\1(?!`))?/g;

/** Whether a code span or comment opens in the first part of a paragraph and closes in the second. */
export function isInsideSpan(before: string, after: string): boolean {
  for (const span of (before + after).matchAll(ESCAPE_COMMENT_OR_CODE)) {
    if (span.index >= before.length) break;
    if (span.index + span[0].length > before.length) return true;
  }
  return false;
}

/** Whether the backticks that end this part of a paragraph close a code span. */
export function endsWithCode(text: string): boolean {
  const last = [...text.matchAll(ESCAPE_COMMENT_OR_CODE)].at(-1);
  return last !== undefined && last.index + last[0].length === text.length && /[^`]/.test(last[0]);
}
