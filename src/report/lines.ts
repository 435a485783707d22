// The shapes of the lines in a passage's text.

/** Stands for a grammar block whose productions are reported on their own. */
export const GRAMMAR_MENTION = '(grammar)';

/** What puts a line in quotes, lists, definitions and footnotes. */
const CONTAINER = /> |- |: |\d+\. | {2}|\[\^[^\]]+\]: /g;
export const CONTAINERS = new RegExp(`^(?:${CONTAINER.source})*`);
export const CODE_SPAN = /`[^`]+`/;
const OPENING_FENCE = /^```([^`]*)$/;
/** The destinations of a grammar block's links follow its closing fence. */
const CLOSING_FENCE = /^```(?:\(.*\))?$/;

export function marksOf(line: string): string[] {
  return CONTAINERS.exec(line)?.[0].match(CONTAINER) ?? [];
}

function contentOf(line: string): string {
  return line.replace(CONTAINERS, '');
}

/** The info string, if the line opens a code block. */
export function fenceInfo(line: string): string | undefined {
  return OPENING_FENCE.exec(contentOf(line))?.[1];
}

export function closesFence(line: string): boolean {
  return CLOSING_FENCE.test(line);
}

export function isTableRow(line: string): boolean {
  return contentOf(line).startsWith('| ') && line.endsWith(' |');
}
