// Turns the result or failure of a command into an exit status.
import { codeOf, InputError, messageOf } from '../base/errors.js';
import { printable } from '../book/code-frame.js';
import { type Installation, printError } from './environment.js';
import { settleGitEnvironment } from './git-environment.js';

export const EXIT = { clean: 0, findings: 1, couldNotRun: 2 } as const;

export type Command = (installation: Installation, args: string[]) => number | Promise<number>;

/** Runs a command and sets the exit status. Whatever goes wrong comes out as one line. */
export async function runCommand(name: string, command: () => Promise<number>): Promise<void> {
  process.stdout.on('error', (error) => {
    // A reader such as `head` has seen enough.
    if (codeOf(error) === 'EPIPE') return;
    printError(`${name}: error: The output cannot be written: ${messageOf(error)}\n`);
    process.exit(EXIT.couldNotRun);
  });
  try {
    settleGitEnvironment();
    process.exitCode = await command();
  } catch (error) {
    const expected = error instanceof InputError || codeOf(error) !== undefined;
    const hint = expected
      ? ''
      : ' This is a bug in mdbook-spec-tools: run again with SPEC_DEBUG=1 and report it.';
    printError(`${name}: error: ${printable(messageOf(error))}${hint}\n`);
    if (process.env.SPEC_DEBUG && error instanceof Error) printError(`${error.stack}\n`);
    process.exitCode = EXIT.couldNotRun;
  }
  // Left to itself, Node would wait for the optimizer and take the heap apart.
  process.stderr.write('', () => process.stdout.write('', () => process.exit()));
}
