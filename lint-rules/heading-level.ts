import { offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { spanOf } from '../src/markdown/nodes.js';

export const headingLevel: Lint = {
  id: 'heading-level',
  summary: 'A heading that skips a level',
  whenOff: 'You choose heading levels for their font size.',
  level: 'warn',
  wrong: '# Cats\n\n### Sleep\n',
  right: '# Cats\n\n## Sleep\n',
  scope: 'chapter',
  check({ nodes, report }) {
    nodes('heading').forEach((heading, index, headings) => {
      const above = headings[index - 1]?.depth ?? heading.depth;
      if (heading.depth <= above + 1) return;
      const span = spanOf(heading);
      const marks = '#'.repeat(above + 1);
      const message = `This heading of level ${heading.depth} follows one of level ${above}. Start it with \`${marks}\`.`;
      report(
        span,
        offering(message, { start: span.start, end: span.start + heading.depth }, marks),
      );
    });
  },
};
