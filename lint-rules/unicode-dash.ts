import type { Lint } from '../src/lint/lint.js';
import { labelTest, matches, replace } from '../src/lint/source-text.js';

export const unicodeDash: Lint = {
  id: 'unicode-dash',
  summary: 'An en dash or em dash typed as such',
  details:
    'The two are hard to tell from a hyphen in an editor. They are fixed in running text, when smart punctuation is on.',
  level: 'error',
  fixable: true,
  englishOnly: true,
  wrong: 'Cats sleep 12–16 hours — most of the day.\n',
  right: 'Cats sleep 12--16 hours --- most of the day.\n',
  scope: 'chapter',
  reach: 'text',
  check(context) {
    const isInLabel = labelTest(context);
    const { text, host, isIn, report } = context;
    for (const dash of matches(text, /[–—]/g)) {
      const [name, hyphens] = dash.groups[0] === '–' ? ['an en dash', '--'] : ['an em dash', '---'];
      // Hyphens would merge with a dash beside them, and alone on a line they would make a heading or a rule.
      const apart =
        !/[-–—\\]/.test((text[dash.start - 1] ?? '') + (text[dash.end] ?? '')) &&
        /[^\s>*+-][ \t]*$/.test(text.slice(Math.max(0, dash.start - 20), dash.start));
      const safe =
        host.smartPunctuation && apart && isIn('text', dash.start) && !isInLabel(dash.start);
      report(
        dash,
        `This is ${name}. Write \`${hyphens}\`.`,
        safe ? replace(dash, hyphens) : undefined,
      );
    }
  },
};
