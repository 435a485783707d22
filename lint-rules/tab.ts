import { matches, replace } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { lineStart } from '../src/markdown/nodes.js';

export const tab: Lint = {
  id: 'tab',
  summary: 'A tab character',
  details:
    'Only a tab between words is fixed, because in code or indentation the width of a tab matters.',
  whenOff: 'Your examples need tabs, as a Makefile does.',
  level: 'error',
  fixable: true,
  wrong: 'Cats\tsleep.\n',
  right: 'Cats sleep.\n',
  scope: 'chapter',
  reach: 'text',
  reads: 'part',
  check({ text, isIn, report }) {
    for (const tabs of matches(text, /\t+/g)) {
      const betweenWords =
        isIn('text', tabs.start) &&
        /\S/.test(text[tabs.end] ?? '') &&
        /[^\s>]/.test(text.slice(lineStart(text, tabs.start), tabs.start));
      report(
        tabs,
        'Tabs are not allowed. Use spaces.',
        betweenWords ? replace(tabs, ' ') : undefined,
      );
    }
  },
};
