import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import * as z from 'zod';
import { lintTester, openBook } from '../../src/library.js';
import { installTheme } from '../../src/theme/install.js';
import { findings, ids } from '../support/books.js';
import { bookFolder, buildBook, hasMdbook } from '../support/mdbook.js';
import { folder, PROJECT, read, run, specLint, writeFiles } from '../support/tools.js';

const withLints = (table: string, text = '', options = '') => ({
  'book.toml': `[preprocessor.spec]\n${options}\n[preprocessor.spec.lint]\n${table}\n`,
  'src/a.md': text,
});

describe('options', () => {
  test.each([
    ['heading-case = { names = ["Deref Patterns"] }', '# On Deref Patterns\n'],
    ['spelling = { level = "error", words = ["Recieve"] }', 'We recieve it.\n'],
    ['code-attribute.attributes = ["mine"]', '```rust,mine\nf();\n```\n'],
  ])('%s', async (table, text) => {
    expect(await ids(text)).toHaveLength(1);
    expect(await ids(withLints(table, text))).toEqual([]);
  });

  test.each([
    ['spelling = { word = [] }', 'Did you mean `words`?'],
    ['spelling = { level = "off", words = "a" }', '`words` of `spelling` must be a list'],
    [
      'spelling = { words = [1] }',
      'Each item of the option `words` of `spelling` must be a string',
    ],
    ['tab = { width = 2 }', 'It takes level.'],
    ['tab = { level = "loud" }', '"off", "warn", "error"'],
  ])('%s is refused', async (table, said) => {
    expect(await findings(withLints(table))).toMatchObject([
      { rule: 'config-invalid', line: 4, message: expect.stringContaining(said) },
    ]);
  });

  test('a level overrides the preset, and a table without one does not', async () => {
    const book = (table: string) => withLints(table, 'We recieve it.\n', 'preset = "correctness"');
    expect(await ids(book('spelling = { words = [] }'))).toEqual([]);
    expect(await ids(book('spelling = { level = "warn" }'))).toEqual(['spelling']);
  });

  test('a change of options is not hidden by the cache', () => {
    const cwd = bookFolder(
      { 'a.md': '# On Deref Patterns\n' },
      'lint.heading-case = { names = [] }',
    );
    const env = { SPEC_CACHE_DIR: folder() };
    expect(specLint([], { cwd, env }).stdout).toContain('heading-case');
    writeFiles(cwd, { 'book.toml': read(cwd, 'book.toml').replace('[]', '["Deref Patterns"]') });
    expect(specLint([], { cwd, env }).stdout).toBe('No findings.\n');
  });
});

test.each([
  ['Text.\n\n```md\nr[a.b]\n```\n', true],
  ['r[a.b]\nText.\n', false],
])('install chooses the preset for %j', (text, isPlain) => {
  const root = folder({ 'book.toml': '[book]\nsrc = "text"\n', 'text/part/a.md': text });
  const said = installTheme(root, path.join(PROJECT, 'dist/theme')).join('\n');
  expect(read(root, 'book.toml').includes('preset = "correctness"')).toBe(isPlain);
  expect(said.includes('"guide"')).toBe(isPlain);
});

test.runIf(hasMdbook())(
  "a build's log has what is broken first, and a count of what is frequent",
  () => {
    const chapters = { 'a.md': `${'One\ntwo.\n\n'.repeat(30)}A\ttab.\n`, 'z.md': '[x](gone.md)\n' };
    const lines = buildBook(bookFolder(chapters)).stderr.match(/^spec-lint:.*/gm);
    expect(lines).toEqual([
      expect.stringContaining('src/z.md:1:5: error[link-broken]'),
      expect.stringContaining('error[tab]'),
      'spec-lint: error[line-wrap]: 30 findings, the first at src/a.md:1.',
      expect.stringContaining('32 errors'),
    ]);
  },
);

