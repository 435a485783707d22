// `spec-lint rename OLD NEW`
import fs from 'node:fs';
import path from 'node:path';
import { plural } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import { printable } from '../../book/code-frame.js';
import { repositoryRoot } from '../../book/disk.js';
import { isInside, relativePosix } from '../../book/paths.js';
import { formatText, show } from '../../lint/output/format.js';
import { type RustcTests, withOwnTests } from '../../spec/rustc-tests.js';
import type { Spec } from '../../spec/spec.js';
import { allNamed, isRenamed, type NameChange } from '../../workspace/rename/names.js';
import { planRename, type Renamed, type RenameRequest } from '../../workspace/rename/rename.js';
import { renamePatch, writeRenamed } from '../../workspace/rename/write.js';
import { parseArguments } from '../arguments.js';
import { namer, openOneBook } from '../books.js';
import {
  type Installation,
  linterSettings,
  print,
  printError,
  rustcTests,
} from '../environment.js';
import { EXIT } from '../run.js';

const OPTIONS = {
  diff: { type: 'boolean' },
  book: { type: 'string' },
  'docs-root': { type: 'string' },
} as const;
const PRODUCTION_PREFIX = /^grammar-/;

/** As in a link, a rule wins, and `grammar-` before a name asks for the production. */
function nameChange(spec: Spec, from: string, to: string): NameChange {
  const [rules = [], productions = []] = (['rule', 'production'] as const).map((kind) =>
    allNamed(spec, kind).map(({ id }) => id),
  );
  if (rules.some((id) => isRenamed({ kind: 'rule', from }, id))) return { kind: 'rule', from, to };
  const name = from.replace(PRODUCTION_PREFIX, '');
  if (productions.includes(name))
    return { kind: 'production', from: name, to: to.replace(PRODUCTION_PREFIX, '') };
  if (fs.existsSync(from))
    throw new InputError(
      `${from} is a folder. Rename its files one by one, or move it in an editor.`,
    );
  const hint =
    didYouMean(from, [...rules, ...productions]) ||
    ' The path of a file is relative to the working directory.';
  throw new InputError(`\`${from}\` is not a rule, production or file.${hint}`);
}

/** As with `mv`, a folder stands for the same name in it. */
function fileChange(root: string, from: string, to: string): RenameRequest {
  const isFolder = to.endsWith('/') || (fs.existsSync(to) && fs.statSync(to).isDirectory());
  const target = path.resolve(to, isFolder ? path.basename(from) : '');
  return {
    kind: 'files',
    moves: new Map([[relativePosix(root, path.resolve(from)), relativePosix(root, target)]]),
  };
}

/** git counts the paths of such a patch from the top of the repository, and silently skips any others. */
function patchBase(root: string): string {
  return repositoryRoot(root) ?? (isInside(root, process.cwd()) ? root : process.cwd());
}

function summary(renamed: Renamed, nameOf: (file: string) => string, tests: RustcTests): string[] {
  const { files, moves, names, redirects, notices } = renamed;
  const citations = [...names].flatMap(([from, to]) =>
    (tests.get(from) ?? []).map(({ path: file, line }) => `  ${file}:${line}: ${from} -> ${to}`),
  );
  return [
    ...Array.from(names, ([from, to]) => `${from} -> ${to}`),
    ...Array.from(moves, ([from, to]) => `${nameOf(from)} -> ${nameOf(to)}`),
    `Edits in ${plural(files.size, 'file')}, with ${plural(redirects.size, 'change')} to the redirects.`,
    ...notices,
    ...(citations.length > 0 ? ['These tests cite an old id:', ...citations] : []),
  ];
}

export async function renameCommand(installation: Installation, args: string[]): Promise<number> {
  const { values, positionals } = parseArguments(args, OPTIONS);
  const [from, to, extra] = positionals;
  if (!from || to === undefined || extra !== undefined)
    throw new InputError(
      'Give the old and the new name, as in `spec-lint rename items.fn items.function`.',
    );
  const isFile = fs.existsSync(from) && fs.statSync(from).isFile();
  const settings = linterSettings(installation, values['docs-root']);
  const workspace = openOneBook(values.book ?? (isFile ? from : '.'), settings);
  const { root } = workspace.source;
  const snapshot = workspace.snapshot();
  const request = isFile ? fileChange(root, from, to) : nameChange(await snapshot.spec(), from, to);
  const tests = request.kind === 'rule' ? withOwnTests(rustcTests(), snapshot) : new Map();
  const renamed = await planRename(snapshot, request, settings.dataDirectory);
  workspace.close();

  const nameOf = namer(workspace);
  if (values.diff) print(renamePatch(renamed, namer(workspace, patchBase(root))));
  else writeRenamed(renamed, root);
  const say = values.diff ? printError : print;
  for (const line of summary(renamed, nameOf, tests)) say(`${printable(line)}\n`);
  const warnings = renamed.warnings.map((finding) => show(finding, nameOf));
  if (warnings.length > 0) say(`\nThese warnings are new:\n\n${formatText(warnings, false)}`);
  return EXIT.clean;
}
