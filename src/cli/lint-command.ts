import path from 'node:path';
import { isatty } from 'node:tty';
import { LINTS } from '../../lint-rules/index.js';
import { groupBy, plural } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { locateBooks } from '../book/locate.js';
import { formatGithub, FORMATS, formatSarif, formatText, type Shown } from '../lint/format.js';
import { parseArguments } from './arguments.js';
import { type Installation, oneOf, print, printError, readStdin } from './environment.js';
import { lintWorkspace, type Outcome } from './lint-book.js';
import { EXIT } from './run.js';
import { existingPath, openWorkspace } from './workspace.js';

const OPTIONS = {
  fix: { type: 'boolean' },
  diff: { type: 'boolean' },
  since: { type: 'string' },
  format: { type: 'string' },
  quiet: { type: 'boolean', short: 'q' },
  'max-warnings': { type: 'string' },
  'stdin-filename': { type: 'string' },
  'docs-root': { type: 'string' },
} as const;

function useColour(descriptor: number): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : isatty(descriptor) && TERM !== 'dumb');
}

function render(
  format: (typeof FORMATS)[number],
  shown: readonly Shown[],
  colour: boolean,
  version: string,
): string {
  const results = shown.map(({ result }) => result);
  if (format === 'json') return `${JSON.stringify({ findings: results }, null, 2)}\n`;
  if (format === 'sarif') return formatSarif(results, LINTS, version);
  return format === 'github' ? formatGithub(results) : formatText(shown, colour);
}

export async function lintCommand(installation: Installation, args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, OPTIONS);
  const format = oneOf('--format', values.format ?? 'text', FORMATS);
  const { 'max-warnings': maxWarnings, 'stdin-filename': stdinName } = values;
  if (maxWarnings !== undefined && !/^\d+$/.test(maxWarnings))
    throw new InputError(`--max-warnings takes a whole number, not \`${maxWarnings}\`.`);
  const paths = positionals.filter((typed) => typed !== '-');
  if (stdinName === undefined ? paths.length < positionals.length : paths.length > 0) {
    throw new InputError(
      'To lint stdin, give --stdin-filename with the path that the text stands for, and no other path.',
    );
  }
  const action = values.diff ? 'diff' : values.fix ? 'fix' : 'check';
  const stdin = stdinName === undefined ? undefined : await readStdin();
  const targets =
    stdinName === undefined
      ? (paths.length > 0 ? paths : ['.']).map(existingPath)
      : [path.resolve(stdinName)];

  const located = targets.flatMap((target) =>
    locateBooks(target).map((book) => ({ book, target })),
  );
  const outcomes: Outcome[] = [];
  for (const [first, ...others] of groupBy(located, ({ book }) => book.root).values()) {
    if (!first) continue;
    const workspace = openWorkspace(installation, first.book, values['docs-root']);
    // With no path at all the whole book is meant, wherever in it the user stands.
    const wanted =
      paths.length === 0 && !stdin
        ? [workspace.root]
        : [first, ...others].map(({ target }) => target);
    outcomes.push(
      await lintWorkspace(workspace, { targets: wanted, since: values.since, action, stdin }),
    );
  }

  const all = outcomes.flatMap(({ shown }) => shown);
  const errors = all.filter(({ result }) => result.severity === 'error');
  const fixed = outcomes.reduce((sum, outcome) => sum + outcome.fixed, 0);
  const stdoutIsTaken = action === 'diff' || (action === 'fix' && stdin !== undefined);
  const shown = values.quiet ? errors : all;
  if (!(values.quiet && format === 'text' && shown.length === 0)) {
    (stdoutIsTaken ? printError : print)(
      render(format, shown, useColour(stdoutIsTaken ? 2 : 1), installation.version),
    );
  }
  if (fixed > 0)
    printError(`${action === 'diff' ? 'The patch fixes' : 'Fixed'} ${plural(fixed, 'finding')}.\n`);
  const tooMany = all.length - errors.length > Number(maxWarnings ?? Infinity);
  if (tooMany)
    printError(`There are more warnings than the ${maxWarnings} that --max-warnings allows.\n`);
  return errors.length > 0 || tooMany || (action === 'diff' && fixed > 0)
    ? EXIT.findings
    : EXIT.clean;
}
