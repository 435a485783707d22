// The entry of `spec-lint doctest`. It has a bundle of its own, so that no other command holds code that runs a book's examples.
import { doctestCommand } from './commands/doctest.js';
import type { Installation } from './environment.js';
import { runCommand } from './run.js';

export function main(installation: Installation): Promise<void> {
  return runCommand('spec-lint', () => doctestCommand(installation, process.argv.slice(3)));
}
