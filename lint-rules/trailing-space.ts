import { isWithin } from '../src/base/span.js';
import type { Lint } from '../src/lint/lint.js';
import { matches, replace } from '../src/lint/source-text.js';

export const trailingSpace: Lint = {
  id: 'trailing-space',
  summary: 'A line that ends with spaces',
  details:
    'Two spaces that make a hard break become a backslash. Spaces in code are not fixed, since a string may hold them.',
  whenOff: 'You break lines with two spaces.',
  level: 'error',
  fixable: true,
  wrong: 'Cats sleep.  \nDogs bark. \n',
  right: 'Cats sleep.\\\nDogs bark.\n',
  scope: 'chapter',
  reach: 'text',
  check({ text, facts, isIn, report }) {
    if (!/ (?:[\r\n]|$)/.test(text)) return;
    for (const spaces of matches(text, /(?<! ) +(?=[\r\n]|$)/g)) {
      const { start, end } = spaces;
      const isCode =
        (isIn('code', start) && !isWithin(facts.grammars, start)) || isIn('inlineCode', start);
      // Without the spaces, a backslash before them would make a break.
      const safe = !isCode && text[start - 1] !== '\\';
      if (isIn('break', end - 1))
        report(
          spaces,
          'These spaces make a hard break that cannot be seen. End the line with a backslash.',
          safe ? replace(spaces, '\\') : undefined,
        );
      else
        report(
          spaces,
          'This line ends with spaces. Remove them.',
          safe ? replace(spaces, '') : undefined,
        );
    }
  },
};
