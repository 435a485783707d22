// A passage as the words, marks and link destinations that are compared.
import type { Link } from '../markdown/links.js';
import { anchorOf } from '../spec/names.js';
import type { Page } from '../spec/page.js';
import type { Passage } from '../spec/passages.js';
import { namedTarget, targetUrl } from '../spec/references.js';
import type { Spec } from '../spec/spec.js';

/** Where a link leads. `anchor` names the rule or production there, wherever that is. */
export interface Destination {
  url: string;
  anchor?: string;
}

/** A word, a mark, a space or a line break; or the destination of the link that it follows. */
export type Token = string | Destination;

/** Tells whether a token of the base equals one of the head. */
export type SameToken = (old: Token, now: Token) => boolean;

export function destinationOf(spec: Spec, page: Page, link: Link): Destination {
  const target = spec.resolve(page, link);
  const named = namedTarget(spec, page, target);
  return { url: targetUrl(spec, page, target), ...(named && { anchor: anchorOf(named) }) };
}

/** A link's number, a character of a script without spaces, a word, a run of spaces, or any other one. */
const TOKEN = /\0(\d+)\0|[\u2E80-\u9FFF]|(?:(?![\u2E80-\u9FFF])[\p{L}\p{N}\p{M}_])+|[ \t]+|[^]/gu;

export function tokensOf(spec: Spec, page: Page, passage: Passage): Token[] {
  return Array.from(passage.text.matchAll(TOKEN), ([token, index]) => {
    const link = index === undefined ? undefined : page.facts.links[Number(index)];
    return link ? destinationOf(spec, page, link) : token;
  });
}

export function isWord(token: Token): token is string {
  return typeof token === 'string' && /[\p{L}\p{N}]/u.test(token);
}

/** `renamed` maps an anchor of the base to its name in the head. */
export function tokenEquality(renamed: ReadonlyMap<string, string>): SameToken {
  return (old, now) => {
    if (typeof old === 'string' || typeof now === 'string') return old === now;
    return (
      old.url === now.url ||
      (old.anchor !== undefined && (renamed.get(old.anchor) ?? old.anchor) === now.anchor)
    );
  };
}

export function sameTokens(old: readonly Token[], now: readonly Token[], same: SameToken): boolean {
  return old.length === now.length && old.every((token, index) => same(token, now[index] ?? ''));
}

/** The texts of the links, which stand between brackets before their destinations. */
export function linkTexts(tokens: readonly Token[]): string[] {
  return tokens.flatMap((token, at) => {
    if (typeof token === 'string' || token.url === '' || tokens[at - 1] !== ']') return [];
    for (let from = at - 1, depth = 0; from >= 0 && tokens[from] !== '\n'; from--) {
      depth += Number(tokens[from] === ']') - Number(tokens[from] === '[');
      if (depth === 0) return textOf(tokens.slice(from + 1, at - 1));
    }
    return [];
  });
}

export function textOf(tokens: readonly Token[]): string {
  return tokens.filter((token) => typeof token === 'string').join('');
}
