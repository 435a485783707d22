// Writes the comment that suppresses a finding, in a place where it leaves the page as it is.
import type { Nodes, Root } from 'mdast';
import type { Suggestion } from '../base/diagnosis.js';
import type { Edit } from '../base/span.js';
import type { Finding } from '../lint/lint.js';
import { findNodes, lineStart, nextLineStart, spanOf } from '../markdown/nodes.js';
import { holds } from './view.js';

/** Spaces and a backslash at the end of a line may be a line break, which a comment would undo. */
const MAY_BREAK = /[\s\\]$/;

function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

function endOfLine(text: string, offset: number): number {
  return offset + text.slice(offset, nextLineStart(text, offset)).replace(/\r?\n$/, '').length;
}

/** Whether an offset is in a paragraph, and in none of its links, code spans or tags. */
function isInProse(tree: Root, offset: number): boolean {
  const cuts = (node: Nodes): boolean =>
    node.type !== 'text' && spanOf(node).start < offset && offset < spanOf(node).end;
  const paragraph = findNodes(tree, 'paragraph').find((node) => holds(spanOf(node), offset));
  return paragraph !== undefined && !paragraph.children.some(cuts);
}

/** The ways to suppress a finding, the narrowest first. `tree` is that of its file alone. */
export function suppressions({ id, place }: Finding, tree: Root): Suggestion[] {
  const { text } = place.file;
  const comment = (kind: string): string => `<!-- spec-lint-${kind} ${id} -->`;
  const here = (...edits: Edit[]): Suggestion => ({ title: `Suppress \`${id}\` here`, edits });
  const [start, end] = [lineStart(text, place.start), endOfLine(text, place.start)];
  const blocks = tree.children.filter(({ type }) => (type as string) !== 'frontMatter').map(spanOf);
  const block = blocks.find((each) => each.start <= end && start <= each.end);
  const ways: Suggestion[] = [];
  if (block && lineStart(text, block.start) === start)
    ways.push(here(insert(start, `${comment('disable-next-line')}\n`)));
  if (!MAY_BREAK.test(text.slice(start, end)) && isInProse(tree, end))
    ways.push(here(insert(end, ` ${comment('disable-line')}`)));
  if (block) {
    ways.push(
      here(
        insert(lineStart(text, block.start), `${comment('disable')}\n`),
        insert(endOfLine(text, block.end), `\n${comment('enable')}`),
      ),
    );
  }
  const top = insert(lineStart(text, blocks[0]?.start ?? 0), `${comment('disable-file')}\n\n`);
  return [...ways, { title: `Suppress \`${id}\` in this file`, edits: [top] }];
}
