import * as z from 'zod/mini';
import type { Span } from '../src/base/span.js';
import { textBefore } from '../src/lint/english/prose.js';
import { americanOf, type Guess, guessAt, inCaseOf } from '../src/lint/english/slips.js';
import { offering } from '../src/lint/helpers/source-text.js';
import type { Chapter, Lint } from '../src/lint/lint.js';
import { wordList } from '../src/lint/options.js';
import { inChapter } from '../src/lint/parts.js';
import { sourceOf } from '../src/markdown/nodes.js';
import { isExternal } from '../src/spec/urls.js';

/** A word that the book has more often than this is taken to be meant. */
const RARE = 2;
const NAME_IN_CODE = /[A-Z]?[a-z]{3,}/g;
const COMMENTS = /\/\/.*|\/\*(?:(?!\*\/).)*/g;
const SENTENCE_START = /(?:^|[.!?:]\s|\0\0|¶|\/[/*])[\s\0]*$/;

const Options = z.object({ words: wordList('Additional words to allow, in any letter case') });

interface Gathered {
  suspects: (Span & Guess & { word: string })[];
  /** The words of the prose that the dictionary has, and the names in code, with spaces around each. */
  vocabulary: string;
}

function gatherPart(context: Chapter): Gathered & { names: string[] } {
  const { text, dictionary, nodes } = context;
  const suspects: Gathered['suspects'] = [];
  const vocabulary = new Set<string>();
  const names: string[] = [];
  // A capital inside a sentence makes a name.
  const opensSentence = (start: number): boolean =>
    SENTENCE_START.test(textBefore(context.proseAndComments(), start, 20));
  for (const [typed, starts] of context.words()) {
    const word = typed.toLowerCase();
    if (dictionary.has(word)) vocabulary.add(word);
    if (dictionary.has(word) || americanOf(word, dictionary)) continue;
    const isName = typed !== word && !starts.every(opensSentence);
    if (isName) names.push(typed);
    const guess = !isName && guessAt(word, dictionary);
    if (guess)
      for (const start of starts)
        suspects.push({ word, start, end: start + word.length, ...guess });
  }
  const code = [...nodes('inlineCode'), ...nodes('code')].map((node) => sourceOf(text, node));
  for (const name of new Set(code.join('\n').replace(COMMENTS, '').match(NAME_IN_CODE)))
    vocabulary.add(name.toLowerCase());
  return { suspects, names, vocabulary: ` ${[...vocabulary].join(' ')} ` };
}

/**
 * Projects and people are named in the URLs that lead to them. But a URL may have the same typo as
 * the text, so it outweighs a sure guess only if its link shows the word too.
 */
function isLinkedName({ facts, text }: Chapter, { word, sure }: Guess & { word: string }): boolean {
  return facts.links.some((link) => {
    if (!('destination' in link) || !isExternal(link.destination)) return false;
    const names = link.destination.replace(/^.*?\/\/|#.*/g, '').match(NAME_IN_CODE);
    const shown = text.slice(link.start, link.destinationSpan.start).toLowerCase();
    return names?.some((name) => name.toLowerCase() === word) && (!sure || shown.includes(word));
  });
}

function gather(context: Chapter): Gathered {
  const { text, perPart } = context;
  const parts = perPart(gatherPart);
  const isName = ({ start, end }: Span): boolean =>
    parts.some(({ value }) => value.names.includes(text.slice(start, end)));
  const suspects = inChapter(parts.map(({ start, value }) => ({ start, value: value.suspects })));
  return {
    suspects: suspects.filter((suspect) => !isName(suspect) && !isLinkedName(context, suspect)),
    vocabulary: parts.reduce((all, { value }) => all + value.vocabulary, ''),
  };
}

export const spelling: Lint<z.infer<typeof Options>, Gathered> = {
  id: 'spelling',
  summary: 'A misspelled word, in prose or in a comment of a Rust example',
  details:
    'A word is not reported just because it is not in the dictionary. It must be a known misspelling, or be rare in the book and one typo away from a word that the book uses. If the word is long, or the typo is a swapped or doubled letter, it may instead be one typo away from any word in the dictionary. Names, words that appear in the book\'s code, and derived words such as "unsized" are allowed. British spelling is left to `spelling-american`.',
  whenOff: 'Much of the book is in another language. For a few words, use `words`.',
  level: 'warn',
  englishOnly: true,
  options: Options,
  wrong: 'Cats have conflicting wishes, and so give conficting orders.\n',
  right: 'Cats have conflicting wishes, and so give conflicting orders.\n',
  scope: 'book',
  gather,
  check({ spec, gathered, reportIn }, { words }) {
    if (!spec.focus.some((page) => gathered(page)?.suspects.length)) return;
    const allowed = new Set(words.map((word) => word.toLowerCase()));
    const chapters = spec.pages.flatMap((page) => {
      const found = gathered(page);
      return found ? { page, ...found } : [];
    });
    const counts = new Map<string, number>();
    for (const { word } of chapters.flatMap(({ suspects }) => suspects))
      counts.set(word, (counts.get(word) ?? 0) + 1);
    const isUsed = (word: string): boolean =>
      chapters.some(({ vocabulary }) => vocabulary.includes(` ${word} `));
    for (const { page, suspects } of chapters) {
      for (const suspect of spec.focus.includes(page) ? suspects : []) {
        const { word, meant, sure } = suspect;
        if (allowed.has(word) || (!sure && (counts.get(word) ?? 0) > RARE)) continue;
        const best = meant.find(isUsed) ?? (sure ? meant[0] : undefined);
        if (best === undefined || isUsed(word)) continue;
        const typed = page.chapter.text.slice(suspect.start, suspect.end);
        const better = inCaseOf(typed, best);
        reportIn(
          page,
          suspect,
          offering(`"${typed}" is misspelled. Did you mean "${better}"?`, suspect, better),
        );
      }
    }
  },
};
