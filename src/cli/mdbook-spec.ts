// The entry of `mdbook-spec`: its help, and the choice of what to do.
import path from 'node:path';
import { isatty } from 'node:tty';
import { InputError } from '../base/errors.js';
import { installTheme } from '../theme/install.js';
import { type Installation, print } from './environment.js';
import { tuneForShortRun } from './node-flags.js';
import { preprocess } from './preprocess.js';
import { EXIT, runCommand } from './run.js';

const HELP = `The mdBook preprocessor for the Rust Reference and books written like it.

Usage:
  mdbook-spec                    read a book from mdBook on stdin, and write it back
  mdbook-spec supports RENDERER  tell mdBook that the renderer is supported; all are
  mdbook-spec install [DIR]      add the preprocessor and its theme to the book in DIR

Options go under [preprocessor.spec] in book.toml: see book.toml.example.
`;

async function dispatch(installation: Installation, args: readonly string[]): Promise<number> {
  const [command, argument, ...extra] = args;
  if (args.includes('--help') || args.includes('-h') || (command === undefined && isatty(0)))
    print(HELP);
  else if (command === undefined) return preprocess(installation);
  else if (command === '--version' || command === '-V')
    print(`mdbook-spec ${installation.version}\n`);
  else if (command === 'install' && extra.length === 0 && !argument?.startsWith('-')) {
    const lines = installTheme(
      path.resolve(argument ?? '.'),
      path.join(installation.root, 'dist/theme'),
    );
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
