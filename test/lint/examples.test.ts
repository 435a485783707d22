import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import { lintTester } from '../../src/library.js';
import { ids } from '../support/books.js';
import { copyOf, PROJECT, specLint } from '../support/tools.js';

test('each file in lint-rules is the lint of its name', () => {
  const names = fs
    .readdirSync(path.join(PROJECT, 'lint-rules'))
    .filter((name) => name !== 'index.ts' && name !== 'all.ts');
  expect(LINTS.map(({ id }) => `${id}.ts`).sort()).toEqual(names.sort());
});

describe.each(LINTS)('$id', (lint) => {
  // The lints of `doctest` need rustc, and test/doctest/lints.test.ts holds them to their examples.
  if (lint.scope !== 'doctest')
    test('holds to its examples', () => lintTester(lint).checkExamples());

  test('says when to turn it off', () => {
    expect(lint.whenOff ?? lint.correctness, 'Give it a `whenOff`').toBeTruthy();
  });

  if (lint.level === 'off')
    test('is silent by default', async () => {
      expect(await ids(lint.wrong)).not.toContain(lint.id);
    });
});

test('the example book is clean under every lint', () => {
  const root = copyOf(path.join(PROJECT, 'example'));
  // It shows all of our syntax, also what the Rust mdbook-spec lacks.
  const lints = LINTS.filter(({ id }) => !id.startsWith('upstream-'));
  fs.appendFileSync(
    path.join(root, 'book.toml'),
    `\n[preprocessor.spec.lint]\n${lints.map(({ id }) => `${id} = "error"\n`).join('')}`,
  );
  expect(specLint(['src/'], { cwd: root })).toEqual({
    status: 0,
    stdout: 'No findings.\n',
    stderr: '',
  });
});
