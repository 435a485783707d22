import type { Root } from 'mdast';
import type { Construct } from 'micromark-util-types';
import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { type Processor, unified } from 'unified';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { remarkSpec } from '../../src/index.js';

const remark = () => unified().use(remarkParse).use(remarkStringify, { bullet: '-' });
const types = ({ children }: Root) => children.map(({ type }) => type);

/** A plugin with a block of its own: a line that is `%`. */
function remarkPercent(this: Processor) {
  const percent: Construct = {
    tokenize: (effects, ok) => (code) => {
      effects.enter('thematicBreak');
      effects.consume(code);
      effects.exit('thematicBreak');
      return ok;
    },
  };
  (this.data().micromarkExtensions ??= []).push({ flow: { ['%'.charCodeAt(0)]: percent } });
}

test('it writes back what it read', () => {
  const text = [
    '---\ntitle: *Cats*\n---',
    'r[cats]',
    '# Cats {#__start__ .big}',
    'Cat\n: A ~~wild~~ pet[^n].\n\n  ```text\n  [u8]\n  ```\n: A command.',
    '> [!NOTE]\n> It costs $a_1 * b$.',
    '- [x] Fed',
    '| a | b |\n| - | -: |\n| `\\|` | [x] |',
    '\\: No description.',
    '[x]: https://example.com "Title"',
    '[^n]: A note.\n',
  ].join('\n\n');
  const processor = remark().use(remarkSpec, { preprocessors: { katex: {} } });
  expect(String(processor.processSync(text))).toBe(text);
});

test('it takes the options of the dialect', () => {
  const read = (options = {}) => types(remark().use(remarkSpec, options).parse('Cat\n: A pet.'));
  expect(read()).toEqual(['defList']);
  expect(read({ definitionLists: false })).toEqual(['paragraph']);
  expect(read({ version: '0.4' })).toEqual(['paragraph']);
});

test('a plugin that changes the tree sees all of it', () => {
  const shout = () => (tree: Root) =>
    visit(tree, 'text', (node) => void (node.value = node.value.toUpperCase()));
  expect(String(remark().use(remarkSpec).use(shout).processSync('Cat\n: A pet.'))).toBe(
    'CAT\n: A PET.\n',
  );
});

test.each([
  ['after another syntax', () => remark().use(remarkPercent).use(remarkSpec)],
  ['before another syntax', () => remark().use(remarkSpec).use(remarkPercent)],
  ['before remark-parse', () => unified().use(remarkSpec).use(remarkPercent).use(remarkParse)],
])('it works %s', (_, processor) =>
  expect(types(processor().parse('Text\nr[a]\n%\n\n| a |\n|---|\n\n[^n]: A note.\n'))).toEqual([
    'paragraph',
    'ruleMarker',
    'thematicBreak',
    'table',
    'footnoteDefinition',
  ]),
);

test('offsets count from after a byte order mark, as in remark', () => {
  expect(remark().use(remarkSpec).parse('\uFEFFCats')).toEqual(remark().parse('\uFEFFCats'));
});

test('it refuses nothing that remark reads', () => {
  expect(
    types(
      remark()
        .use(remarkSpec)
        .parse(`${'> '.repeat(120)}a`),
    ),
  ).toEqual(['blockquote']);
});

test("a later plugin's writer replaces ours", () => {
  function remarkEmpty(this: Processor) {
    this.data().toMarkdownExtensions!.push({ handlers: { paragraph: () => 'Empty' } });
  }
  const processor = remark().use(remarkSpec).use(remarkEmpty);
  const tree: Root = { type: 'root', children: [{ type: 'paragraph', children: [] }] };
  expect(processor.stringify(tree)).toBe('Empty\n');
  expect(String(processor.processSync('Cats'))).toBe('Empty\n');
});

test('a plugin may parse into nodes that have no writer, if it replaces them', () => {
  function remarkOwn(this: Processor) {
    const retype = (from: string, type: string) => (tree: Root) =>
      visit(tree, from, (node) => void Object.assign(node, { type }));
    (this.data().fromMarkdownExtensions ??= []).push({ transforms: [retype('emphasis', 'own')] });
    return retype('own', 'strong');
  }
  expect(String(remark().use(remarkSpec).use(remarkOwn).processSync('*a*'))).toBe('**a**\n');
});
