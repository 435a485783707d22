// Where each key and value of a TOML text stands. Libraries give values without places.
import { parse } from 'smol-toml';
import type { Span } from '../../base/span.js';

export type KeyPath = readonly string[];

export interface Value extends Span {
  kind: 'array' | 'table' | 'scalar';
  /** The elements of an array, or the pairs of an inline table. */
  parts: Span[];
}

export interface Pair extends Span {
  /** From the root of the document. */
  path: KeyPath;
  /** Each part of its own key, as typed. They are the last parts of `path`. */
  keys: Span[];
  value: Value;
}

/** A `[header]` and the pairs under it. The first section is the root, and has no header. */
export interface Section extends Span {
  path: KeyPath;
  keys: Span[];
  pairs: Pair[];
}

export interface Outline {
  sections: Section[];
  /** Every pair, those in inline tables included. */
  pairs: Pair[];
}

const TRIVIA = /(?:[\s,]|#[^\n]*)*/y;
const KEY_PART = /[ \t]*("(?:[^"\\]|\\.)*"|'[^']*'|[^\s.=\]]+)[ \t]*/y;
const PLAIN_KEY = /^(["']?)([^"'\\]+)\1$/;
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

  function readKey(): { names: string[]; keys: Span[] } {
    const names: string[] = [];
    const keys: Span[] = [];
    do {
      const typed = take(KEY_PART).trimStart();
      const key = typed.trimEnd();
      keys.push({ start: at - typed.length, end: at - typed.length + key.length });
      names.push(PLAIN_KEY.exec(key)?.[2] ?? Object.keys(parse(`${key}=0`))[0] ?? '');
    } while (take(/\./y));
    return { names, keys };
  }

  function readPair(table: KeyPath): Pair {
    const start = at;
    const { names, keys } = readKey();
    const path = [...table, ...names];
    take(/=[ \t]*/y);
    const pair = { path, keys, value: readValue(path), start, end: at };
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

  let section: Section = { path: [], keys: [], pairs: [], start: 0, end: 0 };
  const sections = [section];
  for (take(TRIVIA); at < text.length; take(TRIVIA)) {
    const start = at;
    if (take(/\[+/y)) {
      const { names, keys } = readKey();
      sections.push((section = { path: names, keys, pairs: [], start, end: at }));
      take(/\]+/y);
    } else section.pairs.push(readPair(section.path));
    section.end = at;
  }
  return { sections, pairs };
}

export function sharedLength(a: KeyPath, b: KeyPath): number {
  const differs = a.findIndex((key, index) => key !== b[index]);
  return differs < 0 ? a.length : differs;
}

export function startsWith(path: KeyPath, prefix: KeyPath): boolean {
  return sharedLength(prefix, path) === prefix.length;
}

export function findPair({ pairs }: Outline, path: KeyPath): Pair | undefined {
  return pairs.find((pair) => pair.path.length === path.length && startsWith(path, pair.path));
}

/** Where the last part of a path is first written: in a header, a dotted key or an inline table. */
export function findKey({ sections, pairs }: Outline, path: KeyPath): Span | undefined {
  for (const written of [...sections, ...pairs]) {
    const key = written.keys[path.length - 1 - (written.path.length - written.keys.length)];
    if (key && startsWith(written.path, path)) return key;
  }
  return undefined;
}
