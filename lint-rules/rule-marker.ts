import type { Lint } from '../src/lint/lint.js';

export const ruleMarker: Lint = {
  id: 'rule-marker',
  summary: 'A marker that would render as text',
  details:
    'A marker is recognized only if it is alone on its line, is not indented, and is outside any HTML block. Some other tools allow a marker in a quote, but that dialect is not ours.',
  level: 'error',
  correctness: true,
  wrong: '> r[cat.sleep]\n>\n> A cat sleeps by day.\n',
  right: 'r[cat.sleep]\n> A cat sleeps by day.\n',
  scope: 'built-in',
};
