import { isWithin } from '../src/base/span.js';
import { matches, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { spanOf } from '../src/markdown/nodes.js';

const BETWEEN_WORDS = />(?<=([A-Za-z]*)([.,;:)`\0]*)[ \t]>)(?=\s+([A-Za-z]+|[`\0]))/g;
/** Outside a quote, `>` more often compares or separates, except beside one of these. */
const GLUE = /^(?:the|an|of|to|that|which|and|with|for|in|by)$/i;

export const quoteMarkStray: Lint = {
  id: 'quote-mark-stray',
  summary: 'A stray `>` between two words, left over from joining the lines of a quote',
  details: 'Comparisons of numbers, single letters or code are allowed, as are menu paths.',
  whenOff: 'Your prose compares words with `>`. For one place, write `\\>`.',
  level: 'warn',
  wrong: '> Cats sleep by day. The > following cat does not.\n',
  right: '> Cats sleep by day. The following cat does not.\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, prose, report }) {
    if (!/[ \t]>\s/.test(text)) return;
    for (const mark of matches(prose(), BETWEEN_WORDS)) {
      const [, before = '', marks = '', after = ''] = mark.groups;
      const isQuoted = nodes('blockquote').some((quote) => isWithin([spanOf(quote)], mark.start));
      const inSentence = (before.length > 1 || marks !== '') && /^[a-z]{2}/.test(after);
      if (
        GLUE.test(before) ||
        GLUE.test(after) ||
        (isQuoted && (inSentence || /[.,;:]$/.test(marks)))
      )
        report(
          mark,
          offering(
            'This `>` shows in the text. Remove it.',
            { ...mark, start: mark.start - 1 },
            '',
          ),
        );
    }
  },
};
