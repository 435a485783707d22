import { expect, test } from 'vitest';
import type { CompletionList } from 'vscode-languageserver';
import { folder } from '../support/tools.js';
import { documentOf, editorFor } from './support.js';

const CATS = 'r[cat]\n# Cats\n\nr[cat.intro]\nA cat is small.\n\n';

async function completionUnder(options: string) {
  const session = await editorFor(
    folder({
      'book.toml': `[preprocessor.spec]\n${options}\n`,
      'src/SUMMARY.md': '- [Cats](a.md)\n',
      'src/a.md': CATS,
    }),
  );
  return async (typed: string) => {
    const text = CATS + typed;
    await session.write('src/a.md', `${text}\n`);
    const position = documentOf(text).positionAt(text.length);
    const list = await session.ask<CompletionList>('completion', 'src/a.md', undefined, {
      position,
    });
    return list.items.map(({ label }) => label);
  };
}

test.each(['', 'preset = "upstream"', 'preset = "correctness"\nlint.upstream-syntax = "warn"'])(
  'with %j, completion offers only what the Rust mdbook-spec takes too',
  async (options) => {
    const offered = await completionUnder(options);
    expect(await offered('[x](cat.i')).toEqual([]);
    expect(await offered(' [x]: cat.i')).toEqual([]);
    expect(await offered('[x]: cat.i')).toEqual(['cat.intro']);
    expect(await offered('[x][cat.i')).toEqual(['cat.intro']);
    expect(await offered('[x](keyword@ma')).toEqual([]);
    expect(await offered('[x](std::u8')).not.toContain('u8');
    expect(await offered('[x](std::me')).toContain('mem');
    expect(await offered('> [!')).not.toContain('TIP');
  },
);

test.each([
  'preset = "correctness"',
  'published-url = "https://example.com/cats/"',
  'lint.upstream-syntax = "off"',
])('with %j, it offers all that we build', async (options) => {
  const offered = await completionUnder(options);
  expect(await offered('[x](cat.i')).toEqual(['cat.intro']);
  expect(await offered('> [!')).toContain('TIP');
});
