import { textBefore } from '../src/lint/english/prose.js';
import { matches, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

/** One word or one piece of code, perhaps in quotes; or a few words that are a link or are in emphasis. */
const ITEM = /\0{0,8}"?(?:[A-Za-z][\w-]*|`+)"?\0*|\0{1,8}[\w`-]+(?:\s+[\w`-]+){1,3}\0+/;
const SERIES = new RegExp(String.raw`,\s+(${ITEM.source})(?=\s+\0{0,8}(?:and|or)\s)`, 'g');
/** What ends an opening phrase, after which two things are a pair and no series. */
const LEAD_IN =
  /(?:^|[.:;!?(]\s+|\0\0|¶)(?:If|When|In|For|As|On|With|While|Because|Since|Unlike|Like|Although|After|Before|By|To|At|Within|During|Without|Once)\b[^,.¶]*,\s\0*$|(?:ly|However|Thus|Also|Then|Here|Otherwise|Instead|Therefore|Furthermore|Moreover|is|example|g\.|e\.),\s\0*$/;

/** Words that open a pair, as in "with or without". */
const PAIRS_UP =
  /^(?:with|whether|if|when|more|one|two|both|either|each|before|over|back|again|now|\w+ly|\w+ing)$/;

/** Tells the kind of an item from how it ends. */
function shapeOf(item: string): string {
  const last = item.replaceAll('\0', '').at(-1) ?? '';
  return /[`"]/.test(last) ? last : item.endsWith('\0') ? 'link' : /\w/.test(last) ? 'word' : '';
}

export const oxfordComma: Lint = {
  id: 'oxford-comma',
  summary: 'A series of three or more with no comma before its "and" or "or"',
  details:
    'A series is recognized only if its items are of the same kind: single words, pieces of code, quoted words or links.',
  whenOff: 'Your style has no such comma.',
  level: 'warn',
  englishOnly: true,
  wrong: 'Cats eat fish, meat and grass.\n',
  right: 'Cats eat fish, meat, and grass.\n',
  scope: 'chapter',
  reads: 'part',
  check({ prose, report }) {
    for (const { start, end, groups } of matches(prose(), SERIES)) {
      const [, middle = ''] = groups;
      const before = textBefore(prose(), start, 200);
      if (
        shapeOf(before) !== shapeOf(middle) ||
        PAIRS_UP.test(middle) ||
        LEAD_IN.test(`${before}, `)
      )
        continue;
      const message =
        'The authoring guide asks for a comma before the last item of a series. Add one after this.';
      report({ start: end - middle.length, end }, offering(message, { start: end, end }, ','));
    }
  },
};
