import { replace } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { sourceOf, spanOf } from '../src/markdown/nodes.js';

export const headingSetext: Lint = {
  id: 'heading-setext',
  summary: 'An underlined (Setext) heading',
  details:
    'A heading of several lines is not fixed, because its `---` may have been intended as a horizontal line.',
  whenOff: 'You underline headings by choice.',
  level: 'warn',
  fixable: true,
  wrong: 'Cats\n====\n',
  right: '# Cats\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, report }) {
    for (const heading of nodes('heading')) {
      const [title = '', ...rest] = sourceOf(text, heading).split('\n');
      if (rest.length === 0) continue;
      const hashes = '#'.repeat(heading.depth);
      const safe = rest.length === 1 && !title.trimEnd().endsWith('#');
      report(
        spanOf(heading),
        `This heading is underlined. Start it with \`${hashes}\` instead.`,
        safe ? replace(spanOf(heading), `${hashes} ${title.trim()}`) : undefined,
      );
    }
  },
};
