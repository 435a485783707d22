import { markerAbove, markerBelow } from '../src/lint/helpers/neighbours.js';
import type { Lint } from '../src/lint/lint.js';
import { plainText, spanOf } from '../src/markdown/nodes.js';

export const ruleMissing: Lint = {
  id: 'rule-missing',
  summary: 'A heading with no rule, in a chapter whose other headings have one',
  details:
    'It is reported when at least half of the headings have a rule. Sections of examples need none.',
  whenOff: 'Your book labels only some of its sections.',
  level: 'warn',
  wrong: 'r[cat]\n# Cats\n\n## Sleep\n',
  right: 'r[cat]\n# Cats\n\nr[cat.sleep]\n## Sleep\n',
  scope: 'chapter',
  check(context) {
    let examplesDepth = Infinity;
    const headings = context.tree.children
      .filter((node) => node.type === 'heading')
      .filter((heading) => {
        if (heading.depth > examplesDepth) return false;
        examplesDepth = /\bexamples?\b/i.test(plainText(heading)) ? heading.depth : Infinity;
        return examplesDepth === Infinity;
      });
    const bare = headings.filter(
      (heading) => !markerAbove(context, heading) && !markerBelow(context, heading),
    );
    if (bare.length * 2 > headings.length) return;
    for (const heading of bare)
      context.report(
        spanOf(heading),
        "This heading has no rule, unlike the chapter's others. Add a marker above it.",
      );
  },
};
