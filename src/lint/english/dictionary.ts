// Looks words up in the graph of letters that the build makes from the dictionary packages.
import fs from 'node:fs';
import path from 'node:path';
import { lazy, memoize } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { type State, WordGraph } from './word-graph.js';

export const DICTIONARY_FILE = 'words/en.bin';

/**
 * `word` is in the American dictionary, and `british` only in the British one. A `name` is always
 * capitalized, as "Unicode" is; a `word-or-name` can be, as "Python". A `term` is software jargon.
 */
export type Entry =
  | { kind: 'word' | 'word-or-name' | 'name' | 'british' | 'term' }
  | { kind: 'misspelling'; meant: string };

/** The graph holds each word, a space and its mark. That of a misspelling is `>` and the right word. */
const MARKS = { w: 'word', n: 'word-or-name', N: 'name', B: 'british', T: 'term' } as const;

/** All words are given in lower case. */
export interface Dictionary {
  entry(word: string): Entry | undefined;
  /** Whether it is spelled right in some kind of English. */
  has(word: string): boolean;
  /** The words that are one added, dropped, changed or swapped letter away. */
  neighbours(word: string): string[];
}

function readGraph(file: string): WordGraph {
  try {
    return new WordGraph(fs.readFileSync(file));
  } catch {
    throw new InputError(`${file} is missing. Build or install mdbook-spec-tools again.`);
  }
}

function entryAfter(graph: WordGraph, start: State, letters: string): Entry | undefined {
  const end = graph.follow(graph.follow(start, letters), ' ');
  if (end === undefined) return undefined;
  const mark = graph.rest(end);
  return mark.startsWith('>')
    ? { kind: 'misspelling', meant: mark.slice(1) }
    : { kind: MARKS[mark as keyof typeof MARKS] };
}

function isRight(entry: Entry | undefined): boolean {
  return entry !== undefined && entry.kind !== 'misspelling';
}

function neighboursOf(graph: WordGraph, word: string): string[] {
  const found = new Set<string>();
  let state: State | undefined = graph.start;
  for (let at = 0; at <= word.length && state !== undefined; at++) {
    const [from, head, tail] = [state, word.slice(0, at), word.slice(at)];
    const tryEnding = (ending: string): void => {
      if (isRight(entryAfter(graph, from, ending))) found.add(head + ending);
    };
    tryEnding(tail.slice(1));
    tryEnding(tail.charAt(1) + tail.charAt(0) + tail.slice(2));
    for (const letter of graph.choices(state).replace(' ', '')) {
      tryEnding(letter + tail);
      tryEnding(letter + tail.slice(1));
    }
    // Once no word starts as this one does, no later typo can explain it.
    state = graph.follow(state, tail.charAt(0));
  }
  found.delete(word);
  return [...found];
}

/** The file is read at the first question. */
export function openDictionary(dataDirectory: string): Dictionary {
  const graph = lazy(() => readGraph(path.join(dataDirectory, DICTIONARY_FILE)));
  const entry = memoize((word: string) => entryAfter(graph(), graph().start, word));
  return {
    entry,
    has: (word) => isRight(entry(word)),
    neighbours: memoize((word: string) => neighboursOf(graph(), word)),
  };
}
