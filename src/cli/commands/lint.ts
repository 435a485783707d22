// `spec-lint [PATH...]`
import path from 'node:path';
import { plural } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { existingPath } from '../../book/locate.js';
import { relativePosix } from '../../book/paths.js';
import { FORMATS, formatText, type Shown } from '../../lint/output/format.js';
import { checkBook } from '../../workspace/check.js';
import { patchOf, writeFixed } from '../../workspace/patch.js';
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
import {
  booksOf,
  FINDING_OPTIONS,
  formatData,
  maxWarningsOf,
  showAll,
  statusOf,
  useColour,
} from '../findings.js';
import { openerWith } from '../overrides.js';
import { EXIT } from '../run.js';

const OPTIONS = {
  ...FINDING_OPTIONS,
  diff: { type: 'boolean' },
  'stdin-filename': { type: 'string' },
  'docs-root': { type: 'string' },
  plugin: { type: 'string', multiple: true },
} as const;

const NO_DOCS_ROOT =
  "Upstream's CI also checks the links to and from the other Rust books. To check them, pass --docs-root.";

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
  const open = openerWith(values, settings, 'lint');
  const all: Shown[] = [];
  let fixed = 0;
  for (const { book, targets: inBook } of books) {
    const { root } = book;
    const workspace = open(book);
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
    for (const shown of showAll(remaining, workspace, format)) all.push(shown);
    fixed += count;
  }

  const stdoutIsTaken = action === 'diff' || (action === 'fix' && stdin !== undefined);
  const output = stdoutIsTaken ? printError : print;
  const shown = all.filter(({ result }) => !values.quiet || result.severity === 'error');
  const findings = shown.map(({ result }) => result);
  if (format !== 'text')
    output(formatData(format, { findings }, settings.lints, installation.version));
  else if (!values.quiet || shown.length > 0)
    output(formatText(shown, useColour(stdoutIsTaken ? 2 : 1)));
  if (fixed > 0)
    printError(`${action === 'diff' ? 'The patch fixes' : 'Fixed'} ${plural(fixed, 'finding')}.\n`);
  const status = statusOf(all, maxWarnings);
  if (action === 'diff') return fixed > 0 ? EXIT.findings : EXIT.clean;
  return status;
}
