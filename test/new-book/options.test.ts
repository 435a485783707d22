import path from 'node:path';
import { describe, expect, test } from 'vitest';
import type { CompletionList } from 'vscode-languageserver';
import { LINTS } from '../../lint-rules/index.js';
import { SPEC_LINTS } from '../../src/lint/levels.js';
import { editorFor } from '../server/support.js';
import { findings, fixed, grammarBlock, ids, workspaceOf } from '../support/books.js';
import { bookFiles, bookFolder, buildBook, hasMdbook } from '../support/mdbook.js';
import { commitAll, folder, lintJson, places, specLint, writeFiles } from '../support/tools.js';

const book = (text: string, toml: string) =>
  bookFiles({ 'a.md': `# A\n\n${text}\n` }, toml) as Record<string, string>;
const messages = async (text: string, toml: string) =>
  (await findings(book(text, toml))).map(({ message }) => message);

describe('std-links = "off"', () => {
  const OFF = 'std-links = "off"';

  test.each(['[`print`]', '[String]', '[`Vec::push`]', '[a](std::mem)', '[a]\n\n[a]: Option'])(
    '%j is no link, and the message does not speak of the library',
    async (link) => {
      const [message, ...more] = await messages(`See ${link}`, OFF);
      expect([message, more]).toEqual([expect.stringContaining('rule or production.'), []]);
      expect(message).not.toMatch(/library|Did you mean/);
    },
  );

  test('a URL of the library is left as it is', async () => {
    const text = 'See [it](https://doc.rust-lang.org/std/mem/fn.swap.html).';
    expect(await ids(book(text, 'published-url = ""'))).toEqual(['link-std-url']);
    expect(await ids(book(text, `published-url = ""\n${OFF}`))).toEqual([]);
  });

  test('SPEC_STD can turn the links off, but not on, and rustdoc is not looked for', () => {
    const rules = (toml: string, SPEC_STD: string) => {
      const cwd = folder(book('See [`Vec`].', toml));
      const { stdout, stderr } = specLint([], { cwd, env: { SPEC_STD, RUSTDOC: 'absent' } });
      return [stdout.includes('link-broken'), stderr];
    };
    expect(rules('', 'off')).toEqual([true, '']);
    expect(rules(OFF, 'rustdoc')).toEqual([true, '']);
  });
});

describe('preset = "spec"', () => {
  const SPEC = 'preset = "spec"\nstd-links = "off"';

  test('adds only lints that exist', () =>
    expect(LINTS.filter(({ id }) => SPEC_LINTS.has(id))).toHaveLength(SPEC_LINTS.size));

  test('has no house style', async () => {
    const text = [
      'r[a.const]\n## The `const` attribute\n\nA wrapped\nline — “quoted”, with t[i] and [0, 9].',
      '```\n\tprint(1)\n```\n\n```lua\n{{#include a.lua}}\n```\n\n![A](a.svg)',
      grammarBlock('@root bare_key -> `a`'),
    ].join('\n\n');
    const files = { 'src/a.lua': '\tx = 1\n', 'src/a.svg': '<svg/>\n' };
    expect(await ids({ ...book(text, SPEC), ...files })).toEqual([]);
    expect(await ids({ ...book(text, ''), ...files })).toEqual(
      expect.arrayContaining(['file-type', 'tab', 'line-wrap', 'code-language', 'unicode-dash']),
    );
  });

  test('finds the mistakes in rules and grammar that `correctness` does not', async () => {
    const text = `r[a.B]\nText.\n\n${grammarBlock('@root OP -> `<` | `<=`\n\nSPACE -> ` `', 'lexer')}`;
    expect(await ids(book(text, 'preset = "correctness"'))).toEqual([]);
    expect(await ids(book(text, SPEC))).toEqual([
      'rule-name',
      'grammar-shadowed',
      'grammar-unreachable',
    ]);
    expect((await messages(text, SPEC))[2]).toContain('`tokens.skip`');
  });

  test.each([
    ['[Blok]', ['error']],
    ['[a.blocks]', ['error']],
    ['[Statement]', ['warning']],
    ['[Block], list[Blok], [T], [sic] and [1]', []],
  ])('%s gives %j', async (brackets, severities) => {
    const text = `r[a.block]\nSee ${brackets}.\n\n${grammarBlock('@root Block -> `a`')}`;
    expect((await findings(book(text, SPEC))).map(({ severity }) => severity)).toEqual(severities);
  });
});