describe('plugins', () => {
  const lint = {
    id: 'team/long',
    summary: 'A long chapter',
    level: 'warn',
    scope: 'chapter',
    wrong: 'Far too long.\n',
    right: 'Short.\n',
    options: z.object({ most: z.number().default(10) }),
    check: ({ text, report }, { most }) =>
      void (text.length > most && report({ start: 0, end: 1 }, 'Long.')),
  };

  test('the steps of the guide work as written', () => {
    const [plugin, tests] = Array.from(
      read(PROJECT, 'docs/writing-lints.md').matchAll(/```js\n([^]*?)```/g),
      ([, code]) => code!,
    );
    const cwd = bookFolder(
      { 'a.md': 'It simply works.\n' },
      'preset = "correctness"\nlint."team/simply" = "error"',
    );
    writeFiles(cwd, { 'simply.mjs': plugin!, 'simply.test.mjs': tests!, 'node_modules/.keep': '' });
    fs.symlinkSync(PROJECT, path.join(cwd, 'node_modules/mdbook-spec-tools'), 'junction');
    const options = { cwd, env: { SPEC_CACHE_DIR: folder() } };
    expect(run(process.execPath, ['simply.test.mjs'], { cwd })).toMatchObject({
      status: 0,
      stderr: '',
    });
    expect(specLint(['src/'], options).status).toBe(0);
    expect(specLint(['src/', '--plugin', 'simply.mjs'], options).stdout).toContain(
      'src/a.md:1:4: error[team/simply]',
    );
    expect(
      specLint(['explain', 'team/simply', '--plugin', 'simply.mjs'], options).stdout,
    ).toContain('adds nothing');
    writeFiles(cwd, { 'simply.mjs': plugin!.replace('bsimply', 'bworks') });
    expect(specLint(['src/', '--plugin', 'simply.mjs'], options).status).toBe(0);
  });

  test.each([
    ['export default {', 'cannot be loaded'],
    ['export const lint = {};', 'not a lint'],
    ["export default { ...L, level: 'loud' };", '`level` is not'],
    ["export default { ...L, id: 'tab' };", 'is taken'],
    ['export default { ...L, check: ({ nope }) => nope() };', /`mine` failed at .*p\.mjs:2: nope/],
    ["export default { ...L, check: ({ tree, report }) => report(tree, 'x') };", 'needs a span'],
    ['export default { ...L, async check() {} };', '`async`'],
  ])('%s gets one line', (code, said) => {
    const cwd = bookFolder({ 'a.md': 'Text.\n' });
    const base =
      "const L = { id: 'mine', summary: 'A', level: 'warn', scope: 'chapter', check() {} };";
    writeFiles(cwd, { 'p.mjs': `${base}\n${code}\n` });
    const { status, stderr } = specLint(['--plugin', 'p.mjs'], { cwd });
    expect([status, stderr.trimEnd().split('\n').length]).toEqual([2, 1]);
    expect(stderr).toMatch(said);
  });

  test('the library takes lints, with their options and suppressions', async () => {
    const root = bookFolder({ 'a.md': 'Text.\n' }, 'lint."team/long" = { most = 3 }');
    const book = await openBook(root, { lints: [lint] });
    expect(await book.findings()).toMatchObject([{ rule: 'team/long' }]);
    const suppressed = '<!-- spec-lint-disable-file team/long -->\n\nText.\n';
    book.update('src/a.md', suppressed);
    expect(await book.findings()).toEqual([]);
    expect(await ids(suppressed)).toEqual([]);
  });

  test.each([
    [{ wrong: 'Short.\n' }, /finds nothing in its wrong example:\n {2}src\/a\.md:\n {4}Short\./],
    [
      { right: 'Also far too long.\n' },
      /right example:\n {2}src\/a\.md:1:1: warning\[team\/long\]: Long\./,
    ],
    [{ fixable: true }, /gives no fix/],
  ])('the tester says what is wrong with %j', async (change, said) => {
    await expect(lintTester({ ...lint, ...change }).checkExamples()).rejects.toThrow(said);
  });
});
