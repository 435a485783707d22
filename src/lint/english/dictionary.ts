// Looks words up in the sorted list that the build makes from the dictionary packages.
import fs from 'node:fs';
import path from 'node:path';
import { lazy, memoize } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';

export const DICTIONARY_FILE = 'words/en.txt';

/**
 * `word` is in the American dictionary, and `british` only in the British one. A `name` is always
 * capitalized, as "Unicode" is; a `word-or-name` can be, as "Python". A `term` is software jargon.
 */
export type Entry =
  | { kind: 'word' | 'word-or-name' | 'name' | 'british' | 'term' }
  | { kind: 'misspelling'; meant: string };

const MARKS = { '': 'word', n: 'word-or-name', N: 'name', B: 'british', T: 'term' } as const;

/** All words are given in lower case. */
export interface Dictionary {
  entry(word: string): Entry | undefined;
  /** Whether it is spelled right in some kind of English. */
  has(word: string): boolean;
  /** The words that are one added, dropped, changed or swapped letter away. */
  neighbours(word: string): string[];
}

function readList(file: string): string {
  try {
    return fs.readFileSync(file, 'latin1');
  } catch {
    throw new InputError(`${file} is missing. Build or install mdbook-spec-tools again.`);
  }
}

/** The list is read at the first question, and searched as it is: a set of it takes far longer to build. */
export function openDictionary(dataDirectory: string): Dictionary {
  const list = lazy(() => readList(path.join(dataDirectory, DICTIONARY_FILE)));

  const firstLineFrom = (wanted: string): string => {
    const text = list();
    let [low, high] = [0, text.length];
    while (low < high) {
      const start = text.lastIndexOf('\n', ((low + high) >>> 1) - 1) + 1;
      const end = text.indexOf('\n', start);
      if (text.slice(start, end) < wanted) low = end + 1;
      else high = start;
    }
    return text.slice(low, Math.max(low, text.indexOf('\n', low)));
  };
  const lookUp = (word: string): Entry | undefined => {
    const line = firstLineFrom(word);
    if (line !== word && !line.startsWith(`${word} `)) return undefined;
    const mark = line.slice(word.length + 1);
    return mark.startsWith('>')
      ? { kind: 'misspelling', meant: mark.slice(1) }
      : { kind: MARKS[mark as keyof typeof MARKS] };
  };
  const entry = memoize(lookUp);
  const isRight = (found: Entry | undefined): boolean => !!found && found.kind !== 'misspelling';

  const lettersAfter = memoize((prefix: string): string[] =>
    [...'abcdefghijklmnopqrstuvwxyz'].filter((letter) =>
      firstLineFrom(prefix + letter).startsWith(prefix + letter),
    ),
  );
  const neighbours = (word: string): string[] => {
    const tries = new Set<string>();
    for (let at = 0; at <= word.length; at++) {
      const [head, tail] = [word.slice(0, at), word.slice(at)];
      tries.add(head + tail.slice(1)).add(head + tail.charAt(1) + tail.charAt(0) + tail.slice(2));
      const letters = lettersAfter(head);
      for (const letter of letters)
        tries.add(head + letter + tail).add(head + letter + tail.slice(1));
      // No word starts as this one does, so no later slip can explain it.
      if (!letters.includes(tail.charAt(0))) break;
    }
    return [...tries].filter((other) => other !== word && isRight(lookUp(other)));
  };
  return { entry, has: (word) => isRight(entry(word)), neighbours: memoize(neighbours) };
}
