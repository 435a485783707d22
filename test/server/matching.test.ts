import { expect, test } from 'vitest';
import type { CompletionList } from 'vscode-languageserver';
import { matcher } from '../../src/server/matching.js';
import { bookFolder } from '../support/mdbook.js';
import { editorFor } from './support.js';

test('a start counts before a piece and a piece before scattered letters, then fewer dots', () => {
  const search = matcher(['c.a.t', 'dog', 'pet.cat', 'cat.a.b', 'Cat.b', 'scat', 'cat.a'], String);
  const all = ['Cat.b', 'cat.a', 'cat.a.b', 'scat', 'pet.cat', 'c.a.t'];
  for (const limit of [0, 1, 3, 4, 9]) expect(search('cat', limit)).toEqual(all.slice(0, limit));
});

test('the best of many rules is offered first, though it is the last in the book', async () => {
  const ids = [...Array.from({ length: 200 }, (_, number) => `pet.cat${number}`), 'cat'];
  const session = await editorFor(
    bookFolder({ 'a.md': ids.map((id) => `r[${id}]\nText.\n`).join('\n') }),
  );
  await session.write('src/a.md', `${session.textOf('src/a.md')}\nSee [cat\n`);
  const list = await session.ask<CompletionList>('completion', 'src/a.md', 'See [cat|');
  expect(list).toMatchObject({ isIncomplete: true, items: { length: 50, 0: { label: 'cat' } } });
});

test('the standard library crowds out neither files nor rules, and an exact name is first', async () => {
  const text =
    'r[cats]\n# A\n\nr[cats.sleep.long]\nText.\n\nr[cats.sleep.longer]\nText.\n\nr[cat]\nText.\n';
  const session = await editorFor(bookFolder({ 'a.md': text, 'b.md': '# B\n' }));
  const offered = async (typed: string) => {
    await session.write('src/b.md', `# B\n\nSee ${typed}\n`);
    const list = await session.ask<CompletionList>('completion', 'src/b.md', `See ${typed}|`);
    return list.items.map(({ label }) => label);
  };
  expect((await offered('[x](')).slice(0, 2)).toEqual(['a.md', 'b.md']);
  expect(await offered('[')).toContain('cats.sleep.longer');
  expect((await offered('[cat'))[0]).toBe('cat');
});
