import { matches, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { sourceOf, spanOf } from '../src/markdown/nodes.js';

const MISSING = 'A space is missing after this. Add one.';

/**
 * What is wrong in the prose, what to put in its place, and the message. Each pattern starts at its
 * mark and looks back from there, which is several times quicker than the reverse.
 */
const FAULTS: readonly [pattern: RegExp, better: string, message: string][] = [
  [/[,;](?=[a-z]{2}|`)(?<=(?:[a-z]{2}|`).)/g, '$& ', MISSING],
  [/\.(?=[A-Z][a-z]*\s+[a-z`])(?<=(?:\s[a-z]{2,20}|`)\.)/g, '. ', MISSING],
  [
    /\s([,.;])(?=\s+\0*[A-Za-z`]|\0[\0¶]|\0?$)(?<=[a-z`]\0{0,200}(?: |\n+).)/g,
    '$1',
    'There is a space before this punctuation. Remove it.',
  ],
  [
    / {2,3}(?=[A-Za-z`])(?<=[A-Za-z`,] +)/g,
    ' ',
    'These words have more than one space between them. Leave one.',
  ],
  [
    /([,.])\1(?=\s|\0|$)(?<=[a-z`]..)(?!(?<=\.)\s+[a-z`])/g,
    '$1',
    'This punctuation mark is doubled. Remove one.',
  ],
  [
    /\.[eg](?=[\s,])(?<=\b(?:e\.g|i\.e))/g,
    '$&.',
    'This abbreviation lacks its last period. Add it.',
  ],
];
const SPACE_INSIDE = /^`([^`\s][^`]*\S) `$/;

export const punctuationSpace: Lint = {
  id: 'punctuation-space',
  summary: 'A space that is missing, doubled or misplaced around punctuation or code',
  details: 'Two spaces after a full stop are allowed.',
  whenOff: 'You line up prose with spaces.',
  level: 'warn',
  englishOnly: true,
  wrong: 'If it is fed,the cat sleeps .\n',
  right: 'If it is fed, the cat sleeps.\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, prose, report }) {
    for (const [pattern, better, message] of FAULTS) {
      for (const fault of matches(prose(), pattern)) {
        const [typed, mark = ''] = fault.groups;
        const replacement = better.replace('$&', typed).replace('$1', mark);
        report(fault, offering(message, fault, replacement));
      }
    }
    for (const code of nodes('inlineCode')) {
      const span = spanOf(code);
      const inner = SPACE_INSIDE.exec(sourceOf(text, code).replace(/\r?\n[ \t>]*/g, ' '))?.[1];
      if (inner && /[a-z]/i.test(text[span.end] ?? ''))
        report(
          span,
          offering(
            'The space after this code is inside its backticks. Move it out.',
            span,
            `\`${inner}\` `,
          ),
        );
    }
  },
};
