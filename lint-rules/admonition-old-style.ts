import type { Lint } from '../src/lint/lint.js';
import { replace } from '../src/lint/source-text.js';
import { sourceOf, spanOf } from '../src/markdown/nodes.js';

const OPENS_BLOCK = /^(?:[-+*#>=:<|]|\d+[.)]|```|~~~)/;
const LEAD = /^([*_]{0,3})(Note|Warning|Example)(?:\1:|:\1)(?:[ \t]+|(?=[\r\n]|$))/i;

export const admonitionOldStyle: Lint = {
  id: 'admonition-old-style',
  summary: 'A quote that opens with `**Note**:` or the like',
  whenOff: 'Your book is also read where admonitions do not render.',
  level: 'warn',
  fixable: true,
  wrong: '> **Note**: Cats like boxes.\n',
  right: '> [!NOTE]\n> Cats like boxes.\n',
  scope: 'chapter',
  check({ text, nodes, report }) {
    for (const {
      children: [paragraph],
    } of nodes('blockquote')) {
      const source = paragraph?.type === 'paragraph' ? sourceOf(text, paragraph) : '';
      const [lead, , word = ''] = LEAD.exec(source) ?? [];
      if (!paragraph || !lead) continue;
      const { start } = spanOf(paragraph);
      const span = { start, end: start + lead.length };
      const name = `[!${word.toUpperCase()}]`;
      const rest = source.slice(lead.length);
      const opening = /^(?:[\r\n]|$)/.test(rest)
        ? name
        : `${name}\n${paragraph.data?.prefix ?? ''}`;
      // At the start of a line, some text would open a list, a heading or another block.
      const safe = !OPENS_BLOCK.test(rest) || /^\*+\w/.test(rest);
      report(
        span,
        `This is the old style of admonition. Open the quote with a line \`${name}\`.`,
        safe ? replace(span, opening) : undefined,
      );
    }
  },
};
