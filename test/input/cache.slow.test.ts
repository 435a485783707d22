import { expect, test } from 'vitest';
import { buildBook, hasMdbook } from '../support/mdbook.js';
import { folder, read, writeFiles } from '../support/tools.js';
import { faultyExample } from './support.js';

test.runIf(hasMdbook())('a build is the same with the cache, after each kind of edit', () => {
  const root = faultyExample();
  const env = { SPEC_CACHE_DIR: folder() };
  const pages = (own: Record<string, string>) => {
    const { html, stderr } = buildBook(root, { env: own });
    return [html('print.html'), stderr];
  };
  const edits = [
    ['src/lexical.md', 'the the', 'the'],
    ['src/language/steps.md', '`until`', '`till`'],
    ['src/language/recipes.md', 'Ingredient ->', 'Food ->'],
    ['src/language/recipes.md', 'r[recipe.title]', 'r[recipe.name]'],
    ['listings/tea.ladle', 'e', 'E'],
    ['book.toml', '[preprocessor.spec]', '[preprocessor.spec]\nback-references = false'],
  ] as const;
  pages(env);
  for (const [name, before, after] of edits) {
    expect(read(root, name)).toContain(before);
    writeFiles(root, { [name]: read(root, name).replace(before, after) });
    expect(pages(env)).toEqual(pages({ SPEC_CACHE: '0' }));
  }
  expect(pages({ ...env, SPEC_RELATIVE: '0' })).toEqual(
    pages({ SPEC_CACHE: '0', SPEC_RELATIVE: '0' }),
  );
});
