import { LINTS } from '../../lint-rules/index.js';
import { InputError } from '../base/errors.js';
import { printable } from '../book/code-frame.js';
import { bookFromStore, configFromStore } from '../book/from-store.js';
import { confinedDiskStore, findUp } from '../book/disk.js';
import { describeProblem } from '../book/source.js';
import { defaultsOf, explain } from '../lint/explain.js';
import { unknownLint } from '../lint/levels.js';
import { exportSpec } from '../spec/export.js';
import { unreadFiles } from '../spec/problems.js';
import { loadSpec } from '../spec/spec.js';
import { onlyPath, parseArguments } from './arguments.js';
import { type Installation, openServices, print, printError } from './environment.js';
import { EXIT } from './run.js';
import { locateOneBook, openWorkspace } from './workspace.js';

export function explainCommand(_: Installation, args: string[]): number {
  const { positionals: ids } = parseArguments(args, {});
  if (ids.length === 0)
    print(
      LINTS.map((lint) => `${lint.id.padEnd(22)}${lint.summary} (${defaultsOf(lint)})\n`).join(''),
    );
  for (const id of ids) {
    const lint = LINTS.find((known) => known.id === id);
    if (!lint) throw new InputError(unknownLint(id, LINTS));
    print(explain(lint));
  }
  return EXIT.clean;
}

export async function exportCommand(installation: Installation, args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, { schema: { type: 'boolean' } });
  if (values.schema) {
    // Making the schema takes time that no other command should spend.
    const { exportSchema } = await import('../spec/export-schema.js');
    print(`${JSON.stringify(exportSchema(), null, 2)}\n`);
    return EXIT.clean;
  }
  const { store, config, setup, nameOf } = openWorkspace(
    installation,
    locateOneBook(onlyPath(positionals)),
  );
  const book = bookFromStore(store, config, setup.cache);
  const spec = await loadSpec(book, setup);
  const [problem] = unreadFiles(book, spec.pages);
  if (problem) throw new InputError(`The export would be incomplete. ${describeProblem(problem)}`);
  if (book.inventory.sources.length === 0)
    throw new InputError(
      `There is no chapter in ${nameOf(config.src) || 'this folder'}. Name the folder of a book.`,
    );
  print(`${JSON.stringify(exportSpec(spec, setup.cache), null, 2)}\n`);
  setup.cache.save();
  return EXIT.clean;
}

export async function stdCommand(installation: Installation, args: string[]): Promise<number> {
  const { positionals: paths } = parseArguments(args, {});
  if (paths.length === 0) throw new InputError('Name a path, as in `spec-lint std Vec::push`.');
  const root = findUp(process.cwd(), 'book.toml') ?? process.cwd();
  const { std } = openServices(
    'spec-lint',
    installation,
    root,
    configFromStore(confinedDiskStore(root)),
  );
  const answers = await std.resolve(paths);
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
