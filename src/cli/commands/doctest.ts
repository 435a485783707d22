// `spec-lint doctest [PATH...]`
import fs from 'node:fs';
import path from 'node:path';
import { plural } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { existingPath } from '../../book/locate.js';
import { placeOfExample } from '../../doctest/findings.js';
import { type Verdict, verdictOf } from '../../doctest/outcome.js';
import { findTools } from '../../doctest/tools.js';
import { FORMATS, formatText, type Shown } from '../../lint/output/format.js';
import { testExamples } from '../../workspace/doctest.js';
import type { Fixed } from '../../workspace/fix.js';
import { writeFixed } from '../../workspace/patch.js';
import { parseArguments } from '../arguments.js';
import { namer } from '../books.js';
import { type Installation, linterSettings, oneOf, print, printError } from '../environment.js';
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

const OPTIONS = {
  ...FINDING_OPTIONS,
  'library-path': { type: 'string', short: 'L', multiple: true },
  timeout: { type: 'string' },
} as const;

const DEFAULT_TIMEOUT_SECONDS = 20;

/** An example as the JSON output gives it. */
interface ExampleResult {
  file: string;
  line: number;
  verdict: Verdict;
}

function timeoutOf(typed: string | undefined): number {
  const seconds = Number(typed ?? DEFAULT_TIMEOUT_SECONDS);
  if (seconds > 0) return seconds;
  throw new InputError(`--timeout takes a number of seconds above 0, not \`${typed ?? ''}\`.`);
}

/** As for `mdbook test`, one option may name several folders, joined by commas. */
function librariesOf(typed: readonly string[] = []): string[] {
  return typed
    .flatMap((list) => list.split(','))
    .map((folder) => {
      if (fs.existsSync(folder) && fs.statSync(folder).isDirectory()) return path.resolve(folder);
      throw new InputError(
        `-L takes a folder of compiled crates, and \`${folder}\` is not a folder. Build the crates first.`,
      );
    });
}

/** One line on a terminal, which is erased when the work is done. */
function showProgress(done: number, total: number): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  const line = done < total ? `Tested ${done} of ${plural(total, 'example')}` : '';
  printError(`\x1b[K${line}\r`);
}

/** Testing can take long enough for the author to save a file meanwhile. */
function refuseIfEdited(
  files: Fixed['files'],
  root: string,
  nameOf: (file: string) => string,
): void {
  for (const [file, { before }] of files) {
    if (fs.readFileSync(path.resolve(root, file), 'utf8') !== before)
      throw new InputError(
        `${nameOf(file)} changed while the examples were tested, so nothing was fixed. Run the command again.`,
      );
  }
}

function summary(examples: readonly ExampleResult[], releases: ReadonlySet<string>): string {
  const counts = (['passed', 'failed', 'ignored'] as const).map(
    (kind) => `${examples.filter(({ verdict }) => verdict === kind).length} ${kind}`,
  );
  return `${plural(examples.length, 'example')} with rustc ${[...releases].join(' and ')}: ${counts.join(', ')}.\n`;
}

export async function doctestCommand(installation: Installation, args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, OPTIONS);
  const format = oneOf('--format', values.format ?? 'text', FORMATS);
  const maxWarnings = maxWarningsOf(values['max-warnings']);
  const options = {
    timeoutSeconds: timeoutOf(values.timeout),
    libraries: librariesOf(values['library-path']),
  };
  const paths = positionals.map((typed) => existingPath(typed, process.cwd()));
  const settings = linterSettings(installation);
  const open = openerWith(values, settings, 'doctest');

  const examples: ExampleResult[] = [];
  const all: Shown[] = [];
  const releases = new Set<string>();
  let fixed = 0;
  for (const { book, targets } of booksOf(paths.length > 0 ? paths : [process.cwd()])) {
    const workspace = open(book);
    const nameOf = namer(workspace);
    const tested = await testExamples(workspace, {
      targets: paths.length > 0 ? targets : [],
      since: values.since,
      fix: values.fix === true,
      nameOf,
      notice: settings.notice,
      tools: findTools(settings.env, book.root, options),
      onProgress: showProgress,
    });
    workspace.close();
    refuseIfEdited(tested.files, book.root, nameOf);
    writeFixed(tested.files, book.root);
    for (const shown of showAll(tested.remaining, workspace, format)) all.push(shown);
    for (const example of tested.examples) {
      const { file, start } = placeOfExample(example);
      const { line } = file.position(start);
      examples.push({ file: nameOf(file.path), line, verdict: verdictOf(example.result) });
    }
    releases.add(tested.release);
    fixed += tested.count;
  }

  const shown = all.filter(({ result }) => !values.quiet || result.severity === 'error');
  const data = { examples, findings: shown.map(({ result }) => result) };
  if (format !== 'text') print(formatData(format, data, settings.lints, installation.version));
  else if (!values.quiet || shown.length > 0)
    print(formatText(shown, useColour(1), 'spec-lint doctest') + summary(examples, releases));
  if (fixed > 0) printError(`Fixed ${plural(fixed, 'finding')}.\n`);
  return statusOf(all, maxWarnings);
}
