import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import {
  bookFolder,
  buildBook,
  hasMdbook,
  hasOldMdbook,
  MDBOOK,
  OLD_MDBOOK,
} from '../support/mdbook.js';
import { draw } from './support.js';

const diagram = (terminal: string, hideFromSearch: boolean) =>
  `<div>${draw(`P -> \`${terminal}\` \`&lt;\` Next`, { hideFromSearch, nonterminalHref: () => '../b.md#next' })}</div>`;

for (const [version, mdbook, present] of [
  ['0.5', MDBOOK, hasMdbook()],
  ['0.4', OLD_MDBOOK, hasOldMdbook()],
] as const) {
  test.runIf(present)(
    `mdBook ${version} keeps hidden labels as text and does not index them`,
    () => {
      const chapter = `# A\n\n${diagram('zebra', true)}\n\nBetween\n\n${diagram('okapi', false)}\n`;
      const book = buildBook(bookFolder({ 'x/a.md': chapter, 'b.md': '# B\n\n## Next\n' }), {
        mdbook,
      });
      const name = fs.readdirSync(book.site).find((file) => /^searchindex.*\.js$/.test(file))!;
      const index = fs.readFileSync(path.join(book.site, name), 'utf8');
      expect(book.warnings).toEqual([]);
      expect(['zebra', 'Between', 'okapi'].filter((word) => index.includes(word))).toEqual([
        'Between',
        'okapi',
      ]);
      expect(book.main('x/a.html')).toMatch(
        /href="..\/b.html#next"[^]*>zebra<\/text>.*>&amp;lt;<\/text>[^]*Between/,
      );
    },
  );
}
