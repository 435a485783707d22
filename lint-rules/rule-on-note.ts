import { shownNeighbour } from '../src/lint/helpers/neighbours.js';
import type { Lint } from '../src/lint/lint.js';
import { admonitionOf } from '../src/markdown/admonitions.js';
import { spanOf } from '../src/markdown/nodes.js';

export const ruleOnNote: Lint = {
  id: 'rule-on-note',
  summary: 'A rule that labels a note',
  details: 'A note is not normative, so there is nothing in it to cite or to test.',
  whenOff: 'Your notes are normative.',
  level: 'warn',
  wrong: 'r[cat.boxes]\n> [!NOTE]\n> Cats like boxes.\n',
  right: '> [!NOTE]\n> Cats like boxes.\n',
  scope: 'chapter',
  reads: 'part',
  check(context) {
    for (const marker of context.nodes('ruleMarker')) {
      const next = shownNeighbour(context, marker, 1);
      if (next?.type !== 'blockquote' || admonitionOf(context.text, next)?.kind !== 'note')
        continue;
      context.report(
        spanOf(marker),
        'A note has no rule. Remove the marker, or make the note an ordinary paragraph.',
      );
    }
  },
};
