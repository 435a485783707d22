import type { Lint } from '../src/lint/lint.js';

export const grammarRoot: Lint = {
  id: 'grammar-root',
  summary: 'A production that is marked `@root` but is reachable from another root',
  whenOff: 'Your grammar does not use roots. The preprocessor still warns.',
  level: 'error',
  wrong: '```grammar,pets\n@root Home -> Pet+\n\n@root Pet -> `cat`\n```\n',
  right: '```grammar,pets\n@root Home -> Pet+\n\nPet -> `cat`\n```\n',
  scope: 'built-in',
};
