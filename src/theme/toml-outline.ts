import { parse } from 'smol-toml';
import type { Span } from '../base/span.js';

// TOML libraries give values without places, and an edit that keeps the layout needs places.

export type KeyPath = readonly string[];

export interface Value extends Span {
  kind: 'array' | 'table' | 'scalar';
  /** The elements of an array, or the pairs of an inline table. */
  parts: Span[];
}

export interface Pair extends Span {
  /** From the root of the document. */
  path: KeyPath;
  value: Value;
}

/** A `[header]` and the pairs under it. The first section is the root, and has no header. */
export interface Section extends Span {
  path: KeyPath;
  pairs: Pair[];
}

export interface Outline {
  sections: Section[];
  /** Every pair, those in inline tables included. */
  pairs: Pair[];
}

const TRIVIA = /(?:[\s,]|#[^\n]*)*/y;
const KEY_PART = /[ \t]*("(?:[^"\\]|\\.)*"|'[^']*'|[^\s.=\]]+)[ \t]*/y;
const SCALAR =
  /"""(?:[^\\]|\\[^])*?"{3,5}|'''[^]*?'{3,5}|"(?:[^"\\]|\\[^])*"|'[^']*'|[^\s,\]}#]+(?: \d[^\s,\]}#]*)?/y;

/** Where everything is in a text that is known to be valid TOML. */
export function outlineToml(text: string): Outline {
  let at = 0;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const found = pattern.exec(text)?.[0] ?? '';
    at += found.length;
    return found;
  };
  const pairs: Pair[] = [];

  function readKey(): string[] {
    const parts: string[] = [];
    do parts.push(...Object.keys(parse(`${take(KEY_PART)}=0`)));
    while (take(/\./y));
    return parts;
  }

  function readPair(table: KeyPath): Pair {
    const start = at;
    const path = [...table, ...readKey()];
    take(/=[ \t]*/y);
    const pair = { path, value: readValue(path), start, end: at };
    pairs.push(pair);
    return pair;
  }

  function readValue(path: KeyPath): Value {
    const start = at;
    const opening = take(/[[{]/y);
    if (!opening) {
      if (!take(SCALAR)) throw new RangeError(`No TOML value at offset ${at}.`);
      return { kind: 'scalar', parts: [], start, end: at };
    }
    const parts: Span[] = [];
    for (take(TRIVIA); !take(/[\]}]/y); take(TRIVIA))
      parts.push(opening === '{' ? readPair(path) : readValue([...path, String(parts.length)]));
    return { kind: opening === '{' ? 'table' : 'array', parts, start, end: at };
  }

  let section: Section = { path: [], pairs: [], start: 0, end: 0 };
  const sections = [section];
  for (take(TRIVIA); at < text.length; take(TRIVIA)) {
    const start = at;
    if (take(/\[+/y)) {
      sections.push((section = { path: readKey(), pairs: [], start, end: at }));
      take(/\]+/y);
    } else section.pairs.push(readPair(section.path));
    section.end = at;
  }
  return { sections, pairs };
}
