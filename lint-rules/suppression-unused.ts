import type { Lint } from '../src/lint/lint.js';

export const suppressionUnused: Lint = {
  id: 'suppression-unused',
  summary: 'A suppression comment that suppresses nothing',
  details: 'A comment is not reported if the lint that it names is turned off.',
  whenOff: 'One book is linted under several configurations.',
  level: 'warn',
  wrong: '<!-- spec-lint-disable-next-line word-doubled -->\nFeed the cat.\n',
  right: 'Feed the cat.\n',
  scope: 'built-in',
};
