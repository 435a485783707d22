import type { Definition } from 'mdast';
import { compareText } from '../src/base/collections.js';
import type { Lint } from '../src/lint/lint.js';
import { sourceOf, spanOf } from '../src/markdown/nodes.js';

export const definitionOrder: Lint = {
  id: 'definition-order',
  summary: 'Link definitions that are not sorted',
  details: 'Each group of definitions on consecutive lines must be sorted by label, ignoring case.',
  whenOff: 'You group definitions by topic. It is off unless you turn it on.',
  level: 'off',
  fixable: true,
  wrong:
    '[Dogs] and [cats].\n\n[Dogs]: https://example.com/dogs\n[cats]: https://example.com/cats\n',
  right:
    '[Dogs] and [cats].\n\n[cats]: https://example.com/cats\n[Dogs]: https://example.com/dogs\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, sibling, report }) {
    const runs: Definition[][] = [];
    for (const definition of nodes('definition')) {
      const before = sibling(definition, -1);
      const continues =
        before?.type === 'definition' &&
        (before.position?.end.line ?? 0) + 1 === definition.position?.start.line;
      if (continues) runs.at(-1)?.push(definition);
      else runs.push([definition]);
    }
    for (const run of runs) {
      const sorted = run.toSorted((a, b) => compareText(a.identifier, b.identifier));
      const misplaced = run.find(
        (definition, index) => definition.identifier < (run[index - 1]?.identifier ?? ''),
      );
      const fix = run.map((definition, index) => ({
        ...spanOf(definition),
        text: sourceOf(text, sorted[index] ?? definition),
      }));
      if (misplaced)
        report(
          spanOf(misplaced),
          `[${misplaced.label}] is out of order. Sort these definitions by label.`,
          fix,
        );
    }
  },
};
