import type { Dictionary } from '../src/lint/english/dictionary.js';
import { textBefore } from '../src/lint/english/prose.js';
import { inCaseOf } from '../src/lint/english/slips.js';
import { matches, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

/** The gap may hold a line break, and the marks that open emphasis, a link or code. */
const ARTICLE =
  /\b(?:[Aa]n?|[Tt]he(?=\s+(?:an?|the)\s))(?=\0{0,3}\s[\s\0"]*[\w`])(?<=(?:^|[\s\0¶("])[A-Za-z]+)/g;
const NEXT_WORD =
  /[\s>]+([*_["]*)(`?)(i\d+\b|[a-z]+(?![A-Z\d])|[A-Z]{2,}|\d+(?=-))(?![a-z'’]|\.\w)/y;
const ARTICLES = new Set(['a', 'an', 'the']);
/** After these, "a" is a letter or a variable. */
const NO_NOUN = new Set(
  'and or is in if of on at as are into also already always instead equals exceeds implies'.split(
    ' ',
  ),
);
/** As in "a equal b", where a second variable follows the verb. */
const VARIABLE_AFTER = /^\s+(?:to\s+)?[b-z](?![\w'’-])/;
const SOUNDS_AS_CONSONANT =
  /^(?:eu|ew|once|one(?!r)|uni(?![mnd])|unid[i]|unan[i]|unary|u[bcfgklrstv][aeiou])/;
const SILENT_H = /^(?:hour|honest|honou?r|heir)/;
const EITHER = /^(?:herb|histor|homage|x)/;
const OPENS_SENTENCE = /(?:^|[.!?:]\s|\0\0|¶|\/[/*] )[\s\0]*$/;

/** `undefined` where it depends on how the word is read out, as with "fn" and "usize". */
function articleFor(word: string, inCode: boolean, dictionary: Dictionary): string | undefined {
  if (/^\d/.test(word)) return /^(?:8|11$|18$)/.test(word) ? 'an' : 'a';
  if (/^i\d/.test(word)) return 'an';
  // These initials sound the same whether they are spelled out or read as a word.
  if (/^[A-Z]/.test(word))
    return /^[AI]|^E(?!U)|^O(?!N)/.test(word)
      ? 'an'
      : /^[BCDGJKPQTVWYZ]/.test(word)
        ? 'a'
        : undefined;
  if (word.length < 3 || EITHER.test(word)) return undefined;
  const isWord = dictionary.entry(word)?.kind.startsWith('word') && /[aeiouy]/.test(word.slice(1));
  if (!isWord && !/^(?:[aeio]|un[^ia])/.test(word)) return undefined;
  if (inCode && (word.length === 3 || word.startsWith('u')) && !/^(?:[aeio]|un)/.test(word))
    return undefined;
  return SILENT_H.test(word) || (/^[aeiou]/.test(word) && !SOUNDS_AS_CONSONANT.test(word))
    ? 'an'
    : 'a';
}

export const wordArticle: Lint = {
  id: 'word-article',
  summary: '"A" where it should be "an", the reverse, or two articles in a row',
  details:
    'It checks prose and the comments in Rust examples. Abbreviations and names that can be pronounced in two ways, such as `fn` and `usize`, are ignored.',
  whenOff: 'Your prose has a variable named "a" that is not in backticks.',
  level: 'warn',
  englishOnly: true,
  wrong: 'A cat is an small hunter with a appetite.\n',
  right: 'A cat is a small hunter with an appetite.\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, proseAndComments, dictionary, report }) {
    const english = proseAndComments();
    for (const article of matches(english, ARTICLE)) {
      const [typed] = article.groups;
      NEXT_WORD.lastIndex = article.end;
      const [gap = '', marks, tick, word = ''] = NEXT_WORD.exec(text) ?? [];
      const at = article.start;
      const isLetter = typed === 'A' && !OPENS_SENTENCE.test(textBefore(english, at, 20));
      if (isLetter || /\n[\s>]*\n/.test(gap) || (!tick && NO_NOUN.has(word.toLowerCase())))
        continue;
      const lower = typed.toLowerCase();
      const end = article.end + gap.length;
      if (ARTICLES.has(word) && !tick) {
        // The same one twice is for `word-doubled`.
        if (word !== lower && !marks && /\s/.test(text[end] ?? ''))
          report({ start: article.start, end }, `"${typed} ${word}" has two articles. Remove one.`);
        continue;
      }
      const wanted = lower === 'the' ? undefined : articleFor(word, !!tick, dictionary);
      if (!wanted || wanted === lower) continue;
      const isVariable =
        VARIABLE_AFTER.test(text.slice(end, end + 20)) ||
        (word === 'equal' && /\blet $/i.test(textBefore(english, at, 5)));
      if (typed === 'a' && isVariable) continue;
      const better = inCaseOf(typed, wanted);
      report(article, offering(`Before "${word}", write "${better}".`, article, better));
    }
  },
};
