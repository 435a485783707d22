import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { bookFolder, buildBook, hasMdbook, MDBOOK, PREPROCESSOR_ENV } from '../support/mdbook.js';
import {
  copyOf,
  folder,
  hasCorpus,
  run,
  SHARED,
  skipWithNotice,
  specLint,
  writeFiles,
} from '../support/tools.js';

const hasNightly = () =>
  run('rustdoc', ['-V'], { env: { RUSTUP_TOOLCHAIN: 'nightly' } }).stdout.includes('nightly') ||
  skipWithNotice('a nightly rustdoc', 'install one with rustup');

describe.runIf(hasMdbook())('mdBook 0.5', () => {
  test.runIf(run('rustdoc', ['-V']).status === 0 || skipWithNotice('rustdoc', 'install Rust'))(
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

  describe.runIf(hasCorpus('site-facts'))('the Reference', () => {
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
