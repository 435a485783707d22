// The inline syntax that mdBook reads in its own way. remark hands it on as marks, to be paired later.
import type { Data, PhrasingContent } from 'mdast';
import type { Span } from '../../base/span.js';

export interface Run extends Span {
  kind: 'run';
  /** `*`, `_` or `~`. */
  character: string;
  opens: boolean;
  closes: boolean;
}

/** A `[` or `![`. It is text unless a `Closer` names it. */
export interface Opener extends Span {
  kind: 'opener';
  image: boolean;
  isClosed: boolean;
}

export type Target =
  | { url: string; title: string | null }
  | { identifier: string; label: string; referenceType: 'shortcut' | 'collapsed' | 'full' };

/** The `]` of a link or image, and the destination or label after it. */
export interface Closer extends Span {
  kind: 'closer';
  opener: Opener;
  target: Target;
  data: Data;
}

/** A node that is whole as it stands. With an `opener`, it replaces all that came since. */
export interface Whole extends Span {
  kind: 'whole';
  node: PhrasingContent;
  opener?: Opener;
}

export type Mark = Run | Opener | Closer | Whole;

/** A leaf's source, with spaces in place of its containers' marks. `base` is its offset in the chapter. */
export interface Content {
  text: string;
  base: number;
  inTable: boolean;
  /** In a tight list, 0.4 reads on from the last bracket into a footnote's definition below. */
  runsIntoNote: boolean;
}

const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/;

function classOf(character: string | undefined): 'space' | 'punctuation' | 'word' {
  if (character === undefined || /\s/.test(character)) return 'space';
  // Building the Unicode classes costs milliseconds, which most books need not pay.
  const isPunctuation =
    character < '\x80' ? ASCII_PUNCTUATION.test(character) : /[\p{P}\p{S}]/u.test(character);
  return isPunctuation ? 'punctuation' : 'word';
}

/** The run of emphasis or strikethrough marks that starts at `at`. */
export function runAt({ text, base }: Content, at: number): Run {
  const character = text.charAt(at);
  let end = at + 1;
  while (text[end] === character) end++;
  const before = classOf([...text.slice(Math.max(0, at - 2), at)].at(-1));
  const after = classOf([...text.slice(end, end + 2)][0]);
  const isDouble = character === '~' && end - at === 2;
  const isMark = character !== '~' || end - at <= 2;
  const inWords = character === '*' || isDouble;
  return {
    kind: 'run',
    start: base + at,
    end: base + end,
    character,
    opens:
      isMark &&
      after !== 'space' &&
      (before !== 'word' || isDouble || (inWords && after === 'word')),
    closes: isMark && before !== 'space' && (after !== 'word' || (inWords && before === 'word')),
  };
}
