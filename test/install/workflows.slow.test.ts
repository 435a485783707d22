import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { SCHEMA_CHECKER_FOLDER } from '../../scripts/tools.js';
import { available, folder, PROJECT, read, run } from '../support/tools.js';

function check(schema: string, text: string) {
  const file = path.join(folder({ 'checked.yml': text }), 'checked.yml');
  return run('python3', ['-m', 'check_jsonschema', '--builtin-schema', `vendor.${schema}`, file], {
    env: { PYTHONPATH: SCHEMA_CHECKER_FOLDER },
  }).stdout;
}

describe.runIf(
  available('check-jsonschema', fs.existsSync(SCHEMA_CHECKER_FOLDER), 'run `npm run tools`'),
)("GitHub's schema", () => {
  const workflow = read(PROJECT, '.github/workflows/ci.yml');

  test.each([
    ['our workflow', 'github-workflows', workflow],
    ['the action', 'github-actions', read(PROJECT, 'action.yml')],
    [
      "the manual's workflow",
      'github-workflows',
      /```yaml\n([^]*?)```/.exec(read(PROJECT, 'docs/reports.md'))![1]!,
    ],
  ])('accepts %s', (_, schema, text) => expect(check(schema, text)).toMatch(/^ok/));

  test('refuses a workflow with a slip', () =>
    expect(check('github-workflows', workflow.replace('runs-on', 'run-on'))).toContain('errors'));
});
