import { expect, test } from 'vitest';
import { planRename, type RenameRequest } from '../../src/workspace/rename/rename.js';
import { grammarBlock, SETTINGS, workspaceOf } from '../support/books.js';
import { folder, read, specLint } from '../support/tools.js';
import { heading, production, rule } from './support.js';

const TOML = '[preprocessor.spec]\npreset = "upstream"\n';
const GRAMMAR = grammarBlock('@root Cat -> `meow`');
const CHAPTER = `r[cat]\n# Cats\n\nr[cat.naps]\n## Naps\n\nr[cat.naps.syntax]\n${GRAMMAR}\n> ## Boxes\n\n## Food\n`;
const BOOK = { 'book.toml': TOML, 'src/SUMMARY.md': '- [Cats](a.md)\n', 'src/a.md': CHAPTER };
const docsRoot = folder({
  'std/cat.html': ['naps', 'boxes', 'r-cat.naps.syntax', 'grammar-Cat']
    .map((id) => `<a href="../reference/a.html#${id}">Cats</a>\n`)
    .join(''),
});

const plan = (files: Record<string, string>, request: RenameRequest, settings = {}) =>
  planRename(
    workspaceOf(files, { docsRoot, ...settings }).snapshot(),
    request,
    SETTINGS.dataDirectory,
  );

test.each([
  [heading('naps', 'Sleep'), '\n\n<a id="naps"></a>\n\nr[cat.naps]\n## Sleep\n'],
  [heading('boxes', 'Bags'), '> ## Bags<a id="boxes"></a>\n'],
  [
    rule('cat.naps', 'cat.sleep'),
    '## Naps\n\n<a id="r-cat.naps.syntax"></a>\n\nr[cat.sleep.syntax]\n',
  ],
  [production('Cat', 'Feline'), '## Naps\n\n<a id="grammar-Cat"></a>\n\nr[cat.naps.syntax]\n'],
])('%j keeps the anchor that std links to', async (request, kept) => {
  const { files, notices, warnings, redirects } = await plan(BOOK, request);
  expect(files.get('src/a.md')).toEqual({ before: CHAPTER, after: expect.stringContaining(kept) });
  expect(notices).toEqual([expect.stringContaining('std/cat.html')]);
  expect(redirects.size).toBeGreaterThan(0);
  expect(warnings).toEqual([]);
});

test('an anchor that nobody links to gets only its redirect', async () => {
  const { files } = await plan(BOOK, heading('food', 'Meals'));
  expect(files.get('src/a.md')?.after).toBe(CHAPTER.replace('Food', 'Meals'));
});

test('without the docs, the preset says that such an anchor may be lost', async () => {
  const { notices } = await plan(BOOK, heading('naps', 'Sleep'), { docsRoot: undefined });
  expect(notices).toEqual([expect.stringContaining('--docs-root')]);
});

test('the command takes --docs-root, and leaves a book that passes', () => {
  const cwd = folder(BOOK);
  const options = { cwd, env: { SPEC_STD: 'index' } };
  expect(specLint(['rename', 'Cat', 'Feline', '--docs-root', docsRoot], options).status).toBe(0);
  expect(read(cwd, 'src/a.md')).toContain('<a id="grammar-Cat"></a>');
  expect(specLint(['--docs-root', docsRoot], options).status).toBe(0);
});
