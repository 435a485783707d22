import { lastComponent, markerAbove } from '../src/lint/helpers/neighbours.js';
import type { Lint } from '../src/lint/lint.js';
import { admonitionOf } from '../src/markdown/admonitions.js';
import { spanOf } from '../src/markdown/nodes.js';

export const ruleEdition: Lint = {
  id: 'rule-edition',
  summary: 'An edition admonition that has no rule, or whose rule is named for another year',
  details:
    'An admonition inside a list or a quote is not reported, since a rule marker cannot be placed there.',
  whenOff: 'Your book does not label edition differences.',
  level: 'warn',
  wrong: 'r[cat.edition2018]\n> [!EDITION-2021]\n> Before the 2021 edition, cats bark.\n',
  right: 'r[cat.edition2021]\n> [!EDITION-2021]\n> Before the 2021 edition, cats bark.\n',
  scope: 'chapter',
  reads: 'part',
  check(context) {
    for (const quote of context.tree.children.filter((node) => node.type === 'blockquote')) {
      const { kind, year, nameSpan } = admonitionOf(context.text, quote) ?? {};
      if (kind !== 'edition' || !year || !nameSpan) continue;
      const marker = markerAbove(context, quote);
      const named = marker && /20\d\d/.exec(lastComponent(marker.id))?.[0];
      if (!marker)
        context.report(
          nameSpan,
          `An edition difference always has a rule. Add a marker that ends in \`.edition${year}\` above it.`,
        );
      else if (named && !marker.id.includes(year)) {
        context.report(
          spanOf(marker),
          `This rule is named for ${named}, but labels a difference of ${year}. Correct whichever is wrong.`,
        );
      }
    }
  },
};
