// Findings in SARIF 2.1.0, the format of code scanning tools.
import { explain, withManualAt } from './explain.js';
import type { LintResult, Region } from './format.js';
import type { Lint } from '../lint.js';

/** GitHub's limit. */
const MAX_DESCRIPTION = 1024;

function sarifRegion({ line, column, endLine, endColumn }: Region): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function sarifResult(result: LintResult): object {
  const artifactLocation = { uri: result.file.split('/').map(encodeURIComponent).join('/') };
  return {
    ruleId: result.rule,
    level: result.severity,
    message: { text: result.message },
    locations: [{ physicalLocation: { artifactLocation, region: sarifRegion(result) } }],
    fixes: result.suggestions?.map(({ title, edits }) => {
      const replacements = edits.map((edit) => ({
        deletedRegion: sarifRegion(edit),
        insertedContent: { text: edit.text },
      }));
      return {
        description: { text: title },
        artifactChanges: [{ artifactLocation, replacements }],
      };
    }),
  };
}

/** GitHub requires both descriptions and the help's text. */
function sarifRule(original: Lint): object {
  // The file is read on another machine, so the path starts at the package.
  const lint = withManualAt(original, (page) => `mdbook-spec-tools/docs/${page}`);
  const { id, summary, details, level } = lint;
  const full = details ? `${summary}. ${details}` : `${summary}.`;
  return {
    id,
    shortDescription: { text: summary.slice(0, MAX_DESCRIPTION) },
    fullDescription: { text: full.slice(0, MAX_DESCRIPTION) },
    help: {
      text: `${full} Run \`spec-lint explain ${id}\` for an example.`,
      markdown: explain(lint, []),
    },
    defaultConfiguration:
      level === 'off' ? { enabled: false } : { level: level === 'warn' ? 'warning' : 'error' },
  };
}

export function formatSarif(
  results: readonly LintResult[],
  lints: readonly Lint[],
  version: string,
): string {
  const rules = lints.map(sarifRule);
  const run = {
    tool: { driver: { name: 'spec-lint', version, rules } },
    columnKind: 'utf16CodeUnits',
    results: results.map(sarifResult),
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, null, 2)}\n`;
}
