import { describe, expect, test } from 'vitest';
import type { Expression } from '../../src/grammar/ast.js';
import { parseGrammar } from '../../src/grammar/parse.js';
import { drawDiagram } from '../../src/grammar/railroad/index.js';
import { walk } from '../../src/grammar/walk.js';
import { boxesOf, draw, productionOf, widthOf, wordsOf } from './support.js';

const hrefsOf = (svg: string) => Array.from(svg.matchAll(/href="([^"]*)"/g), (found) => found[1]);

test.each([
  ['X{1000000..}', ['X', 'at least 1000000 times']],
  ['X{2..5}', ['X', '2 to 4 times']],
  ['X{3..=3}', ['X', 'exactly 3 times']],
  ['X{..=4}', ['X', 'at most 4 times']],
  ['X{..=1}', ['X']],
  ['X{n:1..=255}', ['X', '1 to 255 times, counted as n']],
  ['X{n}', ['X', 'exactly n times']],
  ['X*?', ['X', 'as few times as possible']],
  ['!X', ['X', 'not followed by']],
  ['X ^ Y', ['X', 'Y', 'no backtracking']],
  ['~[`a`-`z` LF]', ['a to z', 'LF', 'any character except']],
  ['[U+0000-U+007F]', ['U+0000 to U+007F']],
  ['X _but not Y_ // why', ['X', 'but not Y', '// why']],
  ['` ` `a b` `\t` `a\u200Bb` `\u3000`', ['␣', 'a␣b', 'U+0009', 'a‹U+200B›b', 'U+3000']],
  ['`...` `--` `"` `<` `&lt;` `|` `~~`', ['...', '--', '"', '<', '&lt;', '|', '~~']],
])('%s', (source, words) => {
  expect(wordsOf(draw(`P -> ${source}`))).toEqual(words);
});

test('prose, terminals and names each have a look of their own', () => {
  const svg = draw('P -> <any digit> `digit` Digit');
  const textIn = (layer: string) => boxesOf(svg, layer).map(({ text }) => text);
  expect(['prose', 'terminal', 'name'].map(textIn)).toEqual([['any digit'], ['digit'], ['Digit']]);
});

test('long prose wraps and loses no word', () => {
  const prose = Array.from({ length: 60 }, (_, index) => `word${index}`).join(' ');
  const svg = draw(`P -> <${prose}>`, { width: 300 });
  expect(wordsOf(svg).join(' ')).toBe(prose);
  expect(widthOf(svg)).toBeLessThanOrEqual(300);
});

test('a production with a syntax error shows its source', () => {
  const [broken] = parseGrammar('// Note\nP -> ( A\n  <b>').productions;
  expect(wordsOf(drawDiagram(broken!))).toEqual(['( A <b>', '// Note', 'syntax error']);
});

describe('separated lists', () => {
  test.each([
    ['X ( `,` X )*', [',', 'X']],
    ['K V\n  ( (`,` | `;`) K V )* `,`?', [',', ';', ',', 'K', 'V']],
  ])('%s is one loop', (source, words) => {
    expect(wordsOf(draw(`P -> ${source}`))).toEqual(words);
  });

  test.each([
    'X ( `,` X )+',
    'Y ( `,` X )*',
    'X ( `,` ^ X )*',
    'X ( (`,` `;`) X )*',
    'X ( `,` X )*?',
  ])('%s is left as written', (source) => {
    expect(boxesOf(draw(`P -> ${source}`), 'name')).toHaveLength(2);
  });
});

test('links lead to the title, the names, the targets in notes and the footnotes', () => {
  const svg = draw('P -> A ~[B `c`] Unknown _see D_[^n] A[^none]', {
    titleHref: '#grammar-P',
    nonterminalHref: (name) => (name === 'Unknown' ? undefined : `#railroad-${name}`),
    noteRuns: () => [{ text: 'see ' }, { text: 'D', href: '#grammar-D' }],
    footnote: (label) => (label === 'n' ? { href: '#footnote-n', mark: '3' } : undefined),
  });
  expect(hrefsOf(svg)).toEqual([
    '#grammar-P',
    '#railroad-A',
    '#railroad-B',
    '#grammar-D',
    '#footnote-n',
    '#railroad-A',
  ]);
  expect(wordsOf(svg).filter((word) => word.startsWith('['))).toEqual(['[3]']);
  expect(svg).not.toMatch(/\n| id=/);
});

test("an author's text never becomes markup", () => {
  const odd = '"><b x=\'\n';
  const svg = draw('P -> `</text><b>` A _</style><b>_[^n]', {
    titleHref: odd,
    nonterminalHref: () => odd,
    footnote: () => ({ href: odd, mark: odd }),
  });
  expect(svg).not.toMatch(/<b|<\/style|\n/);
  expect(wordsOf(svg)).toEqual(expect.arrayContaining(['</text><b>', '</style><b>']));
});

test('any one node can be highlighted', () => {
  const production = productionOf('P -> X ( `,` X )* ~[`a` B] | !( C _d_ ) ^ [`e`-`f`] <g> // h');
  const nodes: Expression[] = [];
  walk(production.body, (node) => nodes.push(node));
  const highlights = (node: Expression) =>
    boxesOf(drawDiagram(production, { marked: new Set([node]) }), 'changed');
  expect(nodes.filter((node) => highlights(node).length !== 1)).toEqual([]);
  expect(highlights(nodes.find((node) => node.kind === 'terminal')!)[0]!.text).toBe(',');
  expect(drawDiagram(production)).not.toContain('rr-changed');
});
