import * as z from 'zod/mini';
import type { Dictionary } from '../src/lint/english/dictionary.js';
import type { Lint } from '../src/lint/lint.js';
import { wordList } from '../src/lint/options.js';
import { matches, offering } from '../src/lint/source-text.js';

/** Slips that leave a real word, each with what was meant. */
const CONFUSIONS: readonly [pattern: RegExp, meant: string][] = [
  [/\b((?:up|down|broad|type)?cast|split|reset)t?ed\b/g, '$1'],
  [
    /(?<=\b(?:more|less|rather|other|greater|larger|smaller|fewer|longer|better)\s)then(?=\s(?:the|an?|one|\d|`))/g,
    'than',
  ],
  [/(?<=\b(?:of|to|in|on|for|with|by|from|has|have)\s)it['’]s(?=\s(?!an?\b|the\b|not\b))/g, 'its'],
  [/\bit['’]s(?=\sown\b)/g, 'its'],
  [/\b([Ii])ts(?=\s(?:an?|the|not)\s)/g, "$1t's"],
  [/(?<=\b(?:could|should|would|must)\s)of\b(?!\scourse)/g, 'have'],
  [
    /(?<=\b(?:done|passed|go|goes|going|pass|passes|accessed|iterates?|reached)\s)though(?=\s(?!it\b|they\b|this\b))/g,
    'through',
  ],
  [/(?<=\b(?:no|an|any|side)\s)affect(s?)\b/g, 'effect$1'],
  [/(?<=\b(?:not|cannot|can|may|will)\s)effect\b/g, 'affect'],
];
const MODAL_AND_PAST =
  /(?<=(?<![Aa]s )\b(?:may|can|must|should|will|cannot)\s(?:(?:only|not|also)\s)?)[a-z]+[a-df-z]ed\b/g;
const BE_AND_VERB =
  /(?<=\b(?:may|can|must|should|will|cannot)\s(?:(?:only|not|also)\s)?be\s)[a-z]{3,}(?=\s(?:as|by|to|with|in|on|here|for|from)\b)/g;
const LOWER_CASE_NAME = /(?<![\w./`-])[a-z]{4,}(?![\w/`-]|\.\w)/g;

const Options = z.object({
  names: wordList('Names that are never in lower case', ['Rust', 'Unicode', 'ASCII', 'Linux']),
});

/** The participle of a verb that is no adjective too, as far as its ending tells. */
function participleOf(verb: string, dictionary: Dictionary): string | undefined {
  const stem = verb.replace(/e$/, '');
  const isVerb =
    !/[td]$/.test(verb) && [`${stem}ed`, `${stem}ing`, `${stem}er`].every(dictionary.has);
  const isAdjective = [`${verb}ly`, `${verb}ness`, `${stem}est`].some(dictionary.has);
  return isVerb && !isAdjective ? `${stem}ed` : undefined;
}

export const wordChoice: Lint<z.infer<typeof Options>> = {
  id: 'word-choice',
  summary: 'A real word in the wrong place, a verb in the wrong form, or a name in lower case',
  details:
    'It knows a few confusions, such as "then" for "than" and "it\'s" for "its", a "be" that is missing or has no participle after it, and "casted".',
  whenOff: 'Your book quotes speech.',
  level: 'warn',
  englishOnly: true,
  options: Options,
  wrong: 'A cat may stroked more then a dog, says the unicode standard.\n',
  right: 'A cat may be stroked more than a dog, says the Unicode standard.\n',
  scope: 'chapter',
  check(context, { names }) {
    const { dictionary, report } = context;
    const parts = [{ start: 0, text: context.prose() }, ...context.comments()];
    const check = (
      pattern: RegExp,
      meantBy: (found: RegExpMatchArray) => string | undefined,
    ): void => {
      for (const match of parts.flatMap(({ start, text }) => matches(text, pattern, start))) {
        const meant = meantBy(match.groups);
        if (meant)
          report(
            match,
            offering(`"${match.groups[0]}" is wrong here. Did you mean "${meant}"?`, match, meant),
          );
      }
    };
    for (const [pattern, meant] of CONFUSIONS)
      check(pattern, ([, kept = '']) => meant.replace('$1', kept));
    check(MODAL_AND_PAST, ([word]) => (dictionary.has(`${word}s`) ? undefined : `be ${word}`));
    check(BE_AND_VERB, ([word]) => participleOf(word, dictionary));
    const byLowerCase = new Map(names.map((name) => [name.toLowerCase(), name]));
    check(LOWER_CASE_NAME, ([word]) => byLowerCase.get(word));
  },
};
