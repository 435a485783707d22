import type { Lint } from '../src/lint/lint.js';
import { matches, offering } from '../src/lint/source-text.js';

/** One word, or one piece of code, perhaps in quotes, a link or emphasis. */
const ITEM = String.raw`\0*"?(?:[A-Za-z][\w-]*|\x60+)"?\0*`;
/** A link's text or an emphasized term counts as one item. */
const TERM = String.raw`(?:\0+[\w\x60-]+(?: [\w\x60-]+){1,3}\0+|${ITEM})`;
const SERIES = new RegExp(String.raw`(?<=(${TERM}),\s\0*)(${TERM})(?=\s\0*(?:and|or)\s)`, 'g');
/** What ends an opening phrase, after which two things are a pair and no series. */
const LEAD_IN =
  /(?:^|[.:;!?(]\s|\0\0|\n)[\s\0]*(?:If|When|In|For|As|On|With|While|Because|Since|Unlike|Like|Although|After|Before|By|To|At|Within|During|Without|Once)\b[^,.]*,\s\0*$|(?:ly|However|Thus|Also|Then|Here|Otherwise|Instead|Therefore|Furthermore|Moreover|is|example|g\.|e\.),\s\0*$/;

/** Words that open a pair, as in "with or without". */
const PAIRS_UP =
  /^(?:with|whether|if|when|more|one|two|both|either|each|before|over|back|again|now|\w+ly|\w+ing)$/;

const shapeOf = (item: string): string =>
  item.includes('`')
    ? 'code'
    : /^\0*"/.test(item)
      ? 'quoted'
      : item.endsWith('\0')
        ? 'link'
        : 'word';

export const oxfordComma: Lint = {
  id: 'oxford-comma',
  summary: 'A series of three or more with no comma before its "and" or "or"',
  details:
    'Only a series of like things is recognized: single words, pieces of code, quoted words or links.',
  whenOff: 'Your style has no such comma.',
  level: 'warn',
  englishOnly: true,
  wrong: 'Cats eat fish, meat and grass.\n',
  right: 'Cats eat fish, meat, and grass.\n',
  scope: 'chapter',
  check({ prose, report }) {
    for (const item of matches(prose(), SERIES)) {
      const [, first = '', middle = ''] = item.groups;
      if (shapeOf(first) !== shapeOf(middle) || PAIRS_UP.test(middle)) continue;
      if (LEAD_IN.test(prose().slice(Math.max(0, item.start - 200), item.start))) continue;
      report(
        item,
        offering(
          'The guide asks for a comma before the last of a series. Add one after this.',
          { start: item.end, end: item.end },
          ',',
        ),
      );
    }
  },
};
