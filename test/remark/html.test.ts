import type { Root } from 'mdast';
import rehypeStringify from 'rehype-stringify';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkRehype, { type Options } from 'remark-rehype';
import { type PluggableList, unified } from 'unified';
import { visit } from 'unist-util-visit';
import { expect, test } from 'vitest';
import { remarkSpec, remarkSpecHtml, type RemarkSpecOptions } from '../../src/index.js';

const html = (text: string, options: RemarkSpecOptions = {}, plugins: PluggableList = []) =>
  String(
    unified()
      .use(remarkParse)
      .use(remarkSpec, options)
      .use(plugins)
      .use(remarkRehype)
      .use(rehypeStringify)
      .processSync({ value: text, path: 'a.md' }),
  ).replaceAll('\n', '');

const box = (attributes: string, title: string) =>
  `<div ${attributes}><blockquote><p class="alert-title">${title}</p><p>A</p></blockquote></div>`;

test.each([
  [
    'r[a.b]\nSee [a.b].',
    '<div class="rule" id="r-a.b"><a class="rule-link" href="#r-a.b" title="a.b"><span>[a<wbr>.b]</span></a></div><p>See <a href="#r-a.b">a.b</a>.</p>',
  ],
  ['# Cats {#__a__ .b onclick=c}', '<h1 id="__a__" class="b">Cats</h1>'],
  [
    '# `a` -- b\n# `a` -- b',
    '<h1 id="a--b"><code>a</code> -- b</h1><h1 id="a--b-1"><code>a</code> -- b</h1>',
  ],
  ['---\ntitle: Cats\n---\nA', '<p>A</p>'],
  ['> [!NOTE]\n> A', box('class="alert alert-note"', 'Note')],
  [
    '> [!EDITION-2024]\n> A',
    box(
      'class="alert alert-edition"',
      '<span class="alert-title-edition">2024</span> Edition differences',
    ),
  ],
  [
    '> [!TIP]',
    '<blockquote class="blockquote-tag blockquote-tag-tip"><p class="blockquote-tag-title">Tip</p></blockquote>',
  ],
  ['[c.d], [it][Pet] and [Vec<T>]', '<p>[c.d], [it][Pet] and [Vec&#x3C;T>]</p>'],
])('%j', (text, expected) => {
  expect(html(text)).toBe(expected);
  expect(html(text, {}, [remarkGfm])).toBe(expected);
  expect(html(text, {}, [remarkSpecHtml])).toBe(expected);
});

test("a book's own kind of box has its title, as text", () => {
  const declaredKinds = { version: { title: '<Since> {}', style: 'edition' } } as const;
  expect(html('> [!VERSION-5.4]\n> A', { declaredKinds })).toBe(
    box('class="alert alert-edition" data-kind="version-5.4"', '&#x3C;Since> 5.4'),
  );
});

test('an id stays text', () =>
  expect(html('r["><b>]\n# A {#"x}')).toMatch(
    /^<div class="rule" id="r-&#x22;><b>">.*<span>\[">&#x3C;b>\]<\/span><\/a><\/div><h1 id="&#x22;x">/,
  ));

test('urlOf gives links by name their URLs', () => {
  const urlOf = (name: string, path?: string) => (name === 'Pet' ? `/pet?from=${path}` : undefined);
  expect(html('[Pet], [a](Pet), [b], [Dog]\n\n[b]: Pet', { urlOf })).toBe(
    `<p>${['Pet', 'a', 'b'].map((text) => `<a href="/pet?from=a.md">${text}</a>, `).join('')}[Dog]</p>`,
  );
});

test('a block with the syntax of another plugin has our nodes too', () =>
  expect(html('> [!NOTE]\n> www.a.com\n\n# www.a.com {#b}', {}, [remarkGfm])).toBe(
    box('class="alert alert-note"', 'Note').replace(
      '>A<',
      '><a href="http://www.a.com">www.a.com</a><',
    ) + '<h1 id="b"><a href="http://www.a.com">www.a.com</a></h1>',
  ));

test('it shows what a later plugin has changed, and leaves a marker that has HTML', () => {
  const onMarkers = (fields: object) => () => (tree: Root) =>
    visit(tree, 'ruleMarker', (node) => void Object.assign(node, fields));
  expect(html('r[a]', {}, [onMarkers({ id: 'b' })])).toContain('id="r-b"');
  expect(html('r[a]', {}, [onMarkers({ data: { hName: 'hr' } })])).toBe('<hr>');
});

test("a program's own HTML for a node replaces ours", () => {
  const processor = (options: Options) =>
    unified().use(remarkParse).use(remarkSpec).use(remarkRehype, options);
  const text = '---\na: 1\n---\nr[a]\n# A {#b}\n> [!NOTE]\n> B';
  const own = (_: unknown, { type }: { type: string }) => ({ type: 'text' as const, value: type });
  const render = (options: Options) =>
    String(processor(options).use(rehypeStringify).processSync(text));
  const handlers = { frontMatter: own, ruleMarker: own, headingAttributes: own, blockquote: own };
  const start = 'frontMatter\nruleMarker\n<h1 id="b">AheadingAttributes</h1>\n';
  expect(render({ handlers })).toBe(`${start}blockquote`);
  expect(render({ unknownHandler: own })).toContain(`${start}<blockquote>`);
  expect(render({ handlers: { ruleMarker: own } })).toMatch(/^ruleMarker\n.*\n<div class="alert/);

  const passing = processor({ passThrough: ['ruleMarker'] });
  expect(passing.runSync(passing.parse('r[a]')).children).toMatchObject([{ type: 'ruleMarker' }]);

  const aside = () => (tree: Root) =>
    visit(tree, 'blockquote', (node) => void (node.data = { ...node.data, hName: 'aside' }));
  expect(html('> [!NOTE]', {}, [aside])).toBe('<aside><p>[!NOTE]</p></aside>');
});
