import { inBook } from '../src/lint/helpers/fixes.js';
import { markerBelow } from '../src/lint/helpers/neighbours.js';
import type { Lint } from '../src/lint/lint.js';
import { lineStart, spanOf } from '../src/markdown/nodes.js';

export const rulePlacement: Lint = {
  id: 'rule-placement',
  summary: "A section's marker that is below its heading instead of above it",
  details: 'A marker labels what follows it, so a link to this one would land below the heading.',
  whenOff: 'You put markers below headings by choice.',
  level: 'warn',
  fixable: true,
  fixChanges: 'marker-place',
  fixNeeds: 'preprocessor',
  wrong: inBook('# Cats\n\nr[cat]\n\nr[cat.intro]\nA cat is a small hunter.\n'),
  right: inBook('r[cat]\n# Cats\n\nr[cat.intro]\nA cat is a small hunter.\n'),
  scope: 'chapter',
  reads: 'part',
  check(context) {
    const { text, tree, report } = context;
    for (const heading of tree.children.filter((node) => node.type === 'heading')) {
      const marker = markerBelow(context, heading);
      if (!marker) continue;
      const span = spanOf(marker);
      const above = lineStart(text, spanOf(heading).start);
      const gap = /^(?:[ \t]*\r?\n)*/.exec(text.slice(span.end, span.end + 100))?.[0] ?? '';
      report(span, `\`r[${marker.id}]\` labels the section. Move it above the heading.`, [
        { start: above, end: above, text: `r[${marker.id}]\n` },
        { start: span.start, end: span.end + gap.length, text: '' },
      ]);
    }
  },
};
