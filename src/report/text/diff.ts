// Compares two passages: first block by block, so that no change spills into the next row or item.
import { type DiffKind, diffLists } from '../line-diff.js';
import { type SameToken, sameTokens, textOf, type Token, wordsOf } from './tokens.js';
import { type Part, partsOf, printPart, wordDiff } from './word-diff.js';

/** The tokens of a paragraph, heading, item or row, or of a whole code block. */
type Piece = readonly Token[];

/** Below this share of common words, a line was replaced and not edited. */
const ALIKE = 0.4;
/** Joining or splitting paragraphs is told as such if that is this much shorter. */
const JOINT_GAIN = 0.6;
const MAX_SCRAPS = 4;
const MAX_PAIRS = 40_000;

function split(tokens: readonly Token[], isLast: (token: Token) => boolean): Token[][] {
  const pieces: Token[][] = [[]];
  for (const token of tokens) {
    pieces.at(-1)?.push(token);
    if (isLast(token)) pieces.push([]);
  }
  return pieces.filter((piece) => piece.length > 0);
}

function kindOf(piece: Piece | undefined): 'prose' | 'row' | 'code' {
  const kind = piece?.[0]?.line.kind;
  return kind === 'row' || kind === 'code' ? kind : 'prose';
}

/** Pairs edited pieces in their order, so that they have the most in common. */
function align(olds: Piece[], nows: Piece[]): [Piece | undefined, Piece | undefined][] {
  const [oldWords = [], newWords = []] = [olds, nows].map((side) =>
    side.map((piece) => new Set(wordsOf(piece))),
  );
  const isSingle = olds.length === 1 && nows.length === 1;
  const likeness = (i: number, j: number): number => {
    const [old, now] = [oldWords[i], newWords[j]];
    if (!old || !now || kindOf(olds[i]) !== kindOf(nows[j])) return 0;
    if (old.size + now.size === 0) return 1;
    if (isSingle && (kindOf(olds[i]) !== 'prose' || old.size + now.size <= 4)) return 1;
    const share = (2 * [...old].filter((word) => now.has(word)).length) / (old.size + now.size);
    return share >= ALIKE ? share : 0;
  };
  const best = Array.from({ length: olds.length + 1 }, (): number[] => []);
  const from = (i: number, j: number): number => best[i]?.[j] ?? 0;
  for (let i = olds.length - 1; i >= 0 && olds.length * nows.length <= MAX_PAIRS; i--) {
    const row = (best[i] = Array<number>(nows.length).fill(0));
    for (let j = nows.length - 1; j >= 0; j--)
      row[j] = Math.max(from(i + 1, j), from(i, j + 1), likeness(i, j) + from(i + 1, j + 1));
  }
  const pairs: ReturnType<typeof align> = [];
  for (let i = 0, j = 0; i < olds.length || j < nows.length;) {
    if (i < olds.length && from(i, j) === from(i + 1, j)) pairs.push([olds[i++], undefined]);
    else if (from(i, j) === from(i, j + 1)) pairs.push([undefined, nows[j++]]);
    else pairs.push([olds[i++], nows[j++]]);
  }
  return pairs;
}

function whole(kind: DiffKind, tokens: readonly Token[]): Part {
  return { kind, tokens };
}

/** Two sentences are easier to read than many scraps of both. */
function isShredded(old: Piece, now: Piece, same: SameToken): boolean {
  const kept = partsOf(old, now, same)
    .filter(({ kind }) => kind === 'same')
    .map(printPart);
  const both = textOf(old).length + textOf(now).length;
  const common = kept.join('').length;
  return kept.length > MAX_SCRAPS && common < ALIKE * (both - common);
}

function editOf(old: Piece, now: Piece, same: SameToken): Part[] {
  if (kindOf(now) === 'code') {
    const linesOf = (piece: Piece): Token[][] => split(piece, ({ text }) => text.endsWith('\n'));
    return diffLists(linesOf(old), linesOf(now), (a, b) => sameTokens(a, b, same)).map(
      ({ kind, items }) => ({ kind, tokens: items.flat(), showsTargets: kind !== 'same' }),
    );
  }
  const cellsOf = (piece: Piece): Token[][] => split(piece, ({ kind }) => kind === 'bar');
  const [olds, nows] = [cellsOf(old), cellsOf(now)];
  if (kindOf(now) === 'row' && olds.length === nows.length)
    return olds.flatMap((cell, index) => wordDiff(cell, nows[index] ?? [], same));
  return kindOf(now) === 'prose' && isShredded(old, now, same)
    ? [whole('removed', old), whole('added', now)]
    : wordDiff(old, now, same);
}

function sizeOf(parts: readonly Part[]): number {
  const changed = parts.filter(({ kind }) => kind !== 'same');
  return changed.reduce((sum, part) => sum + printPart(part).length + 10, 0);
}

function hunkOf(olds: Piece[], nows: Piece[], same: SameToken): Part[] {
  const parts = align(olds, nows).flatMap(([old, now]) =>
    old && now ? editOf(old, now, same) : whole(old ? 'removed' : 'added', old ?? now ?? []),
  );
  const isRegrouped =
    olds.length !== nows.length &&
    [olds, nows].every((side) => side.length > 0 && side.every((each) => kindOf(each) === 'prose'));
  if (!isRegrouped) return parts;
  const [old, now] = [olds.flat(), nows.flat()];
  const joint = wordDiff(old, now, same);
  return !isShredded(old, now, same) && sizeOf(joint) < JOINT_GAIN * sizeOf(parts) ? joint : parts;
}

function isItemNumber({ kind, text, line }: Token): boolean {
  const lead = line.leads.at(-1);
  return kind === 'opening' && lead?.kind === 'item' && text === String(lead.number);
}

/** Empty if the two have the same words and links. */
export function textDiff(old: readonly Token[], now: readonly Token[], same: SameToken): Part[] {
  if (sameTokens(old, now, same)) return [];
  const piecesOf = (tokens: readonly Token[]): Piece[] =>
    split(tokens, ({ kind }) => kind === 'end');
  const [olds, nows] = [piecesOf(old), piecesOf(now)];
  // An item that is put into a numbered list changes the numbers of all that follow.
  const alike: SameToken = (a, b) =>
    same(a, b) || (olds.length !== nows.length && isItemNumber(a) && isItemNumber(b));
  const hunks: Part[][] = [];
  let [removed, added]: [Piece[], Piece[]] = [[], []];
  for (const { kind, items } of diffLists(olds, nows, (a, b) => sameTokens(a, b, alike))) {
    if (kind === 'removed') removed = removed.concat(items);
    else if (kind === 'added') added = added.concat(items);
    else {
      hunks.push(hunkOf(removed, added, same), [whole('same', items.flat())]);
      [removed, added] = [[], []];
    }
  }
  let oldEnd = 0;
  return [...hunks, hunkOf(removed, added, same)].flat().map((part) => {
    if (part.kind === 'added') return part;
    const before = old.slice(oldEnd, (oldEnd += part.tokens.length));
    return part.kind === 'same' ? { ...part, before } : part;
  });
}
