import type { RootContent } from 'mdast';
import type { Lint } from '../src/lint/lint.js';
import { admonitionOf } from '../src/markdown/admonitions.js';
import { sourceOf, spanOf } from '../src/markdown/nodes.js';

const LEAD_IN = /^(?:(?:For|An?|Some|Another) )?examples?\b[^.]*:$/i;

export const ruleOnExample: Lint = {
  id: 'rule-on-example',
  summary: 'A rule that labels only an example',
  details:
    'An example illustrates a rule but does not state one, so there is nothing in it to cite or to test.',
  whenOff: 'Your examples are normative.',
  level: 'warn',
  wrong: 'r[cat.example]\n```rust\nlet cat = "Tom";\n```\n',
  right: '```rust\nlet cat = "Tom";\n```\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, sections, report }) {
    const isExample = (block: RootContent): boolean =>
      (block.type === 'code' && /^rust\b/.test(block.lang ?? '')) ||
      (block.type === 'blockquote' && admonitionOf(text, block)?.kind === 'example');
    for (const { marker, blocks } of sections().flatMap(({ clauses }) => clauses)) {
      const [first] = blocks;
      const leadsIn =
        first?.type === 'paragraph' &&
        LEAD_IN.test(sourceOf(text, first).trim().replace(/\s+/g, ' '));
      const rest = blocks.slice(leadsIn ? 1 : 0);
      if (marker && rest.length > 0 && rest.every(isExample))
        report(
          spanOf(marker),
          'An example should not have a rule marker. Remove the marker, or state the rule above the example.',
        );
    }
  },
};
