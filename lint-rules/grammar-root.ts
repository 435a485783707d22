import type { Lint } from '../src/lint/lint.js';

export const grammarRoot: Lint = {
  id: 'grammar-root',
  summary: 'A production marked `@root` that another root reaches',
  whenOff: 'Your grammar has no use for roots. The preprocessor still warns.',
  level: 'error',
  wrong: '```grammar,pets\n@root Home -> Pet+\n\n@root Pet -> `cat`\n```\n',
  right: '```grammar,pets\n@root Home -> Pet+\n\nPet -> `cat`\n```\n',
  scope: 'built-in',
};
