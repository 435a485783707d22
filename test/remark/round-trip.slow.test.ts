// The real mdBook builds chapters before and after they have been through remark.
import fs from 'node:fs';
import path from 'node:path';
import type { Root } from 'mdast';
import remarkGfm from 'remark-gfm';
import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { type PluggableList, unified } from 'unified';
import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import { remarkSpec, type RemarkSpecOptions } from '../../src/index.js';
import { applyEdits } from '../../src/markdown/edits.js';
import { findNodes, sourceOf, spanOf } from '../../src/markdown/nodes.js';
import { chapter, NAMED_URLS } from '../support/chapters.js';
import { pagesOf, type Setup } from '../support/differential.js';
import { buildBook, hasMdbook, hasOldMdbook } from '../support/mdbook.js';
import { copyOf, hasCorpus, read, SHARED } from '../support/tools.js';

const FIRST = Number(process.env.FUZZ_SEED ?? 0);
const COUNT = Number(process.env.FUZZ_CHAPTERS ?? 500);
const chapters = () => Array.from({ length: COUNT }, (_, index) => chapter(FIRST + index));

const remark = (options: RemarkSpecOptions = {}, plugins: PluggableList = []) =>
  unified().use(remarkParse).use(remarkSpec, options).use(plugins).use(remarkStringify).freeze();

/**
 * The HTML as it is, but for what no reader sees: white space outside `<pre>`, empty comments,
 * a `div` with no attributes, and our scripts, which are spread over the pages by their sizes.
 */
const shown = (html = '') =>
  html
    .replace(/<!---->|<\/?div>|<script[^>]*data-spec-extra[^]*?<\/script>/g, '')
    .split(/(<pre[^]*?<\/pre>)/)
    .map((part, index) =>
      index % 2
        ? part.replaceAll('\r', '').replace(/(?<=[^>\n]|&gt;)\n(?=<\/code>)/, '')
        : part
            .replace(/[ \t\r\n]+/g, ' ')
            .replace(/ ?(<\/?(?:p|div|[uod]l|li|d[td]|h\d|hr|blockquote|details)\b[^>]*>) ?/g, '$1')
            .replace(/ (?=<\/a><\/h\d>|(?:<\/\w+>)+$)/g, '')
            .trim(),
    )
    .join('');

function changedPages(before: string[], after: string[], setup: Setup) {
  const [old, now] = [pagesOf(before, setup), pagesOf(after, setup)];
  return before
    .map((text, index) => ({
      text,
      written: after[index],
      before: shown(old[index]),
      after: shown(now[index]),
    }))
    .filter((page, index) => old[index] !== undefined && page.before !== page.after)
    .slice(0, 3);
}

const SETUPS: [string, Setup, RemarkSpecOptions][] = [
  ['0.5', { version: '0.5' }, {}],
  [
    '0.5 with no definition lists or admonitions',
    { version: '0.5', html: 'definition-lists = false\nadmonitions = false' },
    { definitionLists: false, admonitions: false },
  ],
  ['0.4', { version: '0.4', html: 'smart-punctuation = true' }, { version: '0.4' }],
];

describe.each(SETUPS)('mdBook %s', (_, setup, options) => {
  const isThere = setup.version === '0.5' ? hasMdbook() : hasOldMdbook();
  const changed = (texts: string[]) => {
    const processor = remark(options);
    const written = texts.map((text) => String(processor.processSync(text)));
    return changedPages(texts, written, setup);
  };

  test.runIf(isThere)('builds the same pages of generated chapters', () =>
    expect(changed(chapters())).toEqual([]),
  );

  test.runIf(isThere && options.definitionLists === undefined && hasCorpus())(
    'builds the same pages of the examples of the specs',
    () => {
      const texts = Object.values<string>(
        JSON.parse(read(SHARED, 'corpus/markdown-examples.json')),
      );
      expect(texts.length).toBeGreaterThan(900);
      expect(changed(texts)).toEqual([]);
    },
  );
});

describe.runIf(hasMdbook())('generated chapters', () => {
  test('build the same pages beside remark-gfm', () => {
    const texts = chapters().slice(0, COUNT / 2);
    const processor = remark({}, [remarkGfm]);
    const written = texts.map((text) => String(processor.processSync(text)));
    expect(changedPages(texts, written, { version: '0.5' })).toEqual([]);
  });

  // Nearly every block has one of these words, so nearly none can be left as it was typed.
  test('show the edits of a plugin, or have a warning', () => {
    const edit = (text: string) => text.replace(/dogs|eat|night|42|猫/g, '$&z');
    const plugin = () => (tree: Root) =>
      visit(tree, 'text', (node) => void (node.value = edit(node.value)));
    const processor = remark({ isName: (label) => label in NAMED_URLS }, [plugin]);
    const results = chapters()
      .map((text) => ({ text, file: processor.processSync(text) }))
      .filter(({ file }) => file.messages.length === 0);
    expect(results.length).toBeGreaterThan(0.8 * COUNT);
    const expected = results.map(({ text }) =>
      applyEdits(
        text,
        findNodes(processor.parse(text), 'text').map((node) => ({
          ...spanOf(node),
          text: edit(sourceOf(text, node)),
        })),
      ),
    );
    const written = results.map(({ file }) => String(file));
    expect(changedPages(expected, written, { version: '0.5' })).toEqual([]);
  });
});

test.runIf(hasMdbook() && hasCorpus())('the Reference builds to the same site', () => {
  const root = copyOf(path.join(SHARED, 'corpus/reference'));
  const namesIn = (folder: string, ending: string) =>
    fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith(ending));
  const build = () => {
    const { status, stderr, site, html } = buildBook(root);
    expect(status, stderr).toBe(0);
    return new Map(namesIn(site, '.html').map((name) => [name, shown(html(name))]));
  };
  const before = build();
  const processor = remark();
  const src = path.join(root, 'src');
  const rewritten = namesIn(src, '.md').filter((name) => {
    const text = read(src, name);
    const written = String(processor.processSync(text));
    fs.writeFileSync(path.join(src, name), written);
    return written !== text;
  });
  expect(rewritten.length).toBeGreaterThan(100);
  const after = build();
  expect([...after.keys()]).toEqual([...before.keys()]);
  expect([...after.keys()].filter((name) => after.get(name) !== before.get(name))).toEqual([]);
});
