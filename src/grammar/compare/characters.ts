// Sets of characters, and the few characters that can stand for all others.
import type { Expression } from '../ast.js';
import { codePointOf } from '../parse-atoms.js';

/** Both ends are included. */
export type Range = readonly [first: number, last: number];

export const EVERY_CHARACTER: readonly Range[] = [
  [0, 0xd7ff],
  [0xe000, 0x10ffff],
];

/** In the order in which a reader would rather see them. */
const PLAIN = 'abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_+-=.,:;!?@%& ';
const VISIBLE = /[^\p{C}\p{Z}\p{M}`]/u;
/** How many characters are searched at once. */
const BLOCK = 0x2000;

export function codePoints(text: string): number[] {
  return Array.from(text, (character) => character.codePointAt(0) ?? 0);
}

export function holds(ranges: readonly Range[], code: number): boolean {
  return ranges.some(([first, last]) => first <= code && code <= last);
}

/** For a range, a `U+` character or a terminal of one character. */
export function rangeOf(node: Expression): Range | undefined {
  const first = codePointOf(node.kind === 'range' ? node.from : node);
  const last = codePointOf(node.kind === 'range' ? node.to : node);
  return first === undefined || last === undefined ? undefined : [first, last];
}

/** Cuts all characters into stretches that each of `ranges` holds either whole or not at all. */
export function stretchesOf(ranges: readonly Range[]): Range[] {
  const borders = new Set<number>();
  for (const [first, last] of [...EVERY_CHARACTER, ...ranges]) borders.add(first).add(last + 1);
  return [...borders]
    .sort((a, b) => a - b)
    .map((first, index, all): Range => [first, (all[index + 1] ?? 0) - 1])
    .filter(([first]) => holds(EVERY_CHARACTER, first));
}

/** Lower is easier to read. */
export function oddness(code: number): number {
  const character = String.fromCodePoint(code);
  const rank = PLAIN.indexOf(character);
  return rank >= 0 ? rank : PLAIN.length + code + (VISIBLE.test(character) ? 0 : 0x110000);
}

export function plainest(ranges: readonly Range[]): number | undefined {
  return codePoints(PLAIN).find((code) => holds(ranges, code)) ?? ranges[0]?.[0];
}

/** A character as the notation writes it. */
export function characterSymbol(code: number): string {
  const character = String.fromCodePoint(code);
  return VISIBLE.test(character)
    ? `\`${character}\``
    : `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** For a character, a range, or a set of those. */
export function rangesOfSet(node: Expression): Range[] | undefined {
  const members = node.kind === 'charset' ? node.members : [node];
  const ranges = members.map(rangeOf).filter((range) => range !== undefined);
  return ranges.length === members.length ? ranges : undefined;
}

/** The characters that have a Unicode property, as `\p{…}` names it. */
export function propertyRanges(property: string): Range[] {
  const runs = new RegExp(`\\p{${property}}+`, 'gu');
  const ranges: Range[] = [];
  for (const [low, high] of EVERY_CHARACTER) {
    for (let first = low; first <= high; first += BLOCK) {
      const codes: number[] = [];
      for (let code = first; code <= Math.min(high, first + BLOCK - 1); code++) codes.push(code);
      for (const [run] of String.fromCodePoint(...codes).matchAll(runs))
        ranges.push([run.codePointAt(0) ?? 0, codePoints(run.slice(-2)).at(-1) ?? 0]);
    }
  }
  return ranges;
}
