import { matches, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

export const curlyQuote: Lint = {
  id: 'curly-quote',
  summary: 'A curly quote or apostrophe in the Markdown source',
  details:
    "mdBook's smart punctuation turns straight quotes into curly ones, and straight quotes are easier to type and to search for. Nothing is reported in code, or if smart punctuation is off.",
  whenOff: 'You type curly quotes on purpose.',
  level: 'warn',
  englishOnly: true,
  wrong: 'The cat’s bowl says “Tom”.\n',
  right: 'The cat\'s bowl says "Tom".\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, host, prose, report }) {
    if (!host.smartPunctuation || !/[‘’“”]/.test(text)) return;
    for (const quote of matches(prose(), /[‘’“”]/g)) {
      const straight = '‘’'.includes(quote.groups[0]) ? "'" : '"';
      report(quote, offering(`This quote is curly. Write \`${straight}\`.`, quote, straight));
    }
  },
};
