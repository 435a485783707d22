import { guessing } from '../src/base/diagnosis.js';
import { limitedGuess } from '../src/base/suggest.js';
import type { Example, Lint } from '../src/lint/lint.js';

const citing = (id: string): Example => ({
  'src/a.md': 'r[cat.sleep]\nA cat sleeps by day.\n',
  'rust/tests/cat.rs': `//@ reference: ${id}\n`,
});

export const ruleCitation: Lint = {
  id: 'rule-citation',
  summary: 'A test that cites a rule which the book does not have',
  details:
    'It reads [the tests](../writing.md#tests-that-cite-rules) in `test-folders` and under `SPEC_RUST_ROOT`, and reports the finding in the test file. With `--since`, it shows which tests still cite the old id of a renamed rule.',
  whenOff: 'The tests belong to a different release than the book.',
  level: 'warn',
  wrong: citing('cat.sleeps'),
  right: citing('cat.sleep'),
  scope: 'book',
  check({ spec, citations, report }) {
    const guess = limitedGuess();
    for (const [id, places] of citations()) {
      if (spec.rules.has(id)) continue;
      const diagnosis = guessing(
        `This test cites \`${id}\`, which is not a rule of the book.`,
        guess(id, () => spec.rules.keys()),
        () => undefined,
        'Cite the rule that took its place, or restore the id.',
      );
      for (const place of places) report(place, diagnosis);
    }
  },
};
