// Tells whether two blocks look the same to a reader, however each is typed.
import type { Span } from '../base/span.js';
import {
  type Block,
  type Content,
  type Edge,
  type Foreign,
  hasTarget,
  type Run,
  withEdges,
  withoutLabels,
} from './model.js';

/** A leaf, or the start or end of a container. Each is compared without its children. */
export type Item = Block | Foreign | (Span & { kind: 'end' });

/** `undefined` when `book.toml` leaves it open, so that a page must be the same either way. */
type SmartPunctuation = boolean | undefined;

const PUNCTUATION = /-{2,}|\.{3}|["']/g;
const SMART: Readonly<Record<string, string>> = { '--': '–', '---': '—', '...': '…' };
/** The white space that folding changes. */
const LOOSE_SPACE = /[ \t\r\n]{2,}|[\t\r\n]/g;

/** All of a page as one list. Labels are left out, since they count as part of a link's target. */
export function itemsOf({ blocks, foreign }: Content): Item[] {
  const items: Item[] = [];
  const add = (block: Block): void => {
    if ('children' in block) {
      items.push({ ...block, end: block.start });
      block.children.forEach(add);
      items.push({ kind: 'end', start: block.end, end: block.end });
    } else items.push('runs' in block ? { ...block, runs: withoutLabels(block.runs) } : block);
  };
  blocks.forEach(add);
  return [...items, ...foreign];
}

/** The offsets of its links, in order. Where they lead depends on the book, and is compared apart. */
export function linksOf(item: Item): readonly number[] {
  if ('links' in item) return item.links;
  const links = new Set<number>();
  for (const { marks } of 'runs' in item ? item.runs : [])
    for (const mark of marks) if (hasTarget(mark)) links.add(mark.start);
  return [...links];
}

/** A chapter cannot hold NUL, so no words look like this. */
function tag(name: string): string {
  return `\0${name}\0`;
}

/** A text whose white space outlasts the folding that a browser does to running text. */
function exact(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[% \t\n]/g, encodeURIComponent);
}

function pieceAppearance(piece: Run | Edge, smart: SmartPunctuation): string {
  switch (piece.kind) {
    case 'open':
    case 'close':
      return tag(`${piece.kind} ${piece.mark.kind} ${piece.mark.title ?? ''}`);
    case 'text':
    case 'literal':
    case 'html': {
      if (piece.marks.at(-1)?.kind === 'url') return '';
      const text = piece.keepsSpaces ? exact(piece.text) : piece.text;
      if (piece.kind !== 'text' || smart === false) return text;
      return text.replace(PUNCTUATION, (typed) => (smart && SMART[typed]) || tag('smart') + typed);
    }
    default:
      return tag(`${piece.kind} ${exact(piece.kind === 'code' ? piece.text : piece.text.trim())}`);
  }
}

/** A text that is equal for two items of one kind if they look the same. It is only for comparing. */
export function appearanceOf(item: Item, smart: SmartPunctuation): string {
  if ('runs' in item) {
    const pieces = withEdges(item.runs).map((piece) => pieceAppearance(piece, smart));
    return pieces.join('').replace(LOOSE_SPACE, ' ').trim();
  }
  switch (item.kind) {
    case 'code':
    case 'grammar': {
      const text = item.text.replaceAll('\r', '\n');
      const shown = item.kind === 'grammar' ? text.replace(/ +$/gm, '') : text;
      return [item.info.replace(LOOSE_SPACE, ' ').trim(), shown, ...item.definitions].join('\0');
    }
    case 'box':
      return item.name.toUpperCase();
    case 'list':
      return `${item.firstNumber} ${item.tight}`;
    case 'definitions':
      return `${item.tight}`;
    case 'item':
      return `${item.checked}`;
    case 'table':
      return item.align.join();
    case 'row':
      return item.surplus;
    case 'footnote':
      return item.label;
    case 'ruleMarker':
      return item.id;
    case 'foreign':
      return item.text;
    case 'quote':
    case 'description':
    case 'thematicBreak':
    case 'end':
      return '';
  }
}
