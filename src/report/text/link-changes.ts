// Puts into a few words a change to a passage's links that leaves its words as they were.
import type { Inline } from '../output/document.js';
import type { TextChange } from '../types.js';
import { runsOf } from './rows.js';
import type { Part } from './word-diff.js';

/** The URL of the target that a part ends with, if it has only this many tokens. */
function urlOf({ tokens }: Part, length: number): string | undefined {
  const last = tokens.at(-1);
  return tokens.length === length && last?.kind === 'target' ? last.url : undefined;
}

/** For two or three parts at which a link may have changed. */
function describe([first, second, third]: readonly Part[]): Inline[] | undefined {
  if (!first || !second) return undefined;
  const place = (url: string): Inline => (url === '' ? 'nothing' : { code: url });
  const [from, to] = [urlOf(first, 1), urlOf(second, 1)];
  if (first.kind === 'removed' && second.kind === 'added' && from !== undefined && to !== undefined)
    return ['A link to ', place(from), ' now leads to ', place(to)];
  // Only the brackets and the target come or go.
  const url = third && third.kind === first.kind && urlOf(third, 2);
  const isOpened = first.tokens.length === 1 && first.tokens[0]?.kind === 'sign';
  if (!url || !isOpened || first.kind === 'same' || second.kind !== 'same') return undefined;
  const words = runsOf(second.tokens.map((token) => ({ change: 'same', token })));
  const verb = first.kind === 'added' ? 'now' : 'no longer';
  return ['"', ...words, `" ${verb} links to `, { code: url }];
}

/** A sentence for each link, or none if anything else changed. */
export function linkChanges({ change, diff }: TextChange): Inline[][] {
  const sentences = diff
    .map((_, at) => describe(diff.slice(at, at + 3)))
    .filter((each) => each !== undefined);
  const isAll = diff.filter(({ kind }) => kind !== 'same').length === 2 * sentences.length;
  return change === 'changed' && isAll ? sentences : [];
}
