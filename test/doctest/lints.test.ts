import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { LINTS } from '../../lint-rules/index.js';
import type { Block } from '../../src/doctest/blocks.js';
import { remarksOn } from '../../src/doctest/checks.js';
import { applyEdits } from '../../src/markdown/edits.js';
import { folder, places, read } from '../support/tools.js';
import { book, doctest, fenced, hasRust } from './support.js';

const OURS = LINTS.filter(({ scope }) => scope === 'doctest');

describe('a `compile_fail` example', () => {
  /** Each error is a message that may start with a code, and points to the line of its index unless `at` says otherwise. */
  function remarks(info: string, errors: string[], code = 'a\nb\nc', at = [0, 2, 4]) {
    const opening = { start: 0, end: info.length };
    const block: Block = { ...opening, opening, info, code, shifts: [] };
    const errorCodes = [...(info.match(/E\d{4}/g) ?? [])];
    return remarksOn(block, {
      attributes: { compileFail: true, noRun: true, shouldPanic: false, errorCodes },
      ignored: false,
      outcome: {
        kind: 'rejected',
        errors: errors.map((message, index) => ({
          message,
          code: /^E\d{4}/.exec(message)?.[0],
          span: { start: at[index]!, end: at[index]! + 1 },
        })),
      },
    }).map(({ id, fix }) => id.replace('example-', '') + (fix ? ` ${applyEdits(info, fix)}` : ''));
  }
  const NO_MACRO = 'cannot find macro `m` in this scope';

  test.each([
    ['compile_fail', ['E0425', 'E0405'], ['wrong-reason']],
    ['compile_fail', [NO_MACRO], ['wrong-reason']],
    ['compile_fail,E0425', ['E0425'], []],
    ['compile_fail', ['expected `;`'], []],
    ['compile_fail', ['expected `;`', 'E0425'], []],
    ['compile_fail', ['expected `;`', 'E0658'], []],
    ['compile_fail', ['E0658'], ['error-code']],
    [
      'compile_fail',
      ['E0432: `T` is a type alias, not a module'],
      ['error-code compile_fail,E0432'],
    ],
    ['compile_fail', ['E0308', 'E0308'], ['error-code compile_fail,E0308']],
    ['compile_fail no_run,', ['E0308'], ['error-code compile_fail no_run,E0308,']],
    ['compile_fail (why)', ['E0308'], ['error-code compile_fail,E0308 (why)']],
    ['compile_fail,hidelines=!', ['E0308'], ['error-code compile_fail,E0308,hidelines=!']],
    ['compile_fail', ['E0308', 'E0425'], ['error-code', 'several-errors']],
    ['compile_fail,E0308', ['E0308', 'E0499'], ['several-errors']],
    ['compile_fail,E0308,E0499', ['E0308', 'E0499'], []],
    ['compile_fail,E0308', ['E0554', 'E0308'], []],
    ['compile_fail,E0499', ['E0308'], ['failed']],
  ])('marked %s, with the errors %j, gets %j', (info, errors, expected) => {
    expect(remarks(info, errors)).toEqual(expected);
  });

  test('has no unrelated errors within one line', () => {
    expect(remarks('compile_fail,E0308', ['E0308', 'E0499'], 'a b', [0, 2])).toEqual([]);
  });

  test.each(['m!();\nmacro_rules! m { () => {} }', 'm!(); // ERROR: not in scope'])(
    'may be about the scope of a macro: %j',
    (code) => expect(remarks('compile_fail', [NO_MACRO], code)).toEqual([]),
  );
});

test('the plain linter does not call a comment for these lints unused', () => {
  const comments = [...OURS.map(({ id }) => id), 'tab'].map(
    (id) => `<!-- spec-lint-disable-next-line ${id} -->\n${fenced('rust', '')}`,
  );
  const found = places([], book(`# A\n\n${comments.join('')}`));
  expect(found.filter((each) => each.startsWith('suppression'))).toEqual([
    `suppression-unused src/a.md:${3 + 5 * OURS.length}`,
  ]);
});

describe.runIf(hasRust())('with rustc', () => {
  test('each lint holds to its examples, and --fix turns a wrong one into the right one', () => {
    const files = OURS.flatMap(({ id, wrong, right }) => [
      [`${id}.md`, wrong],
      [`right/${id}.md`, right],
    ]);
    const root = book(Object.fromEntries(files));
    const ids = OURS.map(({ id }) => id).sort();
    const { findings, status } = doctest(root);
    expect(findings.map(({ file, rule }) => [file, rule])).toEqual(
      ids.map((id) => [`src/${id}.md`, id]),
    );
    expect(status).toBe(1);
    expect(doctest(root, ['--fix']).stderr).toBe('Fixed 1 finding.\n');
    for (const { id, wrong, right, fixable } of OURS)
      expect(read(root, `src/${id}.md`)).toBe(fixable ? right : wrong);
  });

  test('levels and comments apply as for any lint', () => {
    const [failed, noCode] = ['example-failed', 'example-error-code'].map(
      (id) => OURS.find((lint) => lint.id === id)!.wrong as string,
    );
    const comment = (id: string) => `\n<!-- spec-lint-disable-next-line ${id} -->\n`;
    const text = [comment('example-failed'), failed, comment('example-failed, tab'), noCode];
    const toml = '[preprocessor.spec.lint]\nexample-error-code = "error"\n';
    const { findings, verdicts } = doctest(book(text.join(''), { toml }));
    expect(verdicts).toEqual(['failed', 'passed']);
    expect(findings.map(({ rule, line, severity }) => [rule, line, severity])).toEqual([
      ['suppression-unused', 7, 'warning'],
      ['example-error-code', 8, 'error'],
    ]);
  });

  test('an ignored example is not reported if it fails or proves nothing, and not run if it could do harm', () => {
    const marker = path.join(folder(), 'marker');
    const text = [
      `std::fs::write(r"${marker}", "").unwrap();`,
      'undefined();',
      'panic!();',
      '#[test]\nfn t() { undefined(); }',
      'let fine = 1; // Error in an older edition',
      '// Nothing.',
    ].map((code) => fenced('rust,ignore', code));
    const { verdicts, found } = doctest(book(text.join('')));
    expect([verdicts, found]).toEqual([text.map(() => 'ignored'), []]);
    expect(fs.existsSync(marker)).toBe(false);
  });
});
