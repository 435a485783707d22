// Puts into a few words a change to a passage's links that leaves its words as they were.
import type { Inline } from './output/document.js';
import { sentence } from './phrases.js';
import type { DiffPart, TextChange } from './types.js';

const NOWHERE = 'no target';
const DESTINATION = new RegExp(`^\\]?\\((\\S+|${NOWHERE})\\)$`);

/** For the three parts at which a link may have changed. */
function describe([first, second, third]: readonly DiffPart[]): Inline[] | undefined {
  const to = DESTINATION.exec(third?.text ?? '')?.[1];
  if (!first || !second || !third || third.kind === 'same' || to === undefined) return undefined;
  const isClosed = third.text.startsWith(']');
  if (isClosed && first.text === '[' && first.kind === third.kind && second.kind === 'same') {
    const verb = third.kind === 'added' ? 'now' : 'no longer';
    return [...sentence(`"${second.text}"`), ` ${verb} links to `, { code: to }];
  }
  const from = DESTINATION.exec(second.text)?.[1];
  const isReplaced = first.kind === 'same' && second.kind === 'removed' && third.kind === 'added';
  if (!isReplaced || isClosed || !first.text.endsWith(']') || from === undefined) return undefined;
  const place = (url: string): Inline => (url === NOWHERE ? 'nothing' : { code: url });
  return ['A link to ', place(from), ' now leads to ', place(to)];
}

/** A sentence for each link, or none if anything else changed. */
export function linkChanges({ change, diff }: TextChange): Inline[][] {
  const sentences = diff
    .map((_, at) => describe(diff.slice(at, at + 3)))
    .filter((each) => each !== undefined);
  const isAll = diff.filter(({ kind }) => kind !== 'same').length === 2 * sentences.length;
  return change === 'changed' && isAll ? sentences : [];
}
