import { markerBelow, shownNeighbour } from '../src/lint/helpers/neighbours.js';
import type { Lint } from '../src/lint/lint.js';
import { spanOf } from '../src/markdown/nodes.js';

export const ruleEmpty: Lint = {
  id: 'rule-empty',
  summary: 'A marker that labels nothing',
  whenOff: 'You keep markers as bare anchors.',
  level: 'warn',
  wrong: 'r[cat.purr]\n\nr[cat.sleep]\nA cat sleeps by day.\n',
  right: 'r[cat.sleep]\nA cat sleeps by day.\n',
  scope: 'chapter',
  reads: 'part',
  check(context) {
    for (const marker of context.nodes('ruleMarker')) {
      const next = shownNeighbour(context, marker, 1);
      if (next && next.type !== 'ruleMarker') continue;
      const before = shownNeighbour(context, marker, -1);
      if (before?.type === 'heading' && markerBelow(context, before)) continue;
      context.report(
        spanOf(marker),
        `\`r[${marker.id}]\` labels nothing. Put its text right below it, or remove it.`,
      );
    }
  },
};
