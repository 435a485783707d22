// `spec-lint [PATH...]`
import path from 'node:path';
import { isatty } from 'node:tty';
import { groupBy, plural } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { existingPath, locateBooks } from '../../book/locate.js';
import { relativePosix } from '../../book/paths.js';
import { formatGithub, FORMATS, formatText, show, type Shown } from '../../lint/output/format.js';
import type { Lint } from '../../lint/lint.js';
import { formatSarif } from '../../lint/output/sarif.js';
import { checkBook } from '../../workspace/check.js';
import { patchOf, writeFixed } from '../../workspace/patch.js';
import { onDisk } from '../../workspace/sources.js';
import { openWorkspace } from '../../workspace/workspace.js';
import { parseArguments } from '../arguments.js';
import { namer } from '../books.js';
import {
  type Installation,
  linterSettings,
  oneOf,
  print,
  printError,
  readStdin,
  withPluginFiles,
} from '../environment.js';
import { fromRepositoryRoot } from '../git-environment.js';
import { EXIT } from '../run.js';

const OPTIONS = {
  fix: { type: 'boolean' },
  diff: { type: 'boolean' },
  since: { type: 'string' },
  format: { type: 'string' },
  quiet: { type: 'boolean', short: 'q' },
  'max-warnings': { type: 'string' },
  'stdin-filename': { type: 'string' },
  'docs-root': { type: 'string' },
  plugin: { type: 'string', multiple: true },
} as const;

function useColour(descriptor: number): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : isatty(descriptor) && TERM !== 'dumb');
}

function render(
  format: (typeof FORMATS)[number],
  shown: readonly Shown[],
  colour: boolean,
  lints: readonly Lint[],
  version: string,
): string {
  const results = shown.map(({ result }) => result);
  if (format === 'json') return `${JSON.stringify({ findings: results }, null, 2)}\n`;
  if (format === 'sarif') return formatSarif(results, lints, version);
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
      ? (paths.length > 0 ? paths : ['.']).map((typed) => existingPath(typed, process.cwd()))
      : [path.resolve(stdinName)];

  const located = targets.flatMap((target) =>
    locateBooks(target).map((book) => ({ book, target })),
  );
  const settings = await withPluginFiles(
    linterSettings(installation, values['docs-root']),
    values.plugin,
  );
  const outcomes: { shown: Shown[]; fixed: number }[] = [];
  for (const [first, ...others] of groupBy(located, ({ book }) => book.root).values()) {
    if (!first) continue;
    const { root } = first.book;
    const workspace = openWorkspace(onDisk(first.book), settings);
    const stdinPath = relativePosix(root, first.target);
    if (stdin) workspace.update(stdinPath, stdin);
    const nameOf = namer(workspace);
    const { files, count, remaining } = await checkBook(workspace, {
      // With no path at all the whole book is meant, wherever in it the user stands.
      targets: paths.length === 0 && !stdin ? [] : [first, ...others].map(({ target }) => target),
      since: values.since,
      fix: action !== 'check',
      nameOf,
      notice: settings.notice,
    });
    workspace.close();
    if (action === 'diff') print(patchOf(files, nameOf));
    else if (action === 'fix' && stdin) print(files.get(stdinPath)?.after ?? stdin);
    else writeFixed(files, root);
    const isForGithub = format === 'github' || format === 'sarif';
    const shownAs = isForGithub ? namer(workspace, fromRepositoryRoot(root).cwd) : nameOf;
    outcomes.push({ shown: remaining.map((finding) => show(finding, shownAs)), fixed: count });
  }

  const all = outcomes.flatMap(({ shown }) => shown);
  const errors = all.filter(({ result }) => result.severity === 'error');
  const fixed = outcomes.reduce((sum, outcome) => sum + outcome.fixed, 0);
  const stdoutIsTaken = action === 'diff' || (action === 'fix' && stdin !== undefined);
  const shown = values.quiet ? errors : all;
  if (!(values.quiet && format === 'text' && shown.length === 0)) {
    (stdoutIsTaken ? printError : print)(
      render(format, shown, useColour(stdoutIsTaken ? 2 : 1), settings.lints, installation.version),
    );
  }
  if (fixed > 0)
    printError(`${action === 'diff' ? 'The patch fixes' : 'Fixed'} ${plural(fixed, 'finding')}.\n`);
  const tooMany = all.length - errors.length > Number(maxWarnings ?? Infinity);
  if (tooMany)
    printError(`There are more warnings than the ${maxWarnings} that --max-warnings allows.\n`);
  const fails = action === 'diff' ? fixed > 0 : errors.length > 0 || tooMany;
  return fails ? EXIT.findings : EXIT.clean;
}
