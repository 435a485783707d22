import { firstLine } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

const OLD_TITLE = /^>\s*\**<sup>\**(?:Syntax|Lexer)\b/;

export const grammarOldStyle: Lint = {
  id: 'grammar-old-style',
  summary: 'Grammar written as a block quote',
  details: 'It gets no diagram, no links and no checks.',
  whenOff: 'You keep grammar in block quotes on purpose.',
  level: 'warn',
  wrong: '> **<sup>Syntax</sup>**\\\n> _Pet_ : `cat`\n',
  right: '```grammar,pets\n@root Pet -> `cat`\n```\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, report }) {
    for (const quote of nodes('blockquote')) {
      const line = firstLine(text, quote);
      if (OLD_TITLE.test(text.slice(line.start, line.end)))
        report(
          line,
          'This grammar is in the old block quote style. Write it in a `grammar` fence.',
        );
    }
  },
};
