// What the commands that report findings share: their options, books, output and exit status.
import { isatty } from 'node:tty';
import { groupBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { type BookLocation, locateBooks } from '../book/locate.js';
import type { Finding, Lint } from '../lint/lint.js';
import {
  formatGithub,
  type FORMATS,
  type LintResult,
  show,
  type Shown,
} from '../lint/output/format.js';
import { formatSarif } from '../lint/output/sarif.js';
import type { Workspace } from '../workspace/workspace.js';
import { namer } from './books.js';
import { jsonText, printError } from './environment.js';
import { fromRepositoryRoot } from './git-environment.js';
import { EXIT } from './run.js';

export const FINDING_OPTIONS = {
  fix: { type: 'boolean' },
  since: { type: 'string' },
  format: { type: 'string' },
  quiet: { type: 'boolean', short: 'q' },
  'max-warnings': { type: 'string' },
  preset: { type: 'string' },
  only: { type: 'string', multiple: true },
} as const;

type Format = (typeof FORMATS)[number];

/** The books that some absolute paths mean, each with those of the paths that led to it. */
export function booksOf(targets: readonly string[]): { book: BookLocation; targets: string[] }[] {
  const located = targets.flatMap((target) =>
    locateBooks(target).map((book) => ({ book, target })),
  );
  return [...groupBy(located, ({ book }) => book.root).values()].flatMap((group) =>
    group[0] ? { book: group[0].book, targets: group.map(({ target }) => target) } : [],
  );
}

export function showAll(
  findings: readonly Finding[],
  workspace: Workspace,
  format: Format,
): Shown[] {
  const isForGithub = format === 'github' || format === 'sarif';
  const cwd = isForGithub ? fromRepositoryRoot(workspace.source.root).cwd : process.cwd();
  const nameOf = namer(workspace, cwd);
  return findings.map((finding) => show(finding, nameOf));
}

/** JSON has all of `data`, and the other formats only its findings. */
export function formatData(
  format: Exclude<Format, 'text'>,
  data: { findings: readonly LintResult[] },
  lints: readonly Lint[],
  version: string,
): string {
  if (format === 'json') return jsonText(data);
  return format === 'sarif'
    ? formatSarif(data.findings, lints, version)
    : formatGithub(data.findings);
}

export function useColour(descriptor: number): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : isatty(descriptor) && TERM !== 'dumb');
}

export function maxWarningsOf(typed: string | undefined): number {
  if (typed === undefined || /^\d+$/.test(typed)) return Number(typed ?? Infinity);
  throw new InputError(`--max-warnings takes a whole number, not \`${typed}\`.`);
}

/** Also says so if there are too many warnings. */
export function statusOf(shown: readonly Shown[], maxWarnings: number): number {
  const warnings = shown.filter(({ result }) => result.severity === 'warning').length;
  const tooMany = warnings > maxWarnings;
  if (tooMany)
    printError(`There are more warnings than the ${maxWarnings} that --max-warnings allows.\n`);
  return tooMany || warnings < shown.length ? EXIT.findings : EXIT.clean;
}
