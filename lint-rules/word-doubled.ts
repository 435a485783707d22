import type { Lint } from '../src/lint/lint.js';
import { offering, proseMatches } from '../src/lint/source-text.js';

const DOUBLED = /(?<![\w'’-])([A-Za-z]+)(?: +| *\r?\n[ >]*)\1(?![\w'’-])/gi;
const MAY_DOUBLE = new Set(['that', 'had', 'long', 'etc']);

export const wordDoubled: Lint = {
  id: 'word-doubled',
  summary: 'A word that is typed twice',
  details:
    'Words that can stand twice ("that that", "long long"), capitalized names and single letters other than "a" are let through.',
  whenOff: 'Your subject has many names that repeat a word.',
  level: 'warn',
  englishOnly: true,
  wrong: 'Feed the the cat.\n',
  right: 'Feed the cat.\n',
  scope: 'chapter',
  check(context) {
    for (const pair of proseMatches(context, DOUBLED)) {
      const [both, word = ''] = pair.groups;
      // In "the type Type" or "CR CR", the second is a name.
      const secondIsName = /[A-Z]/.test(both.slice(-word.length));
      // In "bitwise AND and", the first is.
      const firstIsName = word.length > 1 && word === word.toUpperCase();
      if (
        firstIsName ||
        MAY_DOUBLE.has(word.toLowerCase()) ||
        secondIsName ||
        (word.length === 1 && !both.endsWith('a'))
      )
        continue;
      context.report(pair, offering(`"${word}" is doubled. Remove one.`, pair, word));
    }
  },
};
