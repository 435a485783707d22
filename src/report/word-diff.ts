// Compares two stretches of running text, word by word.
import { diffArrays } from 'diff';
import { isWord, type SameToken, type Token } from './tokens.js';
import type { DiffPart } from './types.js';

/** Beyond this, a diff is slow and says no more than "rewritten". */
const MAX_EDITS = 3000;

/** Half of a code span means nothing, so each becomes one token. */
export function joinCodeSpans(tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const end = tokens[at] === '`' ? tokens.indexOf('`', at + 2) : -1;
    const span = end < 0 ? [] : tokens.slice(at, end + 1);
    const isSpan = end > 0 && span.every((token) => typeof token === 'string' && token !== '\n');
    joined.push(isSpan ? span.join('') : (tokens[at] ?? ''));
    if (isSpan) at = end;
  }
  return joined;
}

function written(tokens: readonly Token[], withLinks: boolean): string {
  const destination = (url: string): string => (withLinks ? `(${url || 'no target'})` : '');
  return tokens
    .map((token) => (typeof token === 'string' ? token : destination(token.url)))
    .join('');
}

/** The destination of a link is shown only where it changes. */
export function wordDiff(
  old: readonly Token[],
  now: readonly Token[],
  same: SameToken,
): DiffPart[] {
  const changes = diffArrays(joinCodeSpans(old), joinCodeSpans(now), {
    comparator: same,
    maxEditLength: MAX_EDITS,
  }) ?? [
    { value: [...old], removed: true, added: false },
    { value: [...now], removed: false, added: true },
  ];
  const parts: DiffPart[] = [];
  let removed: Token[] = [];
  let added: Token[] = [];
  const push = (kind: DiffPart['kind'], tokens: readonly Token[]): void => {
    // A link that comes or goes with all its text needs no explaining.
    const opened = tokens.indexOf('[');
    const isWhole = opened >= 0 && tokens.slice(opened, tokens.indexOf(']', opened)).some(isWord);
    parts.push({ kind, text: written(tokens, kind !== 'same' && !isWhole) });
  };
  const flush = (): void => {
    const [before, after]: [Token[], Token[]] = [[], []];
    const agree = (at: number): boolean =>
      removed.length > 0 && added.length > 0 && same(removed.at(at) ?? '', added.at(at) ?? '');
    for (; agree(0); removed.shift()) before.push(...added.splice(0, 1));
    for (; agree(-1); removed.pop()) after.unshift(...added.splice(-1));
    push('same', before);
    push('removed', removed);
    push('added', added);
    push('same', after);
    [removed, added] = [[], []];
  };
  const isChange = (index: number): boolean => !!(changes[index]?.added || changes[index]?.removed);
  for (const [index, change] of changes.entries()) {
    // Spaces and marks that two rewritten words happen to share would shred the change.
    const isGlue =
      isChange(index - 1) &&
      isChange(index + 1) &&
      change.value.every((token) => token !== '\n' && token !== '|' && !isWord(token)) &&
      !changes.slice(index - 1, index + 2).every((each) => !each.removed) &&
      !changes.slice(index - 1, index + 2).every((each) => !each.added);
    const isSpace =
      isChange(index - 1) && isChange(index + 1) && written(change.value, true) === ' ';
    if (!isChange(index) && !isGlue && !isSpace) {
      flush();
      push('same', change.value);
      continue;
    }
    if (!change.added) removed = removed.concat(change.value);
    if (!change.removed) added = added.concat(change.value);
  }
  flush();
  return parts.filter(({ text }) => text !== '');
}
