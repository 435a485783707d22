import { inCaseOf } from '../src/lint/english/slips.js';
import { matches, offering } from '../src/lint/helpers/source-text.js';
import type { Lint } from '../src/lint/lint.js';
import { sourceOf, spanOf } from '../src/markdown/nodes.js';

const STOP_BEFORE_LOWER_CASE = /\.(?<=\s([a-z]{3,30})\.)(?=\s+([a-z]{2,})\s)/g;
const ABBREVIATIONS = new Set(
  'approx cont esp etc excl fig incl max min misc ref resp sec viz'.split(' '),
);
const OPENING = /^(\[![\w.+-]+\][\s>]+)?([a-z]+)(?=\s+\S)/;

export const sentenceStart: Lint = {
  id: 'sentence-start',
  summary: 'A sentence, rule, admonition or footnote that starts in lower case',
  details: 'A name that is not in the dictionary, such as "rustc", is allowed.',
  whenOff: 'Your footnotes continue the sentence that cites them.',
  level: 'warn',
  englishOnly: true,
  wrong: 'Cats sleep.[^1]\n\n[^1]: only by day.\n',
  right: 'Cats sleep.[^1]\n\n[^1]: Only by day.\n',
  scope: 'chapter',
  reads: 'part',
  check({ text, nodes, parentOf, sibling, prose, dictionary, report }) {
    for (const { start, end, groups } of matches(prose(), STOP_BEFORE_LOWER_CASE)) {
      const [, before = '', after = ''] = groups;
      if (
        ABBREVIATIONS.has(before) ||
        ![before, after].every((word) => dictionary.entry(word)?.kind.startsWith('word'))
      )
        continue;
      report(
        { start, end },
        `There is a full stop before "${after}". Remove it, or write "${inCaseOf('A', after)}".`,
      );
    }
    for (const paragraph of nodes('paragraph')) {
      const [, admonition = '', word] = OPENING.exec(sourceOf(text, paragraph)) ?? [];
      if (!word || dictionary.entry(word)?.kind !== 'word') continue;
      const before = sibling(paragraph, -1)?.type ?? parentOf(paragraph)?.type;
      if (!admonition && before !== 'ruleMarker' && before !== 'footnoteDefinition') continue;
      const start = spanOf(paragraph).start + admonition.length;
      const span = { start, end: start + word.length };
      const better = inCaseOf('A', word);
      report(span, offering(`A sentence starts here. Write "${better}".`, span, better));
    }
  },
};
