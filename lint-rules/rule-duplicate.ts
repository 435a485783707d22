import type { Lint } from '../src/lint/lint.js';

export const ruleDuplicate: Lint = {
  id: 'rule-duplicate',
  summary: 'A rule id that is used twice in the book',
  details: 'Links and test citations go to the first one. The finding names both places.',
  level: 'error',
  correctness: true,
  wrong: 'r[cat.sleep]\nA cat sleeps by day.\n\nr[cat.sleep]\nA cat hunts by night.\n',
  right: 'r[cat.sleep]\nA cat sleeps by day.\n\nr[cat.hunt]\nA cat hunts by night.\n',
  scope: 'built-in',
};
