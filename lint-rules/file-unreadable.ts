import type { Lint } from '../src/lint/lint.js';

export const fileUnreadable: Lint = {
  id: 'file-unreadable',
  summary: 'A Markdown file that cannot be read',
  details:
    'It is not UTF-8, lacks permissions, is a link that loops or leads outside the repository, or is past a limit on size or nesting. It is not checked further, and never rewritten.',
  level: 'error',
  correctness: true,
  wrong: `${'> '.repeat(101)}Deep.\n`,
  right: '> > Deep.\n',
  scope: 'built-in',
};
