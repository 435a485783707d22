import type { Lint } from '../src/lint/lint.js';

export const grammarDuplicate: Lint = {
  id: 'grammar-duplicate',
  summary: 'A production that is defined twice',
  level: 'error',
  correctness: true,
  wrong: '```grammar,pets\n@root Pet -> `cat`\n\nPet -> `dog`\n```\n',
  right: '```grammar,pets\n@root Pet -> `cat` | `dog`\n```\n',
  scope: 'built-in',
};
