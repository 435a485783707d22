import { visit } from 'unist-util-visit';
import { lazy } from '../src/base/collections.js';
import type { Lint } from '../src/lint/lint.js';
import { spanOf } from '../src/markdown/nodes.js';

const CAPITAL_IN_SENTENCE = /(?<=[a-z,] (?:[A-Z]\w* ){0,4})[A-Z][a-z]+/g;
const MINOR = new Set(
  'a an and as at but by for from in into nor of on or over per the to via vs with'.split(' '),
);
const NAMES = new Set(
  'Android Apple Arm Boolean Cargo Clippy English Intel Linux Markdown Microsoft Miri Natvis Rust Rustdoc Unicode Unix Windows'.split(
    ' ',
  ),
);

export const headingCase: Lint = {
  id: 'heading-case',
  summary: 'A heading in title case',
  details:
    'It is reported when all its main words are capitalized. A word that the chapter capitalizes inside a sentence, or uses in code, counts as a name.',
  level: 'warn',
  englishOnly: true,
  wrong: '# The Habits of Cats\n',
  right: '# The habits of cats\n',
  scope: 'chapter',
  check({ nodes, parentOf, report }) {
    const names = lazy(() => {
      const prose = nodes('text').filter((node) => parentOf(node)?.type !== 'heading');
      const inSentences = prose.flatMap(({ value }) => value.match(CAPITAL_IN_SENTENCE) ?? []);
      return new Set([...NAMES, ...inSentences, ...nodes('inlineCode').map(({ value }) => value)]);
    });
    for (const heading of nodes('heading')) {
      let title = '';
      visit(heading, (node) => {
        title += node.type === 'text' ? node.value : node.type === 'inlineCode' ? '0' : '';
      });
      // A number in front, or a colon, is followed by a new start.
      const later = title
        .replace(/\{.*\}$/, '')
        .split(/[:.?]\s|--|[–—]/)
        .flatMap((part) =>
          part
            .trim()
            .replace(/^\d[\d.]+\s/, '')
            .split(/\s+/)
            .slice(1),
        );
      const main = later
        .map((word) => word.replace(/^\W+|\W+$/g, ''))
        .filter((word) => /^[A-Za-z][a-z]+(?:-\w+)*$/.test(word) && !MINOR.has(word));
      if (main.length === 0 || main.some((word) => /^[a-z]/.test(word))) continue;
      const common = main.filter((word) => !names().has(word.split('-')[0] ?? word));
      if (common.length > 0)
        report(
          spanOf(heading),
          `Headings are in sentence case. Write ${common.map((word) => `"${word.toLowerCase()}"`).join(', ')}.`,
        );
    }
  },
};
