import type { Lint } from '../src/lint/lint.js';

export const admonitionUnknown: Lint = {
  id: 'admonition-unknown',
  summary: 'An admonition of an unknown kind, or with text on the line of its name',
  details:
    "The kinds are NOTE, WARNING, EXAMPLE and EDITION-YEAR, mdBook 0.5's own TIP, IMPORTANT and CAUTION, and [those that the book declares](../writing.md#kinds-of-your-own).",
  level: 'error',
  correctness: true,
  wrong: '> [!WARN]\n> Cats bite.\n',
  right: '> [!WARNING]\n> Cats bite.\n',
  scope: 'built-in',
};
