import type { List, Nodes, Root, RootContent } from 'mdast';
import { indexAtOrBefore } from '../base/span.js';
import { eachNode, spanOf } from './nodes.js';

/**
 * remark's time and memory grow faster than its input, and a third of a specification's lines are
 * code, in which there is nothing to parse. So it gets a chapter in pieces, without the bodies of
 * code blocks. Where to cut is guessed, and each guess is checked against the tree that comes back.
 */
export type ParsePiece = (text: string) => Root;

export const PIECE_LENGTH = 4000;

/** Before a line at column 0 that follows a blank line, or that opens a list item. */
const CUT = /\n(?:\r?\n(?=\S)|(?=(?:[-*+]|\d{1,9}[.)]) +\S))/g;
/** A fence at column 0, a body with no fence in it, and a closing fence. */
const CODE_BLOCK = /^(```[^`\n]*\n)((?:(?! {0,3}```).*\n)+?)```$/gm;

/** From `at` in the text that was parsed, the source is so many characters and lines ahead. */
interface Gap {
  at: number;
  characters: number;
  lines: number;
}

function countLines(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}

function moveNodes(tree: Root, gaps: readonly Gap[]): void {
  const gapAt = (offset: number): Gap | undefined =>
    gaps[indexAtOrBefore(gaps, offset, ({ at }) => at)];
  const moved = (offset: number): number => offset + (gapAt(offset)?.characters ?? 0);
  const move = ({ position, data }: Nodes): void => {
    for (const point of position ? [position.start, position.end] : []) {
      const gap = gapAt(point.offset ?? 0);
      point.line += gap?.lines ?? 0;
      point.offset = (point.offset ?? 0) + (gap?.characters ?? 0);
    }
    if (data?.textEnd !== undefined) data.textEnd = moved(data.textEnd);
    if (data?.destinationSpan)
      data.destinationSpan = {
        start: moved(data.destinationSpan.start),
        end: moved(data.destinationSpan.end),
      };
  };
  move(tree);
  eachNode(tree, move);
}

/** Parses `text`, which stands at `origin` in its chapter. */
function parseWithoutCode(text: string, origin: Gap, parse: ParsePiece): Root {
  const gaps = [origin];
  const bodies = new Map<number, string>();
  let removed = 0;
  let lines = 0;
  const hollow = /[\r\0\u2028\u2029]/.test(text)
    ? text
    : text.replace(CODE_BLOCK, (_, fence: string, body: string, index: number) => {
        bodies.set(index - removed, body.slice(0, -1));
        const at = index - removed + fence.length;
        removed += body.length;
        lines += countLines(body);
        gaps.push({ at, characters: origin.characters + removed, lines: origin.lines + lines });
        return `${fence}\`\`\``;
      });
  let tree = parse(hollow);
  const blocks = tree.children
    .filter((node) => node.type === 'code')
    .filter((node) => bodies.has(spanOf(node).start));
  if (blocks.length === bodies.size)
    for (const block of blocks) block.value = bodies.get(spanOf(block).start) ?? '';
  else tree = parse(text);
  moveNodes(tree, blocks.length === bodies.size ? gaps : [origin]);
  return tree;
}

/** The character that makes list items belong together: the bullet, or what follows the number. */
function listMark(text: string, offset: number): string | undefined {
  return /^\d{0,9}([-*+.)])/.exec(text.slice(offset, offset + 10))?.[1];
}

/** Whether the line at `end` starts afresh, as it would have had the text not been cut there. */
function isCleanCut(text: string, end: number, last: RootContent | undefined): boolean {
  // A code block or comment that is still open takes in the line endings up to the cut.
  if (!last || spanOf(last).end >= end - (text[end - 2] === '\n' ? 1 : 0)) return false;
  // After indented code, remark reads some list markers as text.
  if (last.type === 'code' && !/[`~]/.test(text[spanOf(last).start] ?? '')) return false;
  if (/\n\r?\n$/.test(text.slice(end - 3, end))) return true;
  return last.type === 'list' && listMark(text, spanOf(last).start) === listMark(text, end);
}

function joinLists(first: List, second: List): void {
  first.spread ||=
    second.spread || (second.position?.start.line ?? 0) > (first.position?.end.line ?? 0) + 1;
  for (const item of second.children) first.children.push(item);
  if (first.position && second.position) first.position.end = second.position.end;
}

export function parseInPieces(text: string, parse: ParsePiece, pieceLength = PIECE_LENGTH): Root {
  const cut = new RegExp(CUT);
  const origin: Gap = { at: 0, characters: 0, lines: 0 };
  const whole: Root = { type: 'root', children: [] };
  let length = pieceLength;
  for (;;) {
    const start = origin.characters;
    const end = nextCut(text, start, length, cut);
    const piece = text.slice(start, end);
    const { children, position } = parseWithoutCode(piece, { ...origin }, parse);
    if (end < text.length && !isCleanCut(text, end, children.at(-1))) {
      length = 2 * piece.length;
      continue;
    }
    const before = whole.children.at(-1);
    const [first] = children;
    const continues =
      before?.type === 'list' &&
      first?.type === 'list' &&
      listMark(text, spanOf(before).start) === listMark(text, start);
    if (continues) joinLists(before, first);
    for (const child of children.slice(continues ? 1 : 0)) whole.children.push(child);
    if (position)
      whole.position = { start: whole.position?.start ?? position.start, end: position.end };
    if (end === text.length) return whole;
    origin.characters = end;
    origin.lines += countLines(piece);
    length = pieceLength;
  }
}

/** The first place at least `length` on that looks like a cut, and is not between two fences. */
function nextCut(text: string, start: number, length: number, cut: RegExp): number {
  let fences = 0;
  let counted = start;
  cut.lastIndex = start + length;
  while (cut.test(text)) {
    fences += text.slice(counted, cut.lastIndex).match(/^```/gm)?.length ?? 0;
    counted = cut.lastIndex;
    if (fences % 2 === 0 || counted - start > 4 * length) return counted;
  }
  return text.length;
}
