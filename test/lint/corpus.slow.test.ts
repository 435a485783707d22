import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import {
  copyOf,
  git,
  hasCorpus,
  lintJson,
  places,
  read,
  SHARED,
  specLint,
  writeFiles,
} from '../support/tools.js';

describe.runIf(hasCorpus())('the corpus', () => {
  test('has the faults that are known', () => {
    const found = places(['src/'], path.join(SHARED, 'corpus/reference'));
    for (const fault of [
      /^redirect-broken book\.toml:/,
      /^summary-unlisted src\/types\/textual\.md:1$/,
      /^rule-\S+ src\/items\/associated-items\.md:130$/,
      /^rule-\S+ src\/whitespace\.md:4$/,
      /^link-relative-md src\/introduction\.md:/,
      /^word-doubled src\/types\/closure\.md:701$/,
    ]) {
      expect(found).toContainEqual(expect.stringMatching(fault));
    }
  });

  test("has no error under `upstream`, since upstream's CI accepts it", () => {
    const found = lintJson(['--preset', 'upstream'], {
      cwd: path.join(SHARED, 'corpus/reference'),
    });
    expect(found.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(found.map(({ rule }) => rule)).toContain('line-wrap');
  });

  test('has these misspellings and wrong articles, and no others', () => {
    const found = lintJson(['src/'], { cwd: path.join(SHARED, 'corpus/reference') });
    const quoted = (id: string) =>
      found.filter(({ rule }) => rule === id).map(({ message }) => /"(.*?)"/.exec(message)![1]);
    expect(quoted('spelling').sort()).toEqual(['canadidate', 'conficting']);
    expect(quoted('word-article').sort()).toEqual([
      'a an',
      'complex',
      'ident',
      'loop',
      'meta',
      'misaligned',
    ]);
  });

  test.runIf(hasCorpus('corpus/cases'))('unwraps as the maintainers did', () => {
    const source = path.join(SHARED, 'corpus/cases/pr2113-unwrap');
    const [ours, theirs] = [copyOf(path.join(source, 'base')), copyOf(path.join(source, 'base'))];
    git(theirs, 'apply', path.join(source, 'change.patch'));
    const files = read(source, 'change.patch').match(/(?<=^\+\+\+ b\/).*/gm)!;
    const others = LINTS.filter(({ id }) => id !== 'line-wrap').map(({ id }) => `${id} = "off"\n`);
    writeFiles(ours, { 'book.toml': `[preprocessor.spec.lint]\n${others.join('')}` });
    expect(specLint(['--fix', ...files], { cwd: ours }).status).toBe(0);
    expect(files).toHaveLength(6);
    for (const file of files) expect(read(ours, file)).toBe(read(theirs, file));
  });
});
