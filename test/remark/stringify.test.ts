import type { Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { type PluggableList, unified } from 'unified';
import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import remarkSpec from '../../src/index.js';
import { findNodes } from '../../src/markdown/nodes.js';

const remark = (plugins: PluggableList = [], options = {}) =>
  unified().use(remarkParse).use(remarkSpec, options).use(plugins).use(remarkStringify);
const edited = (text: string, edit: (tree: Root) => unknown) =>
  remark([() => (tree: Root) => void edit(tree)]).processSync(text);
const rename = (tree: Root) =>
  visit(tree, 'text', (node) => void (node.value = node.value.replace('Cats', 'Big dogs')));

/** As plugins that use mdast-util-find-and-replace do it. */
const renameInNewNodes = (tree: Root) =>
  visit(tree, 'text', (node, index = 0, parent) => {
    if (!node.value.includes('Cats')) return;
    const values = node.value.replace('Cats', '\0Big dogs\0').split('\0').filter(Boolean);
    parent!.children.splice(index, 1, ...values.map((value) => ({ type: 'text' as const, value })));
  });

// Each is edited too, so that it cannot be left as it was typed.
const KEPT = [
  'Cats, see [pets.cat], [it][pets.cat], [Pet][] and \\[pets.cat].',
  'Cats [`Vec<T>`], [Vec<T>], [&str], [*const] and [it](Result<T, S>).',
  'See [the Cats][defined elsewhere] and [*a* b][c d].',
  'Cats [it]({{#include url.txt}}), [a b](https://a.org/{{ version }}/) and ![c]({{ d }}).',
  'Cats [no such], a[i], ![no such] and [^none].',
  'Cats -- \\-\\- "a" \\"a\\" \\... &nbsp;\n-- Me',
  'Cats {{#include _a*.md}} \\{{#include b.md}}',
  'Cats [a\\_b] and [`c_d`]\n\n[a\\_b]: a.md\n\n[`c_d`]: b.md',
  'Cats ![a *b* [pets.cat]](a.png)',
  '[[Cats `a`] b](c.md)',
  '# Cats {a\\}',
  'r[pets]\n# Cats {#__a__}',
  '> [!NOTE]\n> Cats at https://example.com, [pets.cat].',
  '## Cats at www.example.com {#__a__}',
  '* [x] <b>Cats</b>',
  '* > Cats\n  >\n  Below',
  'Cats\\\n    <!-- a -->',
  'Cats\n    r[a]',
  '> Cats\n>\n> ```\n>\n> ```',
];

describe.each([
  ['alone', []],
  ['beside remark-gfm', [remarkGfm]],
])('%s', (_, plugins) => {
  test.each(KEPT)('an edit leaves the rest of %j', (text) => {
    for (const edit of [rename, renameInNewNodes]) {
      const file = remark([...plugins, () => edit]).processSync(text);
      expect(String(file)).toBe(`${text.replace('Cats', 'Big dogs')}\n`);
      expect(file.messages).toEqual([]);
    }
  });

  test('links by name are references', () => {
    const text =
      '[a.b], [it][Pet], [it][`Vec<T>`], [own], \\[c.d], a[i], [0, 9], www.a.com\n\n[own]: a.md';
    const links = findNodes(remark(plugins).parse(text), 'linkReference');
    expect(links.map(({ label, data }) => [label, data?.byName])).toEqual([
      ['a.b', true],
      ['Pet', true],
      ['`Vec<T>`', true],
      ['own', undefined],
    ]);
  });

  test.each([
    '| a |\n|---|\n{{#include rows.md}}\n',
    '````md\n{{#include a.md}}\n````\n',
    '{{#include __init__.py}}\n',
    '- [ ] A heading\n  ---\n',
    'Cat\n\n: See www.example.com\n\n  More.\n',
  ])('%j stays as it was typed', (text) =>
    expect(String(remark(plugins).processSync(`- a\n\n# A\n\n${text}`))).toBe(
      `* a\n\n# A\n\n${text}`,
    ),
  );
});

test('a guess at a name costs no other link, and isName replaces the guess', () => {
  const types = (options = {}) =>
    findNodes(remark([], options).parse('[a [b] c](d.md)\n\n[sic]'), 'link', 'linkReference').map(
      (node) => ('url' in node ? node.url : node.label),
    );
  expect(types()).toEqual(['d.md', 'sic']);
  expect(types({ isName: (label: string) => label === 'b' })).toEqual(['b']);
});

test('a link can be renamed, or be given another text', () => {
  const file = edited('[a.b], [it][a.b] and [Cats]', (tree) => {
    rename(tree);
    for (const link of findNodes(tree, 'linkReference'))
      if (link.label === 'a.b') link.identifier = link.label = 'c.d';
  });
  expect(String(file)).toBe('[a.b][c.d], [it][c.d] and [Big dogs][Cats]\n');
});

test('nodes can be moved and added, and new text stays text', () => {
  const file = edited('[a.b] \\-\\-\n\n| a |\n| - |\n| b |\n\n> [!NOTE]\n> Old', (tree) => {
    const [paragraph] = findNodes(tree, 'paragraph');
    const [, cell] = findNodes(tree, 'tableCell');
    const [box] = findNodes(tree, 'blockquote');
    cell!.children = paragraph!.children;
    cell!.children.splice(1, 0, { type: 'text', value: '[c.d] |' });
    box!.data!.admonition = 'WARNING';
    box!.children.unshift({ type: 'paragraph', children: [{ type: 'text', value: 'r[new]' }] });
    tree.children[0] = { type: 'ruleMarker', id: 'new' };
  });
  expect(String(file)).toBe(
    'r[new]\n\n| a |\n| - |\n| [a.b][]\\[c.d] \\| \\-\\- |\n\n> [!WARNING]\n> r\\[new]\n>\n> Old\n',
  );
});

test('new text opens no formula', () => {
  const processor = remark([], { preprocessors: { katex: {} } });
  const tree = processor.parse('Cats');
  findNodes(tree, 'text')[0]!.value = '$1 or $2';
  expect(processor.stringify(tree)).toBe('\\$1 or \\$2\n');
});

test('an edit that leaves one bracket does not end the link around it', () => {
  const file = edited('[a [0, 9] b](c.md)', (tree) =>
    visit(tree, 'text', (node) => void (node.value = node.value.replace('[', ''))),
  );
  expect(String(file)).toBe('[a 0, 9\\] b](c.md)\n');
});

test('an edit to what would have stayed as typed is written, with a warning', () => {
  const file = edited('A\n\n| Cats |\n|---|\n{{#include rows.md}}\n', rename);
  expect(String(file)).toContain('Big dogs');
  expect(file.messages).toMatchObject([{ line: 3, ruleId: 'round-trip' }]);
});

test('a copy of the tree, and a copy of a frozen processor, write the same', () => {
  const text = '[a.b]\n\n{{#include __init__.py}}\n';
  expect(String(remark([() => (tree: Root) => structuredClone(tree)]).processSync(text))).toBe(
    text,
  );
  const processor = remark().freeze()();
  expect(processor.stringify(processor.parse(text))).toBe(text);
});

test("a marker that a user's writer turns into HTML does not take in the block below it", () => {
  const handlers = { ruleMarker: () => '<div></div>' };
  const processor = remark().use(remarkStringify, { handlers });
  expect(String(processor.processSync('r[a]\n# A'))).toBe('<div></div>\n\n# A\n');
});
