import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import remarkParse from 'remark-parse';
import { unified } from 'unified';
import { describe, expect, test } from 'vitest';
import { PastLimit } from '../../src/markdown/limits.js';
import { parseMarkdown } from '../../src/markdown/parse.js';
import { remarkSpec } from '../../src/markdown/remark-spec.js';
import { hasCorpus, SHARED } from '../support/tools.js';

/** Before `remark-parse`, the plugin never sees the source, and so takes no shortcut. */
const plainRemark = (text: string) => unified().use(remarkSpec).use(remarkParse).parse(text);

const LINES = [
  ...[
    '',
    '',
    '',
    '',
    'text',
    '*a* [x] ![x] [^n] [y][x]',
    '[[x]](u)',
    '  indented',
    '    code',
    '\tcode',
    'a  ',
    'a\\',
  ],
  ...[
    'r[a.b]',
    '# Title',
    '===',
    '---',
    '* * *',
    '- item',
    '- [ ] task',
    '* item',
    '1. one',
    '2) two',
    '  - inner',
    '-',
  ],
  ...[
    '> quote',
    '>',
    '> - item',
    '> ```',
    '```',
    '```',
    '```rust',
    '````',
    '  ```',
    '- ```',
    '~~~',
  ],
  ...[
    '<div>',
    '</div>',
    '<pre>',
    '</pre>',
    '| a | b |',
    '|---|---|',
    '[x]: u',
    '- [y]: u',
    '[^n]: note',
    '[x]:',
    '[`y` z]: ../a.md#b',
    '[x]: u',
    '"title"',
    '[y] text',
    '- |',
    '- -',
  ],
];

test('pieces, hollow code blocks and shortcuts never change the tree', () => {
  const documents = fc.tuple(
    fc.array(fc.constantFrom(...LINES), { maxLength: 30, size: 'max' }),
    fc.constantFrom('\n', '\n', '\r\n'),
    fc.integer({ min: 1, max: 60 }),
  );
  fc.assert(
    fc.property(documents, ([lines, ending, pieceLength]) => {
      const text = lines.map((line) => line + ending).join('');
      expect(parseMarkdown(text, pieceLength)).toEqual(plainRemark(text));
    }),
    { seed: 7, numRuns: Number(process.env.RUNS ?? 1500) },
  );
});

test.runIf(hasCorpus())('every chapter of the Reference gets the tree of a plain parse', () => {
  const src = path.join(SHARED, 'corpus/reference/src');
  const names = fs
    .readdirSync(src, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'));
  expect(names.length).toBeGreaterThan(100);
  for (const name of names) {
    const text = fs.readFileSync(path.join(src, name), 'utf8');
    expect(parseMarkdown(text), name).toEqual(plainRemark(text));
  }
});

describe('markers', () => {
  const types = (text: string) => parseMarkdown(text).children.map(({ type }) => type);

  test.each([
    ['text\nr[a]\ntext', ['paragraph', 'ruleMarker', 'paragraph']],
    ['- one\nr[a]\n- two', ['list', 'ruleMarker', 'list']],
    ['> one\nr[a]\n> two', ['blockquote', 'ruleMarker', 'blockquote']],
    ['| a |\n|---|\n| b |\nr[a]', ['table', 'ruleMarker']],
    ['r[a]\n---', ['ruleMarker', 'thematicBreak']],
    ['a ` b\nr[a]\nc', ['paragraph', 'ruleMarker', 'paragraph']],
    ['````\n````\na\nr[a]\n`b`', ['code', 'paragraph', 'ruleMarker', 'paragraph']],
    ['`a\nr[a]\nb`', ['paragraph']],
    ['a <!--\nr[a]\n--> b', ['paragraph']],
    ['<div>\nr[a]\n</div>', ['html']],
    ['r[]\n\nr[a] \n\n r[a]', ['paragraph', 'paragraph', 'paragraph']],
  ])('%j', (text, expected) => {
    expect(types(text)).toEqual(expected);
  });
});

describe('limits', () => {
  test.each([
    ['quotes', '>'.repeat(5000) + ' a', 'nests'],
    ['lists', '- '.repeat(5000) + 'a', 'nests'],
    ['emphasis', '*a '.repeat(300) + 'b' + ' a*'.repeat(300), 'nests'],
    ['emphasis in a link', `[${'*'.repeat(4900)}a${'*'.repeat(4900)}](b)`, 'nests'],
    ['marks', 'a] '.repeat(20_000), 'marks'],
    ['length', 'word '.repeat(60_000), 'characters'],
    ['comments', 'a <!-- '.repeat(2000), 'comments'],
  ])('too many %s are refused', (_, text, word) => {
    expect(() => parseMarkdown(text)).toThrow(PastLimit);
    expect(() => parseMarkdown(text)).toThrow(word);
  });

  test.each([
    ['list', '- [a] *b*\n'.repeat(4000)],
    ['table', `| a |\n|---|\n${'| [a] *b* |\n'.repeat(4000)}`],
    ['code', `\`\`\`text\n${'[a] *b*\n'.repeat(40_000)}\`\`\`\n`],
    ['thematicBreak', '- '.repeat(300)],
  ])('a long %s is no long paragraph', (type, text) => {
    expect(parseMarkdown(text).children.map((node) => node.type)).toEqual([type]);
  });
});
