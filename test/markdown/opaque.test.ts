import { expect, test } from 'vitest';
import { transformPage } from '../../preprocessors/index.js';
import { NO_CACHE } from '../../src/base/cache.js';
import { grammarBlock, specOf } from '../support/books.js';
import { NAMES_CHAPTER } from '../support/chapters.js';
import { bookFiles } from '../support/mdbook.js';

async function transformed(text: string, toml = '') {
  const spec = await specOf(bookFiles({ 'a.md': text, ...NAMES_CHAPTER }, toml));
  const context = { spec, cache: NO_CACHE, tests: new Map(), relativeStdLinks: true };
  return transformPage(spec.pages[0]!, { ...context, backReferences: undefined });
}

test.each(['---\nsee: [a.b]\nr[not.a.rule]\n---', '+++\nsee = [a.b]\n+++'])(
  'front matter stays first, and as it is: %j',
  async (matter) => {
    const result = await transformed(`${matter}\n\n${grammarBlock('@root Cat -> `a`')}`);
    expect(result!.slice(0, matter.length + '\n\n<style'.length)).toBe(`${matter}\n\n<style`);
  },
);

test.each([
  ['\\\\[ [a.b] \\\\]', '[output.html]\nmathjax-support = true'],
  ['$[a.b]$', '[preprocessor.katex]'],
  ['$$\n[a.b]\n\nr[not.a.rule]\n> [!NOTE]\n$$', '[preprocessor.katex]'],
  ['> $$\n> [a.b]\n>\n> $$', '[preprocessor.katex]'],
])('math stays as it is: %j', async (math, toml) => {
  expect(await transformed(`${math} [a.b]\n`, toml)).toBe(`${math} [a.b](names.md#r-a.b)\n`);
});
