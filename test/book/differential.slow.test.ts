import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findings, workspaceOf } from '../support/books.js';
import { FUZZ_TIMEOUT, fuzzing } from '../support/fuzz.js';
import { hasMdbook, hasOldMdbook, MDBOOK, OLD_MDBOOK } from '../support/mdbook.js';
import { folder, read, run, writeFiles } from '../support/tools.js';
import { CHAPTERS, includers, redirectTables, summaries } from './generators.js';

type Files = Record<string, string>;

/** mdBook alone is the judge, so our preprocessor is not named. */
const HTML = '[build]\ncreate-missing = false\n[output.html]\nsearch.enable = false\n';
const bookOf = (files: Files) => workspaceOf(files).snapshot().book();

/** The page and the name of each chapter in the sidebar. */
function sidebar(root: string): string[][] {
  const links = read(root, 'book/toc.html').matchAll(/<a href="([^"]*)"[^>]*>([^]*?)<\/a>/g);
  return Array.from(links, ([, href, name]) => [
    path.posix.normalize(href!),
    name!.replace(/<strong[^]*?<\/strong> /, '').replaceAll('&amp;', '&'),
  ]);
}

describe.each([
  ['0.5', MDBOOK, hasMdbook],
  ['0.4', OLD_MDBOOK, hasOldMdbook],
])('mdBook %s', (_, mdbook, isThere) => {
  const check = test.runIf(isThere());
  const builds = (cwd: string) => run(mdbook!, ['build'], { cwd }).status === 0;

  check(
    'and the linter accept the same summaries, with the same chapters',
    { timeout: FUZZ_TIMEOUT },
    async () => {
      const chapters = Object.fromEntries(CHAPTERS.map((name) => [`src/${name}`, '']));
      const root = folder({ 'book.toml': HTML, ...chapters });
      const verdicts = new Set<boolean>();
      const property = fc.asyncProperty(summaries, async (summary) => {
        const files = { 'src/SUMMARY.md': summary };
        writeFiles(root, files);
        const accepted = builds(root);
        verdicts.add(accepted);
        expect((await findings({ ...chapters, ...files }, 'summary-entry')).length === 0).toBe(
          accepted,
        );
        if (!accepted) return;
        const ours = bookOf({ ...chapters, ...files }).inventory.entries.map(({ path, name }) => [
          path.replace('README', 'index').replace(/\.\w+$/, '.html'),
          name,
        ]);
        expect(ours).toEqual(sidebar(root));
      });
      await fc.assert(property, fuzzing(80));
      expect(verdicts.size).toBe(2);
    },
  );

  check(
    'refuses, ignores and follows the redirects that the linter says it does',
    { timeout: FUZZ_TIMEOUT },
    async () => {
      const verdicts = new Set<boolean>();
      const property = fc.asyncProperty(redirectTables, async ({ keys, first, options }) => {
        const target = (index: number) => `https://example.com/to-${index}`;
        const table = keys.map((key, index) => `"${key}" = "${target(index)}"\n`).join('');
        const head = `${HTML}${options}\n[output.html.redirect]\n`;
        const files = {
          'book.toml': head + table,
          'src/SUMMARY.md': `- [A](${first})\n- [B](x/b.md)\n`,
          [`src/${first}`]: '',
          ...{ 'src/x/b.md': '', 'src/kept.html': '', 'src/img/cat.png': '' },
        };
        const root = folder(files);
        const accepted = builds(root);
        verdicts.add(accepted);
        const found = await findings(files, 'redirect-broken');
        expect(found.some(({ message }) => message.includes('fails the build'))).toBe(!accepted);
        if (accepted) {
          const site = fs
            .readdirSync(path.join(root, 'book'), { recursive: true, withFileTypes: true })
            .filter(
              (entry) => entry.isFile() && !/\.(?:js|css|woff2|ttf|eot|svg)$/.test(entry.name),
            )
            .map((entry) => read(entry.parentPath, entry.name))
            .join();
          const idle = keys.filter((_, index) => !site.includes(target(index)));
          expect(found.map(({ line }) => keys[line - head.split('\n').length])).toEqual(idle);
        }
        fs.rmSync(root, { recursive: true });
      });
      await fc.assert(property, fuzzing(50));
      expect(verdicts.size).toBe(2);
    },
  );

  /** Each of `cases` is a folder with a chapter `a.md`. */
  function expectSameText(cases: Files[]) {
    const files: Files = { 'book.toml': '[output.markdown]\n', 'src/SUMMARY.md': '' };
    cases.forEach((each, index) => {
      files['src/SUMMARY.md'] += `- [A](${index}/a.md)\n`;
      for (const [name, text] of Object.entries(each)) files[`src/${index}/${name}`] = text;
    });
    const root = folder(files);
    expect(builds(root)).toBe(true);
    const { chapters } = bookOf(files);
    cases.forEach((each, index) => {
      const { text, segments } = chapters[index]!.origin();
      expect(text, JSON.stringify(each)).toBe(read(root, `book/${index}/a.md`));
      for (const { start, end, file, offset } of segments)
        expect(file.text.slice(offset, offset + end - start)).toBe(text.slice(start, end));
    });
    fs.rmSync(root, { recursive: true });
  }

  check('expands includes to the same text', { timeout: FUZZ_TIMEOUT }, () => {
    const batches = fc.noShrink(fc.array(includers, { minLength: 100, maxLength: 100 }));
    fc.assert(fc.property(batches, expectSameText), fuzzing(5));
  });

  check('stops at the same depth', () => {
    const text = (n: number) =>
      `${n} {{#title T}} {{#include ${n + 1}.txt}}\n\\{{#x}} {{#include gone}}`;
    const chain = Array.from({ length: 13 }, (_, n) => [n ? `${n}.txt` : 'a.md', text(n)]);
    expectSameText([Object.fromEntries(chain)]);
  });
});
