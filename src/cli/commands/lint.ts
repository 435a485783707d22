// `spec-lint [PATH...]`
import path from 'node:path';
import { plural } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { existingPath } from '../../book/locate.js';
import { relativePosix } from '../../book/paths.js';
import type { Lint } from '../../lint/lint.js';
import { formatGithub, FORMATS, formatText, show, type Shown } from '../../lint/output/format.js';
import { formatSarif } from '../../lint/output/sarif.js';
import { checkBook } from '../../workspace/check.js';
import { patchOf, writeFixed } from '../../workspace/patch.js';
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
import { booksOf, maxWarningsOf, statusOf, useColour } from '../findings.js';
import { fromRepositoryRoot } from '../git-environment.js';
import { OVERRIDE_OPTIONS, overridesOf, sourceWith } from '../overrides.js';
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
  ...OVERRIDE_OPTIONS,
  plugin: { type: 'string', multiple: true },
} as const;

const NO_DOCS_ROOT =
  "Upstream's CI also checks the links to and from the other Rust books. To check them, pass --docs-root.";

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
  const maxWarnings = maxWarningsOf(values['max-warnings']);
  const stdinName = values['stdin-filename'];
  const paths = positionals.filter((typed) => typed !== '-');
  if (stdinName === undefined ? paths.length < positionals.length : paths.length > 0) {
    throw new InputError(
      'To lint stdin, give --stdin-filename with the path of the file that the text replaces, and no other path.',
    );
  }
  const action = values.diff ? 'diff' : values.fix ? 'fix' : 'check';
  const stdin = stdinName === undefined ? undefined : await readStdin();
  const targets =
    stdinName === undefined
      ? (paths.length > 0 ? paths : ['.']).map((typed) => existingPath(typed, process.cwd()))
      : [path.resolve(stdinName)];

  const books = booksOf(targets);
  const settings = await withPluginFiles(
    linterSettings(installation, values['docs-root']),
    values.plugin,
  );
  const overrides = overridesOf(values, settings, 'lint');
  const outcomes: { shown: Shown[]; fixed: number }[] = [];
  for (const { book, targets: inBook } of books) {
    const { root } = book;
    const workspace = openWorkspace(sourceWith(book, overrides), settings);
    const stdinPath = relativePosix(root, inBook[0] ?? root);
    if (stdin) workspace.update(stdinPath, stdin);
    const nameOf = namer(workspace);
    const { files, count, remaining } = await checkBook(workspace, {
      // With no path at all the whole book is meant, wherever in it the user stands.
      targets: paths.length === 0 && !stdin ? [] : inBook,
      since: values.since,
      fix: action !== 'check',
      nameOf,
      notice: settings.notice,
    });
    const isUpstream = workspace.snapshot().config.options.preset === 'upstream';
    if (isUpstream && !settings.docsRoot && !values.quiet) settings.notice(NO_DOCS_ROOT);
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
  const status = statusOf(all, maxWarnings);
  if (action === 'diff') return fixed > 0 ? EXIT.findings : EXIT.clean;
  return status;
}
