import { labelTest, matches, replace } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';

export const noBreakSpace: Lint = {
  id: 'no-break-space',
  summary: 'A literal no-break space character in the Markdown source',
  details: 'In an editor, it looks like any other space. It is fixed only in prose.',
  whenOff: 'Your typography needs it, as French does.',
  level: 'error',
  fixable: true,
  wrong: 'A cat weighs 4\u00A0kg.\n',
  right: 'A cat weighs 4&nbsp;kg.\n',
  scope: 'chapter',
  reach: 'text',
  reads: 'part',
  check(context) {
    const isInLabel = labelTest(context);
    const { text, isIn, report } = context;
    for (const space of matches(text, /\u00A0/g)) {
      // An emphasis mark or a backslash would read `&` differently from a space.
      const apart = !/[*_~\\]/.test((text[space.start - 1] ?? '') + (text[space.end] ?? ''));
      const safe = apart && isIn('text', space.start) && !isInLabel(space.start);
      report(
        space,
        'This is a no-break space. Write `&nbsp;`, or an ordinary space.',
        safe ? replace(space, '&nbsp;') : undefined,
      );
    }
  },
};
