// Compares two stretches of running text, word by word.
import { groupBy } from '../../base/collections.js';
import { type DiffKind, diffLists } from '../line-diff.js';
import { isWord, type SameToken, type Token } from './tokens.js';

/** A stretch of a diff. What is the same has the tokens of the head. */
export interface Part {
  kind: DiffKind;
  tokens: readonly Token[];
  /** On what is the same: the tokens of the base, which may have other marks. */
  before?: readonly Token[];
  /** Whether the targets of its links are part of the change. */
  showsTargets?: boolean;
}

/** The offset of the link that a token is part of. */
function linkOf(token: Token): number | undefined {
  if (token.kind === 'target') return token.link;
  if (!('marks' in token)) return undefined;
  return token.marks.findLast(({ kind }) => kind === 'link' || kind === 'image')?.start;
}

/** Whether a link with some words both starts and ends in these tokens. */
function hasWholeLink(tokens: readonly Token[]): boolean {
  const opened = new Set(tokens.filter(({ text }) => text === '[').map(linkOf));
  return tokens.some(
    (token) => isWord(token) && linkOf(token) !== undefined && opened.has(linkOf(token)),
  );
}

/** The shortest diff that reads well, which may cut through a link. */
export function partsOf(old: readonly Token[], now: readonly Token[], same: SameToken): Part[] {
  const changes = diffLists(old, now, same);
  const parts: Part[] = [];
  let removed: Token[] = [];
  let added: Token[] = [];
  const push = (kind: DiffKind, tokens: readonly Token[]): void => {
    const last = parts.at(-1);
    if (last?.kind === kind) last.tokens = last.tokens.concat(tokens);
    else if (tokens.length > 0) parts.push({ kind, tokens });
  };
  const flush = (): void => {
    const [before, after]: [Token[], Token[]] = [[], []];
    const agree = (at: number): boolean => {
      const [from, to] = [removed.at(at), added.at(at)];
      return !!from && !!to && same(from, to);
    };
    for (; agree(0); removed.shift()) before.push(...added.splice(0, 1));
    for (; agree(-1); removed.pop()) after.unshift(...added.splice(-1));
    push('same', before);
    push('removed', removed);
    push('added', added);
    push('same', after);
    [removed, added] = [[], []];
  };
  // Spaces and marks that two rewritten words happen to share would shred the change.
  const isGlue = (items: readonly Token[], index: number): boolean => {
    const [before, after] = [changes[index - 1], changes[index + 1]];
    if (!before || !after) return false;
    if (items.length === 1 && items[0]?.text === ' ') return true;
    return (
      before.kind !== after.kind &&
      items.every((token) => token.kind !== 'end' && token.kind !== 'bar' && !isWord(token))
    );
  };
  let oldEnd = 0;
  for (const [index, { kind, items }] of changes.entries()) {
    const olds = kind === 'added' ? [] : old.slice(oldEnd, (oldEnd += items.length));
    if (kind === 'same' && !isGlue(items, index)) {
      flush();
      push('same', items);
      continue;
    }
    removed = removed.concat(olds);
    if (kind !== 'removed') added = added.concat(items);
  }
  flush();
  return parts;
}

/** The tokens of each link on one side that is not changed whole, though it has other words and another target, or another start. */
function tornLinks(parts: readonly Part[], kind: DiffKind, side: readonly Token[]): Token[] {
  const changed = new Set(parts.flatMap((part) => (part.kind === kind ? part.tokens : [])));
  return [...groupBy(side, linkOf)].flatMap(([link, tokens]) => {
    const own = tokens.filter((token) => changed.has(token));
    const hasNewTarget = own.some((token) => token.kind === 'target');
    const hasNewStart = own[0] === tokens[0] && own[0]?.kind === 'sign';
    const isTorn =
      link !== undefined &&
      own.length < tokens.length &&
      (hasNewTarget ? own.some(isWord) : hasNewStart);
    return isTorn ? tokens : [];
  });
}

/** The same, with every link whole whose words and target both change. */
export function wordDiff(old: readonly Token[], now: readonly Token[], same: SameToken): Part[] {
  const first = partsOf(old, now, same);
  const torn = new Set([...tornLinks(first, 'removed', old), ...tornLinks(first, 'added', now)]);
  const parts =
    torn.size === 0
      ? first
      : partsOf(old, now, (a, b) => !torn.has(a) && !torn.has(b) && same(a, b));
  // A link that comes or goes with all its text needs no explaining, unless it replaces another.
  const isReplacement = (at: number): boolean =>
    parts
      .slice(Math.max(0, at - 1), at + 2)
      .some(({ tokens }) => tokens.some((each) => torn.has(each)));
  return parts.map(({ kind, tokens }, at) => ({
    kind,
    tokens,
    showsTargets: kind !== 'same' && (!hasWholeLink(tokens) || isReplacement(at)),
  }));
}

/** In the notation of the export. */
export function printPart({ tokens, showsTargets }: Part): string {
  const print = (token: Token): string =>
    token.kind === 'target' && showsTargets ? `(${token.url || 'no target'})` : token.text;
  return tokens.map(print).join('');
}
