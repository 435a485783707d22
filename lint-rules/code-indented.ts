import { firstLine, isFenced } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

export const codeIndented: Lint = {
  id: 'code-indented',
  summary: 'An indented code block',
  details:
    'It is not fixed, since only the author knows the language, or whether the text was meant to continue a list item.',
  whenOff: 'Your book indents its code by choice.',
  level: 'error',
  wrong: 'Run it:\n\n    feed --all\n',
  right: 'Run it:\n\n```sh\nfeed --all\n```\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, report }) {
    for (const code of nodes('code')) {
      if (!isFenced(text, code))
        report(
          firstLine(text, code),
          'This is an indented code block. Use a fence with a language.',
        );
    }
  },
};
