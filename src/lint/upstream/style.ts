// What upstream's `style-check` rejects in a file.
import type { Nodes } from 'mdast';
import { readBlocks } from '../../markdown/blocks/read.js';
import { COMMONMARK } from '../../markdown/host.js';
import { PastLimit } from '../../markdown/limits.js';
import { eachNode } from '../../markdown/nodes.js';
import { firstLine, isFenced, matches } from '../helpers/source-text.js';
import { type Fault, faultAt } from './fault.js';

const FORBIDDEN: readonly [pattern: RegExp, lint: string, what: string, remedy: string][] = [
  [/\t+/g, 'tab', 'a tab', 'Use spaces.'],
  [/(?<! ) +(?=\r?\n|$)/g, 'trailing-space', 'spaces at the end of a line', 'Remove them.'],
  [/[–—]/g, 'unicode-dash', 'an en dash or em dash', 'Write `--` or `---`, or an entity.'],
  [/\u00A0/g, 'no-break-space', 'a no-break space', 'Write `&nbsp;`.'],
  [/#!\[feature/g, 'feature-attribute', '`#![feature]`', 'Remove it.'],
  [/\r[^]*/g, 'carriage-return', 'CR characters', 'Save the file with LF.'],
  [/(?<!\n)$/g, 'final-newline', 'a file that does not end with a newline', 'Add one.'],
];

export function rejectedByStyle(what: string, remedy: string): string {
  return `Upstream's style-check rejects ${what}. ${remedy}`;
}

/** The blocks of a text as plain CommonMark. A text that is past our limits has none. */
export function plainBlocks(text: string): Nodes[] {
  const blocks: Nodes[] = [];
  try {
    eachNode(readBlocks(text, COMMONMARK).tree, (node) => blocks.push(node));
  } catch (error) {
    if (!(error instanceof PastLimit)) throw error;
  }
  return blocks;
}

/** It knows no markers, definition lists or indented footnotes, and reads an HTML file as Markdown. */
function codeFaults(text: string): Fault[] {
  return plainBlocks(text).flatMap((node) => {
    if (node.type !== 'code' || node.lang) return [];
    const [lint, what, remedy] = isFenced(text, node)
      ? ['code-language', 'a fence with no language', 'Name one, or `text`.']
      : ['code-indented', 'this as an indented code block', 'Use a fence, or indent it less.'];
    return faultAt(firstLine(text, node), rejectedByStyle(what, remedy), lint);
  });
}

export function styleFaults(text: string): Fault[] {
  const characters = FORBIDDEN.flatMap(([pattern, lint, what, remedy]) =>
    matches(text, pattern).map(({ start }) =>
      faultAt(
        { start, end: Math.min(start + 1, text.length) },
        rejectedByStyle(what, remedy),
        lint,
      ),
    ),
  );
  return [...characters, ...codeFaults(text)];
}
