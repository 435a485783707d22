import * as z from 'zod/mini';
import type { Dictionary } from '../src/lint/english/dictionary.js';
import { type Match, matchesAt, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { wordList } from '../src/lint/options.js';

/** Slips that leave a real word: the words, what must stand around them, and what was meant. */
const CONFUSIONS: readonly [words: string[], pattern: RegExp, meant: string][] = [
  [
    ['casted', 'upcasted', 'downcasted', 'splitted', 'resetted'],
    /(\w*cast|split|reset)t?ed/y,
    '$1',
  ],
  [
    ['then'],
    /(?<=\b(?:more|less|rather|other|greater|larger|smaller|fewer|longer|better)\s+)then(?=\s+(?:the|an?|its|one|zero|\d|`))/y,
    'than',
  ],
  [
    ['it'],
    /(?<=\b(?:of|to|in|on|for|with|by|from|has|have)\s+)it['’]s(?=\s+(?!\s|an?\b|the\b|not\b))|it['’]s(?=\s+own\b)/y,
    'its',
  ],
  [['its', 'Its'], /([Ii])ts(?=\s+(?:an?|the|not)\s+)/y, "$1t's"],
  [['of'], /(?<=\b(?:could|should|would|must)\s+)of(?!\s+course)/y, 'have'],
  [
    ['though'],
    /(?<=\b(?:done|passed|go|goes|going|pass|passes|accessed|iterates?|reached)\s+)though(?=\s+(?!\s|it\b|they\b|this\b))/y,
    'through',
  ],
  [['affect', 'affects'], /(?<=\b(?:no|an|any|side)\s+)affect(s?)/y, 'effect$1'],
  [['effect'], /(?<=\b(?:not|cannot|can|may|will)\s+)effect/y, 'affect'],
];
const MODALS = ['may', 'can', 'must', 'should', 'will', 'cannot'];
const AFTER_MODAL = /(?<![Aa]s\s+)[a-z]+\s+(?:(?:only|not|also)\s+)?(be\s+)?(?=[a-z])/y;
const PAST = /[a-z]+[a-df-z]ed\b/y;
const VERB = /[a-z]{3,}(?=\s+(?:as|by|to|with|in|on|here|for|from)\b)/y;
const ON_ITS_OWN = /(?<![.-])[a-z]+(?![a-z-])/y;

const Options = z.object({
  names: wordList('Names that must not be written in lower case', [
    'Rust',
    'Unicode',
    'ASCII',
    'Linux',
  ]),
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
    'It finds a few commonly confused words, such as "then" for "than" and "it\'s" for "its". It also finds a missing "be", a "be" that is followed by the wrong form of a verb, and "casted".',
  whenOff: 'Your book quotes speech.',
  level: 'warn',
  englishOnly: true,
  options: Options,
  wrong: 'A cat may stroked more then a dog, says the unicode standard.\n',
  right: 'A cat may be stroked more than a dog, says the Unicode standard.\n',
  scope: 'chapter',
  reads: 'part',
  check({ proseAndComments, words, dictionary, report }, { names }) {
    const at = (pattern: RegExp, ...typed: string[]): Match[] =>
      typed.flatMap((word) => matchesAt(proseAndComments(), pattern, words().get(word)));
    const complain = (match: Match, meant: string): void =>
      report(
        match,
        offering(`"${match.groups[0]}" is wrong here. Did you mean "${meant}"?`, match, meant),
      );
    for (const [typed, pattern, meant] of CONFUSIONS)
      for (const match of at(pattern, ...typed))
        complain(match, meant.replace('$1', match.groups[1] ?? ''));
    for (const { end, groups } of at(AFTER_MODAL, ...MODALS)) {
      const [, be] = groups;
      for (const verb of matchesAt(proseAndComments(), be ? VERB : PAST, [end])) {
        const [word] = verb.groups;
        const meant = be
          ? participleOf(word, dictionary)
          : !dictionary.has(`${word}s`) && `be ${word}`;
        if (meant) complain(verb, meant);
      }
    }
    for (const name of names.filter((each) => each !== each.toLowerCase()))
      for (const match of at(ON_ITS_OWN, name.toLowerCase())) complain(match, name);
  },
};
