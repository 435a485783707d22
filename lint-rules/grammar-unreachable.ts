import type { Lint } from '../src/lint/lint.js';

export const grammarUnreachable: Lint = {
  id: 'grammar-unreachable',
  summary: 'A production that no root reaches',
  details:
    'A production that only uses itself is unreachable too. A link in an "except" is a use, and so is an expression of the book\'s own bindings.',
  whenOff: 'Your book shows only parts of a grammar. The preprocessor still warns.',
  level: 'error',
  wrong: '```grammar,pets\n@root Pet -> `cat`\n\nBox -> `(` Box? `)`\n```\n',
  right: '```grammar,pets\n@root Pet -> `cat` Box?\n\nBox -> `(` Box? `)`\n```\n',
  scope: 'built-in',
};
