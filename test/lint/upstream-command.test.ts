import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { commitAll, folder, lintJson, specLint, writeFiles } from '../support/tools.js';

const env = { SPEC_STD: 'index' };
const bookWith = (text: string, toml = '') =>
  folder({
    'book.toml': `[preprocessor.spec]\n${toml}`,
    'src/SUMMARY.md': '- [Cats](cats.md)\n',
    'src/cats.md': text,
  });
const found = (cwd: string, ...args: string[]) =>
  lintJson(args, { cwd, env }).map(({ severity, rule }) => `${severity} ${rule}`);

describe('--preset and --only', () => {
  const cwd = bookWith('# Cats\n\nThey\nsleep\tall day.\n');

  test('--preset overrides book.toml', () => {
    expect(found(cwd)).toEqual(['error line-wrap', 'error tab']);
    expect(found(cwd, '--preset', 'upstream')).toEqual(['warning line-wrap', 'error tab']);
    expect(found(cwd, '--preset', 'correctness')).toEqual([]);
  });

  test('--only runs the named lints, at the level of the preset, or as warnings if they are off', () => {
    expect(found(cwd, '--only', 'tab')).toEqual(['error tab']);
    expect(found(cwd, '--preset', 'upstream', '--only', 'tab')).toEqual(['error tab']);
    expect(found(cwd, '--preset', 'upstream', '--only', 'upstream-ci')).toEqual([
      'error upstream-ci',
    ]);
    expect(found(cwd, '--preset', 'correctness', '--only', 'tab,line-wrap')).toEqual([
      'warning line-wrap',
      'warning tab',
    ]);
  });

  test.each([
    [['--preset', 'strict'], 'guide, correctness, spec, upstream'],
    [['--only', 'tabs'], 'Did you mean `tab`?'],
    [['--only', 'example-failed'], 'spec-lint doctest'],
    [['--only', 'tab,link-inbound'], '--docs-root'],
    [['--only', ','], 'ids of lints'],
  ])('%j is refused', (args, said) =>
    expect(specLint(args, { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(said),
    }),
  );

  test('--since reads the old revision under the same preset', () => {
    const root = bookWith('# Cats\n\n[Top](#top)\n');
    commitAll(root);
    expect(found(root, '--preset', 'upstream')).toEqual(['error upstream-ci']);
    expect(found(root, '--preset', 'upstream', '--since', 'HEAD')).toEqual([]);
  });

  test('style-check rejects a hidden file too', () => {
    const root = bookWith('# Cats\n');
    writeFiles(root, { 'src/.keep': '' });
    expect(lintJson(['--preset', 'upstream'], { cwd: root })).toMatchObject([
      { file: 'src/.keep', severity: 'error' },
    ]);
  });

  test('without --docs-root, the preset says what it has not checked', () =>
    expect(specLint(['--preset', 'upstream'], { cwd }).stderr).toContain('--docs-root'));
});

describe('links from the other books', () => {
  const link = (url: string) => `<p><a href="${url}">Cats</a></p>\n`;
  const DOCS = {
    'std/cat.html': link('../reference/cats.html?highlight=nap#naps'),
    'guide/pets/index.html': link('../../reference/cats.html#naps'),
    'guide/moved.html': '<meta http-equiv="refresh" content="0; URL=../reference/cats.html#sleep">',
    'guide/web.html': link('https://doc.rust-lang.org/reference/cats.html#long-gone'),
    'cargo/index.html': link('reference/profiles.html'),
    'reference/index.html': link('cats.html#gone'),
    'reference/cats.html': '<h2 id="naps">Naps</h2>',
  };
  const docs = folder(DOCS);
  const redirect = (from: string) =>
    `[output.html.redirect]\n"/cats.html#${from}" = "cats.html#cats"\n`;
  const lint = (cwd: string, ...args: string[]) =>
    lintJson(['--docs-root', docs, ...args], { cwd, env });

  test('links that work, that lead elsewhere or that died long ago are no finding', () =>
    expect(
      lint(bookWith('# Cats\n\n## Naps\n', redirect('sleep')), '--preset', 'upstream'),
    ).toEqual([]));

  test('a lost anchor names who links there, and is an error under `upstream`', () => {
    const cwd = bookWith('# Cats\n\n## Sleep\n');
    const message = expect.stringMatching(
      /cats\.html#naps.*guide\/pets\/index\.html and std\/cat\.html/,
    );
    expect(lint(cwd)).toMatchObject([{ rule: 'link-inbound', severity: 'warning', message }]);
    expect(lint(cwd, '--preset', 'upstream')).toMatchObject([
      { rule: 'link-inbound', severity: 'error' },
    ]);
    expect(found(cwd)).toEqual([]);
  });

  test("a redirect of the anchor is not enough for upstream's link checker", () =>
    expect(
      lint(bookWith('# Cats\n\n## Sleep\n', redirect('naps')), '--preset', 'upstream'),
    ).toMatchObject([
      { severity: 'error', message: expect.stringContaining('<a id="naps"></a>') },
    ]));

  test('an anchor that is kept is not called lost when its redirect leads nowhere', () => {
    const cwd = bookWith('# Felines\n\n<a id="naps"></a>\n\n## Sleep\n', redirect('naps'));
    expect(lint(cwd).map(({ rule }) => rule)).toEqual(['redirect-broken']);
  });

  test('the report names the pages that link to a lost anchor', () => {
    const cwd = bookWith('# Cats\n\n## Naps\n\n## Food\n');
    commitAll(cwd);
    writeFiles(cwd, { 'src/cats.md': '# Cats\n' });
    const report = (format: string) =>
      specLint(['report', '--base', 'HEAD', '--docs-root', docs, '--format', format], { cwd, env })
        .stdout;
    expect(JSON.parse(report('json'))).toMatchObject({
      findings: [{ rule: 'link-inbound' }],
      lostAnchors: [
        { url: 'cats.html#naps', linkedFrom: ['guide/pets/index.html', 'std/cat.html'] },
        expect.not.objectContaining({ linkedFrom: expect.anything() }),
      ],
    });
    expect(report('markdown')).toMatch(/`cats.html#naps` is linked from .*`std\/cat.html`/);
  });

  test('a book that is published elsewhere has none of these links', () =>
    expect(lint(bookWith('# Cats\n', 'published-url = "https://example.com/cats/"\n'))).toEqual(
      [],
    ));

  test('the docs of a toolchain are scanned once, and again when its version changes', () => {
    const toolchain = folder({ ...DOCS, 'version_info.html': '1' });
    const options = { cwd: bookWith('# Cats\n'), env: { ...env, SPEC_CACHE_DIR: folder() } };
    const said = () => lintJson(['--docs-root', toolchain], options)[0]?.message;
    expect(said()).toContain('std/cat.html');
    fs.rmSync(path.join(toolchain, 'std'), { recursive: true });
    expect(said()).toContain('std/cat.html');
    writeFiles(toolchain, { 'version_info.html': '2' });
    expect(said()).not.toContain('std/cat.html');
  });
});
