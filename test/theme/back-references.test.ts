import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pageStyle } from '../../src/theme/page-style.js';
import { bookFolder, buildBook, hasMdbook } from '../support/mdbook.js';

const CHAPTERS = {
  'a.md': 'r[a]\n# A\n\nr[a.x]\nSee [a.x].\n\n```grammar,items\nLeaf -> `l` Leaf?\n```\n',
  'x/b.md':
    'r[b]\n# B\n\nr[b.quokka]\nSee [it][a.x], [twice][a.x].\n\n```grammar,items\n@root Wombat -> Leaf Leaf\n```\n',
  'c.md': '# C\n\nSee [this][a.x].\n',
};

function listsIn(html: string) {
  return Array.from(html.matchAll(/<details[^]*?<\/details>/g), ([list]) =>
    Array.from(list.matchAll(/(?:href|aria-label)="([^"]*)"/g), (found) => found[1]),
  );
}

describe.runIf(hasMdbook())('back references', () => {
  test('name each rule, page and production that refers here once, and stay out of search', () => {
    const book = buildBook(bookFolder(CHAPTERS));
    expect(listsIn(book.main('a.html'))).toEqual([
      ['Referenced by 2 places', 'x/b.html#r-b.quokka', 'b.quokka', 'c.html', 'Chapter'],
      ['Used by 1', 'x/b.html#grammar-Wombat', 'Wombat'],
    ]);
    expect(listsIn(book.main('x/b.html'))).toEqual([]);
    const index = book.html(
      fs.readdirSync(book.site).find((name) => name.startsWith('searchindex'))!,
    );
    const entry = /"body":"[^"]*See a\.x[^"]*"/.exec(index)![0];
    expect(entry).not.toMatch(/quokka|Wombat|Used|Referenced/);
  });

  test('can be turned off', () => {
    const book = buildBook(bookFolder(CHAPTERS, 'back-references = false'));
    expect(book.main('a.html')).toContain('id="r-a.x"');
    expect(book.main('a.html')).not.toMatch(/<details|spec-referrers/);
  });
});

test('a page gets the style for what it uses, on one line', () => {
  expect(pageStyle({ diagrams: false, backReferences: false })).toBe('');
  expect(pageStyle({ diagrams: false, backReferences: true })).not.toContain('railroad');
  expect(pageStyle({ diagrams: true, backReferences: true })).toMatch(
    /^<style data-spec-extra>[^<\n]+<\/style>$/,
  );
});
