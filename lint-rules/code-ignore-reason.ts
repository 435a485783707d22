import type { Nodes } from 'mdast';
import { fenceWords, firstLine } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

const COMMENT_WITH_WORDS = /<!--(?!\s*spec-lint)(?!\s*(?:ignore:?)?\s*-->)/;

function isReason(node: Nodes | undefined): boolean {
  return node?.type === 'html' && COMMENT_WITH_WORDS.test(node.value);
}

export const codeIgnoreReason: Lint = {
  id: 'code-ignore-reason',
  summary: 'An `ignore` example with no comment that says why',
  details: 'A reason in parentheses on the opening fence, which rustdoc allows, is also accepted.',
  whenOff: 'You do not test your examples.',
  level: 'warn',
  wrong: '```rust,ignore\nuse cats::Cat;\n```\n',
  right: '<!-- ignore: needs an outside crate -->\n```rust,ignore\nuse cats::Cat;\n```\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, parentOf, sibling, report }) {
    for (const code of nodes('code')) {
      if (!fenceWords(code).includes('ignore') || /\(\w.*\)/.test(`${code.lang} ${code.meta}`))
        continue;
      const before = sibling(code, -1);
      const parent = parentOf(code);
      const nearby = [
        before,
        before?.type === 'paragraph' ? before.children.at(-1) : undefined,
        before?.type === 'ruleMarker' ? sibling(code, -2) : undefined,
        parent?.type === 'blockquote' ? sibling(parent, -1) : undefined,
      ];
      if (!nearby.some(isReason))
        report(
          firstLine(text, code),
          'This example is ignored with no reason. Put `<!-- ignore: WHY -->` above it.',
        );
    }
  },
};
