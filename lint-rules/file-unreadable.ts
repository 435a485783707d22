import type { Lint } from '../src/lint/lint.js';

export const fileUnreadable: Lint = {
  id: 'file-unreadable',
  summary: 'A Markdown file that cannot be read',
  details:
    'The file is not UTF-8, cannot be opened with your permissions, is a symbolic link that loops or leads outside the repository, or exceeds a limit on size or nesting. Such a file is not checked further, and is never rewritten.',
  level: 'error',
  correctness: true,
  wrong: `${'> '.repeat(101)}Deep.\n`,
  right: '> > Deep.\n',
  scope: 'built-in',
};
