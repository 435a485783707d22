import type { Lint } from '../src/lint/lint.js';

export const grammarSyntax: Lint = {
  id: 'grammar-syntax',
  summary: 'A grammar block that cannot be parsed, or that has no category',
  details: 'The rest of the block is still checked and drawn.',
  level: 'error',
  correctness: true,
  wrong: '```grammar,pets\n@root Litter -> `cat`{3..3}\n```\n',
  right: '```grammar,pets\n@root Litter -> `cat`{3..=3}\n```\n',
  scope: 'built-in',
};
