import type { Lint } from '../src/lint/lint.js';

export const grammarUnreachable: Lint = {
  id: 'grammar-unreachable',
  summary: 'A production that is not reachable from any `@root` production',
  details:
    'A production that is used only by itself is unreachable too. A link in an "except" suffix counts as a use, and so does an expression in the book\'s own bindings.',
  whenOff: 'Your book shows only parts of a grammar. The preprocessor still warns.',
  level: 'error',
  wrong: '```grammar,pets\n@root Pet -> `cat`\n\nBox -> `(` Box? `)`\n```\n',
  right: '```grammar,pets\n@root Pet -> `cat` Box?\n\nBox -> `(` Box? `)`\n```\n',
  scope: 'built-in',
};
