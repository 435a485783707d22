import { describe, expect, test } from 'vitest';
import { PastLimit } from '../../src/markdown/limits.js';
import { parseMarkdown } from '../support/parse.js';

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
