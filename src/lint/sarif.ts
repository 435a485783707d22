// Findings in SARIF 2.1.0, the format of code scanning tools.
import type { LintResult, Region } from './format.js';
import type { Lint } from './lint.js';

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

export function formatSarif(
  results: readonly LintResult[],
  lints: readonly Lint[],
  version: string,
): string {
  const rules = lints.map(({ id, summary, details, level }) => ({
    id,
    shortDescription: { text: summary },
    ...(details && { fullDescription: { text: details } }),
    defaultConfiguration:
      level === 'off' ? { enabled: false } : { level: level === 'warn' ? 'warning' : 'error' },
  }));
  const run = {
    tool: { driver: { name: 'spec-lint', version, rules } },
    columnKind: 'utf16CodeUnits',
    results: results.map(sarifResult),
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, null, 2)}\n`;
}