describe("a book's own admonitions", () => {
  const KINDS = `[preprocessor.spec.admonitions]
rationale = { title = "Why <b> & *how*" }
version = { title = "Since {}", style = "edition" }
version-old = { title = "Until {}", style = "warning" }`;
  const OWN = `published-url = ""\n${KINDS}`;

  test.runIf(hasMdbook())('are boxes, with their titles as text', () => {
    const text =
      '> [!Rationale]\n> One.\n\n- > [!VERSION-5.4]\n  > Two.\n\n> [!VERSION-OLD-1]\n> Three.';
    const built = buildBook(folder(book(text, OWN)));
    const boxes = built
      .main('a.html')
      .matchAll(/class="alert (\S+)" data-kind="(.*?)"[^]*?([^>]*)<\/p>/g);
    expect(built.warnings).toEqual([]);
    expect(Array.from(boxes, (box) => box.slice(1))).toEqual([
      ['alert-note', 'rationale', 'Why &lt;b&gt; &amp; *how*'],
      ['alert-edition', 'version-5.4', 'Since 5.4'],
      ['alert-warning', 'version-old-1', 'Until 1'],
    ]);
  });

  test('a fix joins their lines, but not to the name', async () =>
    expect(await fixed(book('> [!VERSION-5.4]\n> One\n> two.', OWN))).toEqual(
      book('> [!VERSION-5.4]\n> One two.', OWN),
    ));

  test.each([
    ['[!VERSON-5.4]', OWN, 'Did you mean `VERSION-5.4`?'],
    ['[!VERSION]', OWN, 'RATIONALE, VERSION-SUFFIX, VERSION-OLD-SUFFIX, or declare it'],
    ['[!RATIONALE-2]', OWN, 'Did you mean `RATIONALE`?'],
    ['[!RATIONALE] Text.', OWN, 'must be alone on its line'],
    ['[!RATIONALE]', KINDS, 'The Rust mdbook-spec rejects `[!RATIONALE]`'],
    ['[!TIPS]', 'published-url = ""', 'Did you mean `TIP`?'],
    ['[!TIPS]', '', 'Use one of NOTE, WARNING, EXAMPLE, EDITION-YEAR.'],
    ['[!TIPS]', 'preset = "upstream"', 'Use one of NOTE, WARNING, EXAMPLE, EDITION-YEAR.'],
    ['[!TIPS]', 'preset = "spec"\nmdbook-version = "0.4"', 'EDITION-YEAR, or declare it'],
    ['[!EDITION]', '', 'Use one of'],
    ['[!EDITON-2021]', '', 'Did you mean `EDITION-2021`?'],
  ])('%s with %j: %s', async (name, toml, words) =>
    expect(await messages(`> ${name}\n> Text.`, toml)).toContainEqual(
      expect.stringContaining(words),
    ),
  );

  test('declaring one in an open book changes how its chapters are read', async () => {
    const workspace = workspaceOf(book('> [!RATIONALE]\n> Text.', 'preset = "spec"'));
    const count = async () => (await workspace.snapshot().lint()).findings.length;
    expect(await count()).toBe(1);
    workspace.update('book.toml', Buffer.from(book('', `preset = "spec"\n${KINDS}`)['book.toml']!));
    expect(await count()).toBe(0);
  });

  test('the export has their text, and the report reads them in both versions', () => {
    const chapter = (version: string) => `r[a]\n> [!VERSION-${version}]\n> Text.\n`;
    const cwd = bookFolder({ 'a.md': chapter('1'), 'b.md': '> [!RATIONALE]\n> Same.\n' }, OWN);
    commitAll(cwd);
    writeFiles(cwd, { 'src/a.md': chapter('2') });
    const report = specLint(['report', '--base', 'HEAD'], { cwd }).stdout;
    expect(report).toMatch(
      /Rules: 1 changed.*Other text: no change.*0 new lint findings, 0 resolved/,
    );
    expect(JSON.parse(specLint(['export'], { cwd }).stdout).rules[0].text).toContain(
      '[!VERSION-2] Text.',
    );
  });
});

