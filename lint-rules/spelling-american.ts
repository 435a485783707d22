import type { Lint } from '../src/lint/lint.js';
import { proseMatches } from '../src/lint/source-text.js';

/** Lists of stems, not rules: "precise" and "contour" are American too. */
const ISE =
  'author|capital|categor|character|custom|emphas|final|formal|general|initial|local|material|maxim|memo|minim|monomorph|normal|optim|organ|parameter|parametr|parenthes|priorit|random|real|recogn|sanit|serial|special|stabil|standard|summar|synchron|synthes|token|util|vector|visual';
const SPELLINGS: readonly [british: RegExp, american: string][] = [
  [new RegExp(`^((?:un|de|re|pre)?(?:${ISE}))is(e|ed|es|er|ers|ing|able|ations?)$`), '$1iz$2'],
  [/^((?:mis|un)?(?:behavi|col|fav|flav|hon|lab|neighb))our(\w*)$/, '$1or$2'],
  [/^((?:re)?analy)s(e|ed|er|ers|ing)$/, '$1z$2'],
  [/^((?:un|re)?(?:label|model|signal|travel|cancel))l(ed|ing)$/, '$1$2'],
  [/^(cent|fib|lit|met)re(s?)$/, '$1er$2'],
  [/^(licen|defen|offen)ce(s?)$/, '$1se$2'],
  [/^artefact(s?)$/, 'artifact$1'],
  [/^catalogue(s?)$/, 'catalog$1'],
  [/^programme(s?)$/, 'program$1'],
  [/^grey$/, 'gray'],
  [/^whilst$/, 'while'],
];
const SUSPECT =
  /\b[a-z]{0,20}?(?:our[a-z]*|[iy]s(?:e[drs]?|ers|ing|able|ations?)|ll(?:ed|ing)|[tb]res?|nces?|facts?|gues?|mmes?|grey|whilst)\b/gi;
/** Plurals of nouns in "-is" that look like British verbs. */
const PLURALS = new Set(['parentheses', 'emphases', 'syntheses']);

export const spellingAmerican: Lint = {
  id: 'spelling-american',
  summary: 'A British spelling',
  details: 'It knows a list of words that are common in technical writing.',
  level: 'warn',
  englishOnly: true,
  wrong: 'This behaviour is not optimised.\n',
  right: 'This behavior is not optimized.\n',
  scope: 'chapter',
  check(context) {
    for (const match of proseMatches(context, SUSPECT)) {
      const word = match.groups[0].toLowerCase();
      const inUrlOrName =
        /[/_.-]/.test(context.text[match.start - 1] ?? '') &&
        /[/_.]\w/.test(context.text.slice(match.start - 1, match.end + 2));
      const spelling =
        PLURALS.has(word) || inUrlOrName
          ? undefined
          : SPELLINGS.find(([british]) => british.test(word));
      if (spelling)
        context.report(
          match,
          `"${match.groups[0]}" is British. Write "${word.replace(...spelling)}".`,
        );
    }
  },
};
