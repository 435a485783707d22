// Compares two passages: first block by block, so that no change spills into the next row or item.
import { diffArrays } from 'diff';
import { memoize } from '../base/collections.js';
import { closesFence, CONTAINERS, fenceInfo, isTableRow } from './lines.js';
import { isWord, type SameToken, sameTokens, textOf, type Token } from './tokens.js';
import type { DiffPart } from './types.js';
import { joinCodeSpans, wordDiff } from './word-diff.js';

/** A paragraph, heading, item or row, or a whole code block. Each line ends with a line break. */
interface Piece {
  kind: 'prose' | 'row' | 'code';
  tokens: Token[];
}

/** Below this share of common words, a line was replaced and not edited. */
const ALIKE = 0.4;
/** Joining or splitting paragraphs is told as such if that is this much shorter. */
const JOINT_GAIN = 0.6;
const MAX_SCRAPS = 4;
const MAX_PAIRS = 40_000;
const MAX_EDITS = 3000;

function split(tokens: readonly Token[], after: string): Token[][] {
  const pieces: Token[][] = [[]];
  for (const token of tokens) {
    pieces.at(-1)?.push(token);
    if (token === after) pieces.push([]);
  }
  return pieces.filter((piece) => piece.length > 0);
}

function piecesOf(tokens: readonly Token[]): Piece[] {
  const pieces: Piece[] = [];
  let code: Piece | undefined;
  for (const line of tokens.length > 0 ? split([...tokens, '\n'], '\n') : []) {
    const text = textOf(line).slice(0, -1);
    if (code) {
      for (const token of line) code.tokens.push(token);
      if (closesFence(text)) code = undefined;
    } else if (fenceInfo(text) !== undefined) pieces.push((code = { kind: 'code', tokens: line }));
    else pieces.push({ kind: isTableRow(text) ? 'row' : 'prose', tokens: line });
  }
  return pieces;
}

/** An item that is put into a numbered list changes the numbers of all that follow. */
function unnumbered({ tokens }: Piece): Token[] {
  const lead = CONTAINERS.exec(textOf(tokens.slice(0, 16)))?.[0] ?? '';
  const at = /\d\. $/.test(lead) ? tokens.indexOf('.') - 1 : -1;
  return at < 0 ? tokens : tokens.toSpliced(at, 1);
}

