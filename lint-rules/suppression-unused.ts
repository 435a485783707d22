import type { Lint } from '../src/lint/lint.js';

export const suppressionUnused: Lint = {
  id: 'suppression-unused',
  summary: 'A suppression comment that suppresses nothing',
  details: 'One that names a lint which is off is let through.',
  whenOff: 'One book is linted under several configurations.',
  level: 'warn',
  wrong: '<!-- spec-lint-disable-next-line word-doubled -->\nFeed the cat.\n',
  right: 'Feed the cat.\n',
  scope: 'built-in',
};
