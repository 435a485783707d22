// Findings as data for programs, as text for a terminal, and as GitHub's annotations.
import { plural } from '../../base/collections.js';
import type { Span } from '../../base/span.js';
import { codeFrame, printable } from '../../book/code-frame.js';
import type { Place, SourceFile } from '../../book/source.js';
import type { Finding } from '../lint.js';

export const FORMATS = ['text', 'json', 'github', 'sarif'] as const;

/** Lines and columns count from 1, in UTF-16 code units. The end is exclusive. */
export interface Region {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** A finding as the JSON output and the library give it. */
export interface LintResult extends Region {
  rule: string;
  severity: 'error' | 'warning';
  message: string;
  file: string;
  fixable: boolean;
  /** Why its fix is not made. The message ends with this too. */
  withheld?: string;
  /** Edits of that file which may be what the author meant. Absent when there are none. */
  suggestions?: { title: string; edits: (Region & { text: string })[] }[];
}

/** A finding, with the name that its file has for the user. */
export interface Shown {
  finding: Finding;
  result: LintResult;
}

function regionOf(file: SourceFile, { start, end }: Span): Region {
  const { line, column } = file.position(end);
  return { ...file.position(start), endLine: line, endColumn: column };
}

export function show(finding: Finding, nameOf: (path: string) => string): Shown {
  const { id, severity, message, place, fix } = finding;
  const suggestions = finding.suggestions?.map(({ title, edits }) => ({
    title,
    edits: edits.map((edit) => ({ ...regionOf(place.file, edit), text: edit.text })),
  }));
  return {
    finding,
    result: {
      rule: id,
      severity,
      message,
      file: nameOf(place.file.path),
      ...regionOf(place.file, place),
      fixable: fix !== undefined,
      ...(finding.withheld && { withheld: finding.withheld }),
      ...(suggestions?.length ? { suggestions } : {}),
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

export function formatText(
  shown: readonly Shown[],
  colour: boolean,
  command = 'spec-lint',
): string {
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
  return `${blocks.join('')}${count}${fixable > 0 ? `; \`${command} --fix\` can fix ${fixable}` : ''}.\n`;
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
