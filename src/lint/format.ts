import { plural } from '../base/collections.js';
import { codeFrame, printable } from '../book/code-frame.js';
import type { Place } from '../book/source.js';
import type { Finding, Lint } from './lint.js';

export const FORMATS = ['text', 'json', 'github', 'sarif'] as const;

/** A finding as the JSON output and the library give it. Lines and columns count from 1. */
export interface LintResult {
  rule: string;
  severity: 'error' | 'warning';
  message: string;
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  fixable: boolean;
}

/** A finding, with the name that its file has for the user. */
export interface Shown {
  finding: Finding;
  result: LintResult;
}

export function show(finding: Finding, nameOf: (path: string) => string): Shown {
  const { id, severity, message, place, fix } = finding;
  const { line, column } = place.file.position(place.start);
  const end = place.file.position(place.end);
  const file = nameOf(place.file.path);
  return {
    finding,
    result: {
      rule: id,
      severity,
      message,
      file,
      line,
      column,
      endLine: end.line,
      endColumn: end.column,
      fixable: fix !== undefined,
    },
  };
}

export function countFindings(findings: readonly Pick<Finding, 'severity'>[]): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return `${plural(errors, 'error')} and ${plural(findings.length - errors, 'warning')}`;
}

export function oneLine(
  { file, line, column, severity, rule, message }: LintResult,
  paint: (text: string) => string = String,
): string {
  return `${printable(file)}:${line}:${column}: ${paint(`${severity}[${rule}]`)}: ${printable(message)}`;
}

export function formatText(shown: readonly Shown[], colour: boolean): string {
  const blocks = shown.map(({ finding, result }) => {
    const paint = (text: string): string =>
      colour ? `\x1b[1;${result.severity === 'error' ? 31 : 33}m${text}\x1b[0m` : text;
    const related = (place: Place): string =>
      `  the other place, in ${printable(place.file.path)}:\n${codeFrame(place)}`;
    return `${oneLine(result, paint)}\n${codeFrame(finding.place, paint)}${finding.related ? related(finding.related) : ''}\n`;
  });
  const fixable = shown.filter(({ result }) => result.fixable).length;
  const count =
    shown.length === 0 ? 'No findings' : countFindings(shown.map(({ result }) => result));
  return `${blocks.join('')}${count}${fixable > 0 ? `; \`spec-lint --fix\` can fix ${fixable}` : ''}.\n`;
}

/** Workflow commands, which GitHub shows beside the lines of a pull request. */
export function formatGithub(results: readonly LintResult[]): string {
  const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  return results
    .map(({ severity, file, line, column, endLine, endColumn, rule, message }) => {
      // GitHub refuses columns on an annotation of several lines.
      const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : '';
      return `::${severity} file=${property(file)},line=${line},endLine=${endLine}${columns},title=${property(rule)}::${data(message)}\n`;
    })
    .join('');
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
    results: results.map(({ rule, severity, message, file, line, column, endLine, endColumn }) => ({
      ruleId: rule,
      level: severity,
      message: { text: message },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: file.split('/').map(encodeURIComponent).join('/') },
            region: { startLine: line, startColumn: column, endLine, endColumn },
          },
        },
      ],
    })),
  };
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] }, null, 2)}\n`;
}