/** Pairs edited pieces in their order, so that they have the most in common. */
function align(olds: Piece[], nows: Piece[]): [Piece | undefined, Piece | undefined][] {
  const [oldWords = [], newWords = []] = [olds, nows].map((side) =>
    side.map(({ tokens }) => new Set(tokens.filter(isWord).map((word) => word.toLowerCase()))),
  );
  const isSingle = olds.length === 1 && nows.length === 1;
  const likeness = (i: number, j: number): number => {
    const [old, now] = [oldWords[i], newWords[j]];
    if (!old || !now || olds[i]?.kind !== nows[j]?.kind) return 0;
    if (old.size + now.size === 0) return 1;
    if (isSingle && (olds[i]?.kind !== 'prose' || old.size + now.size <= 4)) return 1;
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

function whole(kind: DiffPart['kind'], tokens: readonly Token[]): DiffPart {
  return { kind, text: textOf(tokens) };
}

/** Two sentences are easier to read than many scraps of both. */
function isShredded(parts: readonly DiffPart[], sides: readonly Piece[]): boolean {
  const kept = parts.filter(({ kind }) => kind === 'same').map(({ text }) => text);
  const both = sides.reduce((sum, { tokens }) => sum + textOf(tokens).length, 0);
  const common = kept.join('').length;
  return kept.length > MAX_SCRAPS && common < ALIKE * (both - common);
}

function editOf(old: Piece, now: Piece, same: SameToken): DiffPart[] {
  if (now.kind === 'code') {
    const [olds = [], nows = []] = [old, now].map(({ tokens }) => split(tokens, '\n'));
    const comparator = (a: Token[], b: Token[]): boolean => sameTokens(a, b, same);
    const withLinks = (token: Token): Token =>
      typeof token === 'string' ? token : `(${token.url})`;
    return (
      diffArrays(olds, nows, { comparator, maxEditLength: MAX_EDITS })?.map(
        ({ added, removed, value }) =>
          added || removed
            ? whole(added ? 'added' : 'removed', value.flat().map(withLinks))
            : whole('same', value.flat()),
      ) ?? [whole('removed', old.tokens), whole('added', now.tokens)]
    );
  }
  const [olds = [], nows = []] = [old, now].map(({ tokens }) => split(joinCodeSpans(tokens), '|'));
  if (now.kind === 'row' && olds.length === nows.length)
    return olds.flatMap((cell, index) => wordDiff(cell, nows[index] ?? [], same));
  const parts = wordDiff(old.tokens, now.tokens, same);
  return now.kind === 'prose' && isShredded(parts, [old, now])
    ? [whole('removed', old.tokens), whole('added', now.tokens)]
    : parts;
}

function sizeOf(parts: readonly DiffPart[]): number {
  return parts.reduce((sum, { kind, text }) => sum + (kind === 'same' ? 0 : text.length + 10), 0);
}

function hunkOf(olds: Piece[], nows: Piece[], same: SameToken): DiffPart[] {
  const parts = align(olds, nows).flatMap(([old, now]) =>
    old && now
      ? editOf(old, now, same)
      : whole(old ? 'removed' : 'added', (old ?? now)?.tokens ?? []),
  );
  const isRegrouped =
    olds.length !== nows.length &&
    [olds, nows].every((side) => side.length > 0 && side.every(({ kind }) => kind === 'prose'));
  if (!isRegrouped) return parts;
  const joint = wordDiff(
    olds.flatMap(({ tokens }) => tokens),
    nows.flatMap(({ tokens }) => tokens),
    same,
  );
  return !isShredded(joint, [...olds, ...nows]) && sizeOf(joint) < JOINT_GAIN * sizeOf(parts)
    ? joint
    : parts;
}

/** Joins neighbours of one kind, and takes away the line break that `piecesOf` put at the end. */
function tidy(parts: readonly DiffPart[]): DiffPart[] {
  const all = parts.map((part) => ({ ...part }));
  const tail = all.findLastIndex(({ kind }) => kind === 'same');
  const ends = (['removed', 'added'] as const).flatMap(
    (kind) => all.slice(tail + 1).findLast((part) => part.kind === kind) ?? [],
  );
  const [last, first] = [all[tail], all[tail + 1]];
  for (const part of ends) part.text = part.text.slice(0, -1);
  if (last && ends.length < 2) {
    last.text = last.text.slice(0, -1);
    if (first) first.text = `\n${first.text}`;
  }
  const joined: DiffPart[] = [];
  for (const part of all.filter(({ text }) => text !== '')) {
    const previous = joined.at(-1);
    if (previous?.kind === part.kind) previous.text += part.text;
    else joined.push(part);
  }
  return joined;
}

export function textDiff(
  old: readonly Token[],
  now: readonly Token[],
  same: SameToken,
): DiffPart[] {
  if (sameTokens(old, now, same)) return [];
  const [olds, nows] = [piecesOf(old), piecesOf(now)];
  const keyOf = memoize((piece: Piece) =>
    olds.length === nows.length ? piece.tokens : unnumbered(piece),
  );
  const changes = diffArrays(olds, nows, {
    comparator: (a, b) => sameTokens(keyOf(a), keyOf(b), same),
    maxEditLength: MAX_EDITS,
  });
  const hunks: DiffPart[][] = [];
  let [removed, added]: [Piece[], Piece[]] = changes ? [[], []] : [olds, nows];
  for (const change of changes ?? []) {
    if (change.removed) removed = removed.concat(change.value);
    else if (change.added) added = added.concat(change.value);
    else {
      hunks.push(
        hunkOf(removed, added, same),
        change.value.map(({ tokens }) => whole('same', tokens)),
      );
      [removed, added] = [[], []];
    }
  }
  return tidy([...hunks, hunkOf(removed, added, same)].flat());
}

/** For a file or a production, which is read line by line. */
export function lineDiff(old: string, now: string): DiffPart[] {
  const [olds = [], nows = []] = [old, now].map((text) =>
    text ? text.replace(/\n$/, '').split('\n') : [],
  );
  const changes = diffArrays(olds, nows, { maxEditLength: MAX_EDITS }) ?? [
    { value: olds, removed: true, added: false },
    { value: nows, removed: false, added: true },
  ];
  return changes.map(({ added, removed, value }) => ({
    kind: added ? 'added' : removed ? 'removed' : 'same',
    text: value.map((line) => `${line}\n`).join(''),
  }));
}
