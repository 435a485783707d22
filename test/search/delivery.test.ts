import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bookFolder, buildBook, hasMdbook } from '../support/mdbook.js';
import { CHAPTERS } from './zoo.js';

const searchIndex = (book: ReturnType<typeof buildBook>) =>
  book.html(fs.readdirSync(book.site).find((name) => name.startsWith('searchindex'))!);

const filesIn = (root: string) =>
  fs.readdirSync(root, { recursive: true, encoding: 'utf8' }).sort();

describe.runIf(hasMdbook())('the reader tools', () => {
  test('add only scripts, and no file to the book or the site', () => {
    const [onRoot, offRoot] = [bookFolder(CHAPTERS), bookFolder(CHAPTERS, 'reader-tools = false')];
    const [on, off] = [buildBook(onRoot), buildBook(offRoot)];
    expect(on.warnings).toEqual([]);
    expect(filesIn(onRoot)).toEqual(filesIn(offRoot));
    expect(searchIndex(on)).toBe(searchIndex(off));
    for (const name of ['cages.html', 'words.html', 'print.html'])
      expect(on.main(name).replaceAll('\n', '')).toBe(off.main(name).replaceAll('\n', ''));
    expect(on.html('print.html')).toMatch(/<script[^>]*data-spec-names/);
    expect(off.html('print.html')).not.toMatch(/data-spec-(?:names|code)|spec-label-control/);
  });

  test('reach no other renderer', () => {
    const book = buildBook(bookFolder(CHAPTERS, '[output.markdown]'));
    expect(book.html('words.md')).toBe(CHAPTERS['words.md']);
    expect(book.html('cages.md')).not.toMatch(/specSite|spec-label-control|data-spec-names/);
  });

  test('are carried by no page that a file of the source replaces', () => {
    const book = buildBook(bookFolder({ 'a.md': '# A\n', 'b.md': '# Bee\n', 'a.html': 'Mine.' }));
    expect(book.html('b.html')).toContain('CODE_AT=["b.html"]');
  });
});
