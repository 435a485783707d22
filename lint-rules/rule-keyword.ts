import type { Lint } from '../src/lint/lint.js';
import { lastComponent, shownNeighbour, withLastComponent } from '../src/lint/outline.js';
import { spanOf } from '../src/markdown/nodes.js';

export const ruleKeyword: Lint = {
  id: 'rule-keyword',
  summary: 'A rule named `general` or `grammar` where the guide says `intro` or `syntax`',
  details:
    'The opening paragraph of a section is its `intro`, and its grammar is its `syntax`. A section or an id that is taken is let through.',
  level: 'warn',
  wrong: 'r[cat]\n# Cats\n\nr[cat.general]\nA cat is a small hunter.\n',
  right: 'r[cat]\n# Cats\n\nr[cat.intro]\nA cat is a small hunter.\n',
  scope: 'chapter',
  check(context) {
    const ids = new Set(context.facts.rules.map(({ id }) => id));
    for (const marker of context.nodes('ruleMarker')) {
      const last = lastComponent(marker.id);
      const keyword = last === 'general' ? 'intro' : last === 'grammar' ? 'syntax' : undefined;
      if (!keyword || shownNeighbour(context, marker, 1)?.type === 'heading') continue;
      const better = withLastComponent(marker.id, keyword);
      if (!ids.has(better))
        context.report(
          spanOf(marker),
          `The guide's word for \`${last}\` is \`${keyword}\`. Write \`${better}\`.`,
        );
    }
  },
};
