import { describe, expect, test } from 'vitest';
import { folder, mdbookSpec } from '../support/tools.js';

const chapter = (path: string | null, content: string, rest = {}) => ({
  Chapter: {
    name: 'C',
    content,
    number: null,
    sub_items: [],
    path,
    source_path: path,
    parent_names: [],
    ...rest,
  },
});

function send(book: object, { spec = {}, version = '0.5.4', env = {}, root = folder() } = {}) {
  const context = {
    root,
    config: { preprocessor: { spec: { 'reader-tools': false, ...spec } } },
    renderer: 'html',
    mdbook_version: version,
  };
  return mdbookSpec([], { input: JSON.stringify([context, book]), env });
}

const contentOf = (text: string) =>
  JSON.parse(send({ items: [chapter('a.md', text)] }).stdout).items[0].Chapter.content;

test.each(['html', 'markdown', 'test', 'unheard-of'])('supports %s', (renderer) => {
  expect(mdbookSpec(['supports', renderer])).toEqual({ status: 0, stdout: '', stderr: '' });
});

test.each([
  ['0.5.4', (items: unknown[]) => ({ items, future: 1 })],
  ['0.4.52', (sections: unknown[]) => ({ sections, __non_exhaustive: null })],
])('mdBook %s gets back all that we do not know', (version, bookOf) => {
  const book = bookOf([
    'Separator',
    { PartTitle: 'Part' },
    { Future: [1] },
    chapter(null, ''),
    chapter('a.md', '# A\n', { extra: { deep: true } }),
  ]);
  const { status, stdout } = send(book, { version });
  expect(status).toBe(0);
  expect(stdout).toBe(JSON.stringify(book));
});

test.each([
  'Title\r\n=====\r\n\r\n* a\r\n+   b  \r\n\tcode\r\n1) __x__ &copy; <b>y</b>',
  '\uFEFF# A\n\n[x]\n\n[x]: <b c.md> "t"\n',
  '![plan](plan.png) [mail](mailto:a@example.com) [data](data.json)\n\n- [x] done\n- [ ] open\n',
  '> [!TIP]\n> For mdBook.\n',
  '````md\nr[a.b]\n> [!NOTE]\n[x]: a.b\n```grammar,x\nA -> B\n```\n{{ grammar-summary }}\n````\n',
  '`r[a.b]` and `> [!NOTE]` and `[x]: a.b` and `` ```grammar,x ``\n',
  '<!--\nr[a.b]\n\n> [!NOTE]\n\n[x]: a.b\n\n```grammar,x\nA -> B\n```\n-->\n',
])('comes back byte for byte, with no warning: %j', (text) => {
  const { stdout, stderr } = send(
    { items: [chapter('a.md', text)] },
    { spec: { 'lint-on-build': 'off' } },
  );
  expect(JSON.parse(stdout).items[0].Chapter.content).toBe(text);
  expect(stderr).toBe('');
});

test('a marker in code defines nothing', () => {
  expect(send({ items: [chapter('a.md', '```text\nr[a.b]\n```\n\n[a.b]\n')] }).stderr).toContain(
    '[a.b] is not defined',
  );
});

test('a page holds only the links that it uses, and keeps its other bytes', () => {
  const { stdout } = send({
    items: [
      chapter('a.md', 'r[a.one]\nOne.\n\nr[a.two]\nTwo.\n'),
      chapter('x/b.md', '*  See  [a.two] _now_.'),
    ],
  });
  expect(JSON.parse(stdout).items[1].Chapter.content).toBe(
    '*  See  [a.two](../a.md#r-a.two) _now_.',
  );
});

test('a byte order mark does not shift the edits', () => {
  expect(contentOf('\uFEFFr[a]\nSee [a].\n')).toBe(contentOf('r[a]\nSee [a].\n'));
});

describe('bad input gets one line and status 2', () => {
  const expectOneLine = ({ status, stdout, stderr }: ReturnType<typeof send>, words: string) => {
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toMatch(/^mdbook-spec: error: [^\n]+\n$/);
    expect(stderr).toContain(words);
  };

  test.each([
    ['', 'not JSON'],
    ['{"a":\n\n', 'not JSON'],
    ['[]', "mdBook's"],
    ['[{}, {"items": []}]', '0.root'],
  ])('%j', (input, words) => expectOneLine(mdbookSpec([], { input }), words));

  test('a chapter with no content', () =>
    expectOneLine(send({ items: [{ Chapter: { name: 'A' } }] }), 'Chapter.content'));
  test('an unknown command', () => expectOneLine(mdbookSpec(['suports']), '--help'));
  test('a bad variable', () =>
    expectOneLine(send({ items: [] }, { env: { SPEC_STD: 'web' } }), 'auto, index, rustdoc'));
  test('a bad SPEC_RUST_ROOT', () =>
    expectOneLine(send({ items: [] }, { env: { SPEC_RUST_ROOT: folder() } }), 'no tests folder'));
  test('Markdown past a limit', () =>
    expectOneLine(
      send({ items: [chapter('a.md', `\n${'>'.repeat(500)} a`)] }),
      'src/a.md:2: Markdown nests',
    ));

  test.each([
    [{ 'deny-warning': true }, 'Did you mean `deny-warnings`?'],
    [{ 'deny-warnings': 'yes' }, 'true or false'],
    [{ 'lint-on-build': 'error' }, '"off", "warn", "deny"'],
    [{ lint: { 'line-warp': 'off' } }, 'Did you mean `line-wrap`?'],
  ])('the option %j', (spec, words) => expectOneLine(send({ items: [] }, { spec }), words));
});

describe('warnings', () => {
  const book = { items: [chapter('a.md', '[nowhere at all]\n')] };

  test('do not fail the build', () => expect(send(book).status).toBe(0));

  test.each([{ env: { SPEC_DENY_WARNINGS: '1' } }, { spec: { 'deny-warnings': true } }])(
    'fail it under %j',
    (settings) => {
      expect(send(book, settings)).toMatchObject({
        status: 1,
        stdout: '',
        stderr: expect.stringContaining('fails for 1 warning'),
      });
    },
  );

  test('name the place in the file when another preprocessor has moved the text', () => {
    const root = folder({ 'src/a.md': '# A\n\nSee [nowhere at all].\n' });
    const { stderr } = send(
      { items: [chapter('a.md', '# A\n\n- a\n- table of contents\n\nSee [nowhere at all].\n')] },
      { root },
    );
    expect(stderr).toContain('src/a.md:3:5:');
  });
});
