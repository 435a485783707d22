import { LINTS } from '../lint-rules/index.js';
import { lintTester } from '../src/library.js';
import { defaultsOf, explain } from '../src/lint/output/explain.js';
import type { Lint } from '../src/lint/lint.js';
import { exportSchema } from '../src/export/schema.js';
import { exampleReport } from './example-report.js';

const NOTICE = '<!-- Written by `npm run docs`. Change the source, not this file. -->\n\n';

function lintIndex(): string {
  const rows = LINTS.map(
    (lint) => `| [\`${lint.id}\`](${lint.id}.md) | ${defaultsOf(lint)} | ${lint.summary} |`,
  );
  const legend =
    'In the examples, `⇥` is a tab, `␍` a CR, `⍽` a no-break space, `·` a space that ends a line, and `∎` the end of a file with no newline.';
  return [
    '# Lints',
    '',
    `[Linting](../linting.md) explains how to run, configure and suppress lints. The "Default" column gives each lint's level under the default preset. \`preset = "correctness"\` runs only the lints that are marked "correctness", and \`preset = "spec"\` adds those marked "spec". "fix" means that \`--fix\` can fix the finding. "The guide" is the authoring guide of the Rust Reference. ${legend}`,
    '',
    '| Id | Default | Finds |',
    '|---|---|---|',
    ...rows,
    '',
  ].join('\n');
}

/** The content of each generated file, by its path. It needs the commands to be built. */
export async function generatedDocs(): Promise<Map<string, string>> {
  const pageOf = async (lint: Lint): Promise<[string, string]> => [
    `docs/lints/${lint.id}.md`,
    NOTICE + explain(lint, await lintTester(lint).findings(lint.wrong)),
  ];
  return new Map([
    ['docs/lints/README.md', NOTICE + lintIndex()],
    ...(await Promise.all(LINTS.map(pageOf))),
    ['docs/export.schema.json', `${JSON.stringify(exportSchema(), null, 2)}\n`],
    ['docs/example-report.md', NOTICE + exampleReport()],
  ]);
}
