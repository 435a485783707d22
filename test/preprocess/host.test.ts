import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { bookFolder, buildBook, hasMdbook, hasOldMdbook, OLD_MDBOOK } from '../support/mdbook.js';
import { copyOf, PROJECT, specLint } from '../support/tools.js';

const example = () => copyOf(path.join(PROJECT, 'example'));
const lintLines = (stderr: string) =>
  stderr.split('\n').filter((line) => line.startsWith('spec-lint:'));

test.runIf(hasOldMdbook())('the example builds under mdBook 0.4, with nothing to say', () => {
  const site = buildBook(example(), { mdbook: OLD_MDBOOK });
  expect([site.status, site.warnings, lintLines(site.stderr)]).toEqual([0, [], []]);
  expect(site.main('language/steps.html')).toContain('href="../lexical.html#grammar-NAME"');
});

describe.runIf(hasMdbook())('mdBook 0.5', () => {
  test('builds the example, with nothing to say', () => {
    const site = buildBook(example());
    expect([site.status, site.warnings, lintLines(site.stderr)]).toEqual([0, [], []]);
    expect(site.main('index.html')).toContain('href="language/steps.html#r-step.order"');
  });

  test('renders Markdown', () => {
    const site = buildBook(
      bookFolder({ 'a.md': 'r[a]\nOne.\n', 'b.md': '[a]\n' }, '[output.markdown]'),
    );
    expect(site.html('b.md')).toBe('[a](a.md#r-a)\n');
  });

  describe('lints in the build', () => {
    const FAULTS = { 'a.md': '# A\n\nr[a.Bad]\nOne\ntwo [x](a.html) [no such thing].\n' };

    test('reports faults added to the example, as spec-lint does', () => {
      const root = example();
      fs.appendFileSync(
        path.join(root, 'src/grammar.md'),
        '\nr[Bad]\nOne\ntwo [x](lexical.html).\n',
      );
      const found = (text: string) => text.match(/(?<=error\[)[\w-]+/g);
      expect(found(buildBook(root).stderr)).toEqual(['rule-name', 'line-wrap', 'link-relative-md']);
      expect(found(specLint(['src/'], { cwd: root }).stdout)).toEqual([
        'rule-name',
        'line-wrap',
        'link-relative-md',
      ]);
    });

    test('does not repeat the preprocessor', () => {
      const { stderr, status } = buildBook(bookFolder(FAULTS));
      expect(status).toBe(0);
      expect(stderr.match(/is not defined/g)).toHaveLength(1);
      expect(lintLines(stderr).at(-1)).toContain('3 errors and 0 warnings');
    });

    test('shows 20 errors, and SPEC_DENY_WARNINGS does not make them fatal', () => {
      const { stderr, status } = buildBook(
        bookFolder({ 'a.md': Array(25).fill('One\ntwo.\n').join('\n') }),
        { env: { SPEC_DENY_WARNINGS: '1' } },
      );
      expect([status, lintLines(stderr).length]).toEqual([0, 2]);
    });

    test('leaves warnings about style to spec-lint, unless book.toml makes them errors', () => {
      const chapters = { 'a.md': 'The the end.\n' };
      expect(lintLines(buildBook(bookFolder(chapters)).stderr)).toEqual([]);
      const strict = buildBook(
        bookFolder(chapters, 'lint-on-build = "deny"\nlint.word-doubled = "error"'),
      );
      expect([strict.status === 0, lintLines(strict.stderr)[0]]).toEqual([
        false,
        expect.stringContaining('error[word-doubled]'),
      ]);
    });

    test.each([
      ['The the end. <!-- spec-lint-disable-line -->', true],
      ['The the end. <!-- spec-lint-disable-line word-doubled -->', true],
      ['The end. <!-- spec-lint-disable-line word-doubled -->', false],
    ])('still tells whether a comment suppresses a warning about style: %s', (line, passes) => {
      const toml = 'lint-on-build = "deny"\nlint.suppression-unused = "error"';
      expect(buildBook(bookFolder({ 'a.md': `${line}\n` }, toml)).status === 0).toBe(passes);
    });

    test('can fail the build, or be off', () => {
      expect(buildBook(bookFolder(FAULTS, 'lint-on-build = "deny"')).status).not.toBe(0);
      expect(
        buildBook(bookFolder({ 'a.md': 'The the end.\n' }, 'lint-on-build = "deny"')).status,
      ).toBe(0);
      expect(lintLines(buildBook(bookFolder(FAULTS, 'lint-on-build = "off"')).stderr)).toEqual([]);
    });
  });
});
