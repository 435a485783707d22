import type { Clause, Lint } from '../src/lint/lint.js';
import { admonitionOf } from '../src/markdown/admonitions.js';
import { spanOf } from '../src/markdown/nodes.js';

export const ruleOnNote: Lint = {
  id: 'rule-on-note',
  summary: 'A rule that labels a note',
  details:
    "A note is not normative, so there is nothing in it to cite or to test. A note after a section's last rule may have a marker, since the marker shows that the note is not part of that rule.",
  whenOff: 'Your notes are normative.',
  level: 'warn',
  wrong: 'r[cat.boxes]\n> [!NOTE]\n> Cats like boxes.\n',
  right: '> [!NOTE]\n> Cats like boxes.\n',
  scope: 'chapter',
  check({ text, sections, report }) {
    const isNote = ({ blocks: [first] }: Clause): boolean =>
      first?.type === 'blockquote' && admonitionOf(text, first)?.kind === 'note';
    for (const { clauses } of sections()) {
      const lastRule = clauses.findLastIndex((clause) => clause.marker && !isNote(clause));
      for (const clause of lastRule === -1 ? clauses : clauses.slice(0, lastRule)) {
        if (clause.marker && isNote(clause))
          report(
            spanOf(clause.marker),
            'A note should not have a rule marker. Remove the marker, or make the note an ordinary paragraph.',
          );
      }
    }
  },
};
