import { textBefore } from '../src/lint/english/prose.js';
import { matches, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

/** The second may open a link or emphasis. */
const DOUBLED = /(?<![\w'’-])([A-Za-z]+)\s+(\0{0,3})\1(?![\w'’-])/gi;
/** Only these count across markup, since "the type *type*" names a thing. */
const SMALL_WORD = /^(?:an?|the|of|to|for|with|and|by)$/i;
const MAY_DOUBLE = new Set(['that', 'had', 'long', 'etc']);
/** What stands before a word that ends one phrase and starts the next: "log in in", "what it is is". */
const ENDS_PHRASE: readonly [words: RegExp, before: RegExp][] = [
  [
    /^(?:in|on|off|out|up)$/,
    /\b(?:log|sign|check|opt|plug|fill|turn|switch|hand|built|give|move|go|carry|join|come)(?:s|\w?ed|\w?ing)? (?:(?:it|them) )?$/i,
  ],
  [/^(?:is|was|do|does)$/, /\b(?:what|whatever|where|how|who|why|all) (?:[\w`]+ ){1,3}$/i],
];

export const wordDoubled: Lint = {
  id: 'word-doubled',
  summary: 'A word that is typed twice',
  details:
    'Words that can correctly appear twice ("that that", "long long", "log in in", "what it is is"), capitalized names and single letters other than "a" are allowed.',
  whenOff: 'Your subject has many names that repeat a word.',
  level: 'warn',
  englishOnly: true,
  wrong: 'Feed the the cat.\n',
  right: 'Feed the cat.\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, prose, report }) {
    for (const pair of matches(prose(), DOUBLED)) {
      const [both, word = '', markup] = pair.groups;
      // In "the type Type" or "CR CR", the second is a name.
      const secondIsName = /[A-Z]/.test(both.slice(-word.length));
      // In "bitwise AND and", the first is.
      const firstIsName = word.length > 1 && word === word.toUpperCase();
      const endsPhrase = ENDS_PHRASE.some(
        ([words, before]) => words.test(word) && before.test(textBefore(prose(), pair.start, 40)),
      );
      if (
        endsPhrase ||
        firstIsName ||
        (markup && !SMALL_WORD.test(word)) ||
        MAY_DOUBLE.has(word.toLowerCase()) ||
        secondIsName ||
        (word.length === 1 && !both.endsWith('a'))
      )
        continue;
      const kept = markup
        ? text.slice(pair.end - word.length - markup.length, pair.end - word.length)
        : '';
      report(pair, offering(`"${word}" is doubled. Remove one.`, pair, kept + word));
    }
  },
};
