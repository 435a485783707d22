// The entry of `mdbook-spec`: its help, and the choice of what to do.
import path from 'node:path';
import { isatty } from 'node:tty';
import { InputError } from '../base/errors.js';
import { installTheme } from '../theme/install.js';
import { writeNewBook } from './commands/init.js';
import { type Installation, manualPage, print } from './environment.js';
import { tuneForShortRun } from './node-flags.js';
import { preprocess } from './preprocess.js';
import { EXIT, runCommand } from './run.js';

const help = (
  installation: Installation,
): string => `The mdBook preprocessor for the Rust Reference and books written like it.

Usage:
  mdbook-spec                    read a book from mdBook on stdin, and write it back
  mdbook-spec supports RENDERER  tell mdBook that the renderer is supported; all are
  mdbook-spec init [DIR]         start a new specification in DIR, from a small example
  mdbook-spec install [DIR]      add the preprocessor and its theme to the book in DIR

DIR is the working directory by default. Options go under [preprocessor.spec] in book.toml.

Tutorial: ${manualPage(installation, 'tutorial.md')}
Options:  ${manualPage(installation, 'options.md')}
`;

function install(installation: Installation, folder: string): string[] {
  return installTheme(path.resolve(folder), path.join(installation.root, 'dist/theme'));
}

function init(installation: Installation, folder: string): string[] {
  return [
    ...writeNewBook(folder, installation),
    ...install(installation, folder),
    'In its folder, `mdbook build` makes the pages and `spec-lint` checks them.',
    `The tutorial is ${manualPage(installation, 'tutorial.md')}`,
  ];
}

async function dispatch(installation: Installation, args: readonly string[]): Promise<number> {
  const [command, argument, ...extra] = args;
  const setUp = command === 'install' ? install : command === 'init' ? init : undefined;
  if (args.includes('--help') || args.includes('-h') || (command === undefined && isatty(0)))
    print(help(installation));
  else if (command === undefined) return preprocess(installation);
  else if (command === '--version' || command === '-V')
    print(`mdbook-spec ${installation.version}\n`);
  else if (setUp && extra.length === 0 && !argument?.startsWith('-')) {
    const lines = setUp(installation, argument ?? '.');
    print(lines.map((line) => `${line}\n`).join(''));
  } else if (command !== 'supports' || argument === undefined) {
    throw new InputError(`Cannot make sense of \`${args.join(' ')}\`. See \`mdbook-spec --help\`.`);
  }
  return EXIT.clean;
}

export function main(installation: Installation): Promise<void> {
  tuneForShortRun();
  return runCommand('mdbook-spec', () => dispatch(installation, process.argv.slice(2)));
}
