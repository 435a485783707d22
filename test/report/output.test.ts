import { visit } from 'unist-util-visit';
import { describe, expect, test } from 'vitest';
import { paragraph } from '../../src/report/output/document.js';
import { toHtml } from '../../src/report/output/html.js';
import { MARKER, MAX_LENGTH, toMarkdown } from '../../src/report/output/markdown.js';
import { writeBlocks } from '../../src/report/output/markdown-blocks.js';
import { webUrl } from '../../src/report/output/repository-url.js';
import { describeReport } from '../../src/report/sections.js';
import { grammarBlock, reportOf } from '../support/books.js';
import { parseMarkdown } from '../support/parse.js';

const documentOf = async (before: string, after: string) =>
  describeReport(await reportOf(before, after), () => undefined);

const ODD =
  'Ask @someone about #12, \\<img src=x> \\</details> a | b ![p](https://x.example/p.png) www.example.com :smile: $x$ `` ` ``.';
const odd = () =>
  documentOf(
    `r[a]\nPlain.\n\nr[b]\n${grammarBlock('@root A -> `a`')}`,
    `r[a]\n${ODD}\n\n## \\<b>@team\n\n[<i>@x]\n\nr[b]\n${grammarBlock('@root A -> `</pre><script>` <@prose>')}`,
  );

test("in Markdown, the author's text stays text", async () => {
  const tags = new Set<string>();
  const types = new Set<string>();
  let prose = '';
  visit(parseMarkdown(toMarkdown(await odd())), (node) => {
    types.add(node.type);
    if (node.type === 'html') tags.add(node.value);
    if (node.type === 'text') prose += node.value;
  });
  expect([...tags].filter((tag) => !/^<\/?(?:ins|del|br)>$/.test(tag))).toEqual([MARKER]);
  expect(['link', 'image', 'table'].filter((type) => types.has(type))).toEqual([]);
  expect(prose).not.toMatch(/@\w|#\d|www\.|:smile:/);
  expect(prose.replaceAll('\u2060', '')).toContain(
    'Ask @someone about #12, <img src=x> </details> a | b',
  );
});

test('the HTML page needs nothing else, escapes the text and draws both versions', async () => {
  const html = toHtml(await odd());
  expect(html).not.toMatch(/<(?:script|img|link|b|i)\b/);
  expect(html).toContain('&lt;img src=x&gt;');
  expect(html.match(/<svg/g)).toHaveLength(2);
});

describe('a long report', () => {
  const book = (word: string, count: number, id: string) =>
    `# Title\n\n${word}\n${Array.from({ length: count }, (_, index) => `\nr[a.${id}${index}]\nRule ${index} says ${word} about a matter of some weight.\n`).join('')}`;
  const markdownOf = async (count: number, id = 'r') =>
    toMarkdown(await documentOf(book('yes', count, id), book('no', count, id)));

  test('folds entries to a line before it cuts any, and keeps its later sections', async () => {
    const markdown = await markdownOf(900);
    expect(markdown.length).toBeLessThan(MAX_LENGTH);
    expect(markdown).toMatch(/^<!-- spec-lint-report -->\n.*\n\nRules: 900 changed/);
    expect(new Set(markdown.match(/`a\.r\d+`/g)).size).toBe(900);
    expect(markdown).toMatch(
      /<details>[^]*<\/details>\n\n### Other changes[^]*\*\*Cut to fit a comment:\*\* the rest of "Rules" \(of its 900 parts, \d+ only named\)/,
    );
  });

  test('is whole when asked', async () => {
    const markdown = toMarkdown(
      await documentOf(book('yes', 250, 'long'.repeat(50)), book('no', 250, 'long'.repeat(50))),
      Infinity,
    );
    expect(markdown.match(/<del>yes<\/del>/g)).toHaveLength(251);
    expect(markdown.length).toBeGreaterThan(MAX_LENGTH);
    expect(markdown).not.toContain('Cut to fit');
  });

  test('loses its lines on comments before any rule', async () => {
    const version = (word: string) => `${book(word, 200, 'r')}\n<!-- ${word} -->\n`;
    const markdown = toMarkdown(await documentOf(version('yes'), version('no')), 9000);
    expect(markdown.length).toBeLessThan(9000);
    expect(new Set(markdown.match(/`a\.r\d+`/g)).size).toBe(200);
    expect(markdown).not.toContain('HTML comment');
  });

  test('has a contents list in HTML, and one folded line for a chapter', async () => {
    const html = toHtml(await documentOf(book('yes', 150, 'r'), book('no', 150, 'r')));
    expect(html).toMatch(/<nav.*href="#rules"[^]*<h2 id="rules">/);
    expect(html).toContain('<details><summary><code>src/a.md</code>: 150 changed</summary>');
  });

  test('is cut where that is not enough, and says so', async () => {
    const markdown = await markdownOf(400, 'long'.repeat(50));
    expect(markdown.length).toBeLessThan(MAX_LENGTH);
    expect(markdown).toMatch(/### Other changes[^]*only named and \d+ left out\)/);
  });
});

test('the HTML links a rule to its published page', async () => {
  const book = (text: string) => ({
    'book.toml': '[preprocessor.spec]\npublished-url = "https://example.com/pets"\n',
    'src/a.md': `r[a]\n${text}\n`,
  });
  const html = toHtml(describeReport(await reportOf(book('One.'), book('Two.')), () => undefined));
  expect(html).toContain('href="https://example.com/pets/a.html#r-a"');
});

test('a folded verdict ends in one full stop', async () => {
  const { sections } = await documentOf(
    grammarBlock('@root A -> <a>'),
    grammarBlock('@root A -> <b>'),
  );
  const line = writeBlocks([paragraph(...sections[0]!.entries[0]!.folded!)]);
  expect(line).toMatch(
    /^\*\*Changed\*\* `A` in `src\/a.md:2`. \*\*Undecided.\*\* No .*for it. Its .*yourself.\n$/,
  );
});

test.each([
  ['git@example.com:o/r.git', 'https://example.com/o/r'],
  ['https://user:secret@example.com/o/r/tree/main/', 'https://example.com/o/r'],
  ['javascript:alert(1)', undefined],
])('the repository %s is at %s', (address, url) => expect(webUrl(address)).toBe(url));
