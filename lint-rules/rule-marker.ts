import type { Lint } from '../src/lint/lint.js';

export const ruleMarker: Lint = {
  id: 'rule-marker',
  summary: 'A marker that would render as text',
  details:
    'A marker counts only as a whole line, at its very start, and outside HTML blocks. Some other tools allow one in a quote, but that dialect is not ours.',
  level: 'error',
  correctness: true,
  wrong: '> r[cat.sleep]\n>\n> A cat sleeps by day.\n',
  right: 'r[cat.sleep]\n> A cat sleeps by day.\n',
  scope: 'built-in',
};
