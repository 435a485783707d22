import { diffArrays } from 'diff';
import type { Link } from '../markdown/links.js';
import { anchorOf } from '../spec/names.js';
import type { Page } from '../spec/page.js';
import type { Passage } from '../spec/passages.js';
import { namedTarget, targetUrl } from '../spec/references.js';
import type { Spec } from '../spec/spec.js';
import type { DiffPart } from './types.js';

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

/** Beyond this, a diff is slow and says no more than "rewritten". */
const MAX_EDITS = 3000;

function written(tokens: readonly Token[], withLinks: boolean): string {
  return tokens
    .map((token) =>
      typeof token === 'string' ? token : withLinks ? `(${token.url || 'no target'})` : '',
    )
    .join('');
}

/** A word diff. The destination of a link is shown only where the link's text does not explain the change. */
export function wordDiff(old: Token[], now: Token[], same: SameToken): DiffPart[] {
  if (sameTokens(old, now, same)) return [];
  const rewritten = [
    { value: old, removed: true, added: false },
    { value: now, removed: false, added: true },
  ];
  const changes = diffArrays(old, now, { comparator: same, maxEditLength: MAX_EDITS }) ?? rewritten;
  const withLinks = old.length > 0 && now.length > 0;
  const parts: DiffPart[] = [];
  let removed = '';
  let added = '';
  const flush = (): void => {
    if (removed) parts.push({ kind: 'removed', text: removed });
    if (added) parts.push({ kind: 'added', text: added });
    removed = added = '';
  };
  changes.forEach((change, index) => {
    const text = written(change.value, withLinks && (change.added || change.removed));
    // Spaces and marks that two rewritten words happen to share would shred the change.
    const isGlue =
      index > 0 && index < changes.length - 1 && !change.value.some(isWord) && !text.includes('\n');
    if (change.removed || (!change.added && isGlue)) removed += text;
    if (change.added || (!change.removed && isGlue)) added += text;
    if (change.added || change.removed || isGlue) return;
    flush();
    parts.push({ kind: 'same', text });
  });
  flush();
  return parts;
}
