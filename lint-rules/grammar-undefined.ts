import type { Lint } from '../src/lint/lint.js';

export const grammarUndefined: Lint = {
  id: 'grammar-undefined',
  summary: 'A use of a production, or of a named repeat, that is not defined',
  level: 'error',
  correctness: true,
  wrong: '```grammar,pets\n@root Pet -> cat\n```\n',
  right: '```grammar,pets\n@root Pet -> `cat`\n```\n',
  scope: 'built-in',
};
