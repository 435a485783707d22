import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import {
  bookFolder,
  buildBook,
  hasMdbook,
  hasOldMdbook,
  MDBOOK,
  OLD_MDBOOK,
  PREPROCESSOR_ENV,
} from '../support/mdbook.js';
import {
  copyOf,
  folder,
  hasCorpus,
  PROJECT,
  run,
  SHARED,
  skipAloud,
  specLint,
  writeFiles,
} from '../support/tools.js';

const example = () => copyOf(path.join(PROJECT, 'example'));
const lintLines = (stderr: string) =>
  stderr.split('\n').filter((line) => line.startsWith('spec-lint:'));
const hasNightly = () =>
  run('rustdoc', ['-V'], { env: { RUSTUP_TOOLCHAIN: 'nightly' } }).stdout.includes('nightly') ||
  skipAloud('a nightly rustdoc', 'install one with rustup');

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

  test.runIf(run('rustdoc', ['-V']).status === 0 || skipAloud('rustdoc', 'install Rust'))(
    'tests the code in an admonition',
    () => {
      const outcome = (code: string) =>
        run(MDBOOK!, ['test'], {
          cwd: bookFolder({ 'a.md': `r[a]\n> [!EXAMPLE]\n> \`\`\`rust\n> ${code}\n> \`\`\`\n` }),
          env: PREPROCESSOR_ENV,
        }).status;
      expect(outcome('assert!(true);')).toBe(0);
      expect(outcome('assert!(false);')).not.toBe(0);
    },
  );

  test('serves, and rebuilds once for an edit', async () => {
    const root = bookFolder({ 'a.md': 'r[old]\nOne.\n' });
    const env = {
      ...process.env,
      ...PREPROCESSOR_ENV,
      SPEC_STD: 'index',
      SPEC_CACHE_DIR: folder(),
    };
    const server = spawn(MDBOOK!, ['serve', '--hostname', '127.0.0.1', '--port', '0'], {
      cwd: root,
      env,
    });
    let log = '';
    server.stderr.on('data', (chunk) => (log += chunk));
    try {
      await vi.waitFor(() => expect(log).toContain('Watching for changes'), 60_000);
      await new Promise((resolve) => setTimeout(resolve, 1500));
      writeFiles(root, { 'src/a.md': 'r[new]\nTwo.\n' });
      await vi.waitFor(
        () =>
          expect(fs.readFileSync(path.join(root, 'book/a.html'), 'utf8')).toContain('id="r-new"'),
        60_000,
      );
      await new Promise((resolve) => setTimeout(resolve, 2500));
      expect(log.match(/Book building has started/g)).toHaveLength(2);
    } finally {
      server.kill();
      await once(server, 'exit');
    }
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

    test('can fail the build, or be off', () => {
      expect(buildBook(bookFolder(FAULTS, 'lint-on-build = "deny"')).status).not.toBe(0);
      expect(
        buildBook(bookFolder({ 'a.md': 'The the end.\n' }, 'lint-on-build = "deny"')).status,
      ).toBe(0);
      expect(lintLines(buildBook(bookFolder(FAULTS, 'lint-on-build = "off"')).stderr)).toEqual([]);
    });
  });

  describe.runIf(hasCorpus())('the Reference', () => {
    const corpus = path.join(SHARED, 'corpus');
    const differences = (site: string) =>
      run('python3', [
        path.join(SHARED, 'site-facts'),
        'compare',
        path.join(corpus, 'reference.facts.gz'),
        site,
      ]).stdout;
    const expectSameBook = (env: Record<string, string>) => {
      const site = buildBook(copyOf(path.join(corpus, 'reference')), {
        env: { SPEC_DENY_WARNINGS: '1', ...env },
      });
      expect([site.status, site.warnings]).toEqual([0, []]);
      expect(differences(site.site)).toMatch(/^0 of \d+ blocks differ/);
    };

    test.runIf(hasNightly())('is the same book with the nightly rustdoc', () =>
      expectSameBook({ SPEC_STD: 'rustdoc', RUSTUP_TOOLCHAIN: 'nightly' }),
    );
    test('is the same book with the index, and no rustdoc', () =>
      expectSameBook({ SPEC_STD: 'index', RUSTDOC: '/absent/rustdoc' }));

    test.each(['pr2257-bounds', 'pr1974-frontmatter'])('builds as it was before %s', (name) => {
      const site = buildBook(copyOf(path.join(corpus, 'cases', name, 'base')));
      expect([site.status, site.warnings]).toEqual([0, []]);
    });

    test('is the same book after --fix, but for the fixes that mean to change it', () => {
      const meant = { MDBOOK_PREPROCESSOR__SPEC__LINT_ON_BUILD: 'off' };
      const root = copyOf(path.join(corpus, 'reference'));
      fs.appendFileSync(
        path.join(root, 'book.toml'),
        '\n[preprocessor.spec.lint]\nadmonition-old-style = "off"\nlink-std-url = "off"\ndefinition-order = "warn"\n',
      );
      expect(specLint(['--fix'], { cwd: root }).stderr).toMatch(/Fixed \d{3} findings/);
      expect(specLint(['--diff'], { cwd: root }).stdout).toBe('');
      expect(differences(buildBook(root, { env: meant }).site)).toMatch(/^0 of/);
    });
  });
});
