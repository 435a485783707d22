import { expect, test } from 'vitest';
import type { CompletionList } from 'vscode-languageserver';
import { folder } from '../support/tools.js';
import { documentOf, editorFor } from './support.js';

const CATS = 'r[cat]\n# Cats\n\nr[cat.intro]\nA cat is small.\n\n';

test('under `upstream`, completion offers only what the Rust mdbook-spec takes too', async () => {
  const session = await editorFor(
    folder({
      'book.toml': '[preprocessor.spec]\npreset = "upstream"\n',
      'src/SUMMARY.md': '- [Cats](a.md)\n',
      'src/a.md': CATS,
    }),
  );
  const offered = async (typed: string) => {
    const text = CATS + typed;
    await session.write('src/a.md', `${text}\n`);
    const position = documentOf(text).positionAt(text.length);
    const list = await session.ask<CompletionList>('completion', 'src/a.md', undefined, {
      position,
    });
    return list.items.map(({ label }) => label);
  };
  expect(await offered('[x](cat.i')).toEqual([]);
  expect(await offered(' [x]: cat.i')).toEqual([]);
  expect(await offered('[x]: cat.i')).toEqual(['cat.intro']);
  expect(await offered('[x][cat.i')).toEqual(['cat.intro']);
  expect(await offered('[x](keyword@ma')).toEqual([]);
  expect(await offered('[x](std::u8')).not.toContain('u8');
  expect(await offered('[x](std::me')).toContain('mem');
  expect(await offered('> [!')).not.toContain('TIP');
});
