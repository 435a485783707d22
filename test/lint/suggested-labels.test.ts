import { expect, test } from 'vitest';
import { findings, grammarBlock } from '../support/books.js';

const CATS = `r[cats]\n# Cats\n\nr[cats.sleep]\n${grammarBlock('@root Cats -> Whisker\n\nWhisker -> `w`')}`;

test.each([
  ['[a](cats.slep)', '[a][cats.sleep]'],
  ['[a](Whiskr)', '[a][Whisker]'],
  ['[a](Whiskr)\n\n[whisker]: a.md', '[a][grammar-Whisker]'],
  ['[a](cats.slep "Naps")', '[a](cats.sleep "Naps")'],
  ['[a]: cats.slep', '[a]: cats.sleep'],
])('for the typo in %j, `link-broken` suggests %j', async (wrong, right) => {
  const [found] = await findings(`${CATS}\n${wrong}\n`, 'link-broken');
  const { column = 1, endColumn = 1, text = '' } = found?.suggestions?.[0]?.edits[0] ?? {};
  const [line = ''] = wrong.split('\n');
  expect(line.slice(0, column - 1) + text + line.slice(endColumn - 1)).toBe(right);
});
