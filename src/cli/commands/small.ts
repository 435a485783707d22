// `spec-lint explain`, `export` and `std`
import { InputError } from '../../base/errors.js';
import { printable } from '../../book/code-frame.js';
import { findUp } from '../../book/disk.js';
import { defaultsOf, explain, withManualAt } from '../../lint/output/explain.js';
import { unknownLint } from '../../lint/levels.js';
import { exportBook } from '../../workspace/export.js';
import { testerOf } from '../../workspace/lint-tester.js';
import { onDisk } from '../../workspace/sources.js';
import { openWorkspace } from '../../workspace/workspace.js';
import { onlyPath, parseArguments } from '../arguments.js';
import { namer, openOneBook } from '../books.js';
import {
  type Installation,
  jsonText,
  linterSettings,
  manualPage,
  print,
  printError,
  settingsFor,
  withPluginFiles,
} from '../environment.js';
import { EXIT } from '../run.js';

export async function explainCommand(installation: Installation, args: string[]): Promise<number> {
  const { values, positionals: ids } = parseArguments(args, {
    plugin: { type: 'string', multiple: true },
  });
  const settings = await withPluginFiles(settingsFor('spec-lint', installation), values.plugin);
  const { lints } = settings;
  if (ids.length === 0)
    print(
      lints.map((lint) => `${lint.id.padEnd(21)} ${lint.summary} (${defaultsOf(lint)})\n`).join(''),
    );
  for (const id of ids) {
    const lint = lints.find((known) => known.id === id);
    if (!lint) throw new InputError(unknownLint(id, lints));
    const findings = lint.wrong ? await testerOf(lint, settings).findings(lint.wrong) : [];
    print(
      explain(
        withManualAt(lint, (page) => manualPage(installation, page)),
        findings,
      ),
    );
  }
  return EXIT.clean;
}

export async function exportCommand(installation: Installation, args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, { schema: { type: 'boolean' } });
  if (values.schema) {
    // Making the schema takes time that no other command should spend.
    const { exportSchema } = await import('../../export/schema.js');
    print(jsonText(exportSchema()));
    return EXIT.clean;
  }
  const workspace = openOneBook(onlyPath(positionals), linterSettings(installation));
  print(jsonText(await exportBook(workspace.snapshot(), namer(workspace))));
  workspace.close();
  return EXIT.clean;
}

export async function stdCommand(installation: Installation, args: string[]): Promise<number> {
  const { positionals: paths } = parseArguments(args, {});
  if (paths.length === 0) throw new InputError('Name a path, as in `spec-lint std Vec::push`.');
  const root = findUp(process.cwd(), 'book.toml') ?? process.cwd();
  const workspace = openWorkspace(
    onDisk({ root, bareSrc: 'src' }),
    settingsFor('spec-lint', installation),
  );
  const answers = await workspace.snapshot().services.answer(new Set(paths));
  let status: number = EXIT.clean;
  for (const path of paths) {
    const answer = answers.get(path);
    if (answer?.kind === 'found') print(`${answer.base}${answer.url}\n`);
    else {
      printError(`spec-lint: error: ${printable(answer?.message ?? path)}\n`);
      status = EXIT.findings;
    }
  }
  return status;
}
