// `--preset` and `--only`, which choose the lints in place of `book.toml`.
import { InputError } from '../base/errors.js';
import { PRESETS } from '../book/config/config.js';
import { overriddenConfig, type Overrides } from '../book/config/from-store.js';
import type { BookLocation } from '../book/locate.js';
import { HOW_TO_LIST_LINTS, unknownLint } from '../lint/levels.js';
import type { Settings } from '../workspace/settings.js';
import { onDisk } from '../workspace/sources.js';
import { openWorkspace, type Workspace } from '../workspace/workspace.js';
import { oneOf } from './environment.js';

type Command = 'lint' | 'doctest';

/** Refuses a lint that the command does not run, since it would pass without having checked anything. */
function namedLints(
  lists: readonly string[],
  { lints, docsRoot }: Settings,
  command: Command,
): string[] {
  const ids = lists.flatMap((list) => list.split(/[\s,]+/)).filter(Boolean);
  if (ids.length === 0)
    throw new InputError(`--only takes the ids of lints, joined by commas. ${HOW_TO_LIST_LINTS}`);
  for (const id of ids) {
    const lint = lints.find((known) => known.id === id);
    if (!lint) throw new InputError(unknownLint(id, lints));
    if (command === 'lint' && lint.scope === 'doctest')
      throw new InputError(`\`${id}\` needs the compiler. Run \`spec-lint doctest\`.`);
    if (command === 'doctest' && lint.scope !== 'doctest')
      throw new InputError(`\`${id}\` does not test examples. Run \`spec-lint --only ${id}\`.`);
  }
  if (ids.includes('link-inbound') && !docsRoot)
    throw new InputError(
      "`link-inbound` needs --docs-root, with a toolchain's share/doc/rust/html.",
    );
  return ids;
}

/** Checks the two options, and gives a function that opens a book under them. */
export function openerWith(
  { preset, only }: { preset?: string | undefined; only?: string[] | undefined },
  settings: Settings,
  command: Command,
): (book: BookLocation) => Workspace {
  const overrides: Overrides = {
    preset: preset === undefined ? undefined : oneOf('--preset', preset, PRESETS),
    only: only && namedLints(only, settings, command),
  };
  return (book) =>
    openWorkspace(
      { ...onDisk(book), readConfig: (store) => overriddenConfig(store, book.bareSrc, overrides) },
      settings,
    );
}