test.each([
  ['admonitions.why = "Why"', 'must be a table, such as `{ title = "Rationale" }`'],
  ['admonitions.note = { title = "A" }', 'not like a built-in admonition'],
  ['admonitions.why = { title = "A\\nB" }', 'must be one line of text'],
  ['admonitions.why = { title = "A", color = "red" }', 'unknown key `color`'],
  ['test-url = "https://example.com/"', 'a web address with `{path}` in it'],
  ['test-folders = ["absent"]', 'There is no file in absent.'],
])('%s is reported', async (toml, words) =>
  expect(await findings(book('Text.', toml))).toMatchObject([
    { rule: 'config-invalid', line: 5, message: expect.stringContaining(words) },
  ]),
);

test("an editor completes a book's own kinds, and no path of the library", async () => {
  const toml = 'preset = "spec"\nstd-links = "off"\nadmonitions.version = { title = "Since {}" }';
  const session = await editorFor(folder(book('> [!VERSION-5.4]\n> A.', toml)));
  await session.write('src/a.md', `${session.textOf('src/a.md')}\n[Strin\n\n[x](std::\n\n> [!VE\n`);
  const offered = async (around: string) =>
    (await session.ask<CompletionList | null>('completion', 'src/a.md', around))?.items.map(
      ({ label }) => label,
    ) ?? [];
  expect(await offered('[Strin|')).toEqual([]);
  expect(await offered('(std::|')).toEqual([]);
  expect(await offered('[!VE|\n')).toEqual(['VERSION-5.4']);
});

describe('tests in any language', () => {
  const CHAPTER = 'r[a.one]\nOne.\n\nr[a.two]\nTwo.\n\n{{summary-table}}\n';
  const TESTS = {
    'suite/a b.lua': Buffer.from(
      '-- caf\xe9\r\n--@ reference: a.one, which is first\r\n',
      'latin1',
    ),
    'suite/c/d.c': 'int x; /*@ reference: a.one, a.gone*/\n',
    'suite/none.py': '# See the reference: a.two\n',
  };
  const repository = (toml = '') => {
    const files = bookFiles({ 'a.md': CHAPTER }, `preset = "spec"\n${toml}`);
    const inBook = Object.entries(files).map(([name, text]) => [`doc/${name}`, text]);
    const root = folder({ ...Object.fromEntries(inBook), ...TESTS });
    commitAll(root);
    return path.join(root, 'doc');
  };
  const FOLDERS = 'test-folders = ["../suite/"]';

  test.runIf(hasMdbook())('are listed at their rules, and counted', () => {
    const html = buildBook(
      repository(`${FOLDERS}\ntest-url = "https://example.com/doc/{path}"`),
    ).main('a.html');
    expect(html).toContain('href="https://example.com/doc/../suite/a%20b.lua"');
    expect(html).toContain('<td>2</td><td>2</td><td>1</td><td>50.0%</td>');
  });

  test('the linter, the report and a rename know them', () => {
    const cwd = repository(FOLDERS);
    expect(places([], cwd)).toEqual(['rule-citation ../suite/c/d.c:1']);
    expect(specLint(['rename', 'a.one', 'a.first'], { cwd }).stdout).toContain(
      '../suite/a b.lua:2: a.one -> a.first',
    );
    commitAll(path.dirname(cwd));
    const report = specLint(['report', '--base', 'HEAD~', '--head', 'HEAD'], { cwd }).stdout;
    expect(report).toContain('is cited by `../suite/a b.lua`, `../suite/c/d.c`');
    expect(report).toContain('2 new lint findings');
  });

  test.runIf(hasMdbook())('SPEC_RUST_ROOT may be any folder of them', () => {
    const [cwd, env] = [repository(), { SPEC_RUST_ROOT: folder(TESTS) }];
    expect(buildBook(cwd, { env }).main('a.html')).toContain('<li>suite/a b.lua</li>');
    expect(lintJson([], { cwd, env })).toMatchObject([{ rule: 'rule-citation', column: 30 }]);
  });
});
