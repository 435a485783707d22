import type { Lint } from '../src/lint/lint.js';
import { firstLine, isFenced } from '../src/lint/source-text.js';

export const codeLanguage: Lint = {
  id: 'code-language',
  summary: 'A fence with no language',
  details: '`mdbook test` would compile it as Rust.',
  level: 'error',
  wrong: '```\nfeed --all\n```\n',
  right: '```sh\nfeed --all\n```\n',
  scope: 'chapter',
  check({ text, nodes, report }) {
    for (const code of nodes('code')) {
      if (!code.lang && isFenced(text, code))
        report(firstLine(text, code), 'This fence has no language. Name one, or `text`.');
    }
  },
};
