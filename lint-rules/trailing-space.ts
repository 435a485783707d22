import { lazy } from '../src/base/collections.js';
import { isWithin } from '../src/base/span.js';
import { matches, replace } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { lineStart, nextLineStart } from '../src/markdown/nodes.js';
import { drawnGrammars } from '../src/page-content/blocks.js';

const BLANK_LINES = /(?<=^|\n)(?: *\r?\n)+/g;

/** The starts of the lines of spaces that would be a blank line too many once they are empty. */
function spareLines(text: string): Set<number> {
  return new Set(
    matches(text, BLANK_LINES).flatMap((run) => {
      const lines = matches(text.slice(run.start, run.end), / *\r?\n/g, run.start);
      const spaced = lines.filter(({ start }) => text[start] === ' ').map(({ start }) => start);
      return spaced.length < lines.length || run.end === text.length ? spaced : spaced.slice(1);
    }),
  );
}

export const trailingSpace: Lint = {
  id: 'trailing-space',
  summary: 'A line that ends with spaces',
  details:
    'Two spaces that make a hard break become a backslash. Spaces in code are not fixed, since a string may hold them.',
  whenOff: 'You break lines with two spaces.',
  level: 'error',
  fixable: true,
  fixChanges: 'marker',
  wrong: 'Cats sleep.  \nDogs bark. \n',
  right: 'Cats sleep.\\\nDogs bark.\n',
  scope: 'chapter',
  reach: 'text',
  reads: 'part',
  check({ text, facts, isIn, report }) {
    if (!/ (?:[\r\n]|$)/.test(text)) return;
    const markers = facts.strayMarkers.toSorted((a, b) => a.start - b.start);
    const drawn = drawnGrammars(facts);
    const spare = lazy(() => spareLines(text));
    for (const spaces of matches(text, /(?<! ) +(?=[\r\n]|$)/g)) {
      const { start, end } = spaces;
      const isCode = (isIn('code', start) && !isWithin(drawn, start)) || isIn('inlineCode', start);
      // Without the spaces, a backslash before them would make a break.
      const safe = !isCode && text[start - 1] !== '\\';
      const endsMarker = isWithin(markers, start - 1);
      if (isIn('break', end - 1) && !endsMarker)
        report(
          spaces,
          'These spaces make a hard break that cannot be seen. End the line with a backslash.',
          safe ? replace(spaces, '\\') : undefined,
        );
      else {
        const isSpare =
          start === lineStart(text, start) && spare().has(start) && !isIn('html', start);
        const removed = isSpare ? { start, end: nextLineStart(text, end) } : spaces;
        const fix = safe ? replace(removed, '') : undefined;
        report(spaces, 'This line ends with spaces. Remove them.', fix);
      }
    }
  },
};
