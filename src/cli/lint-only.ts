// The entry of a plain `spec-lint`, which is bundled without the other commands so that it starts sooner.
import type { Installation } from './environment.js';
import { lintCommand } from './commands/lint.js';
import { tuneForShortRun } from './node-flags.js';
import { runCommand } from './run.js';

export function main(installation: Installation): Promise<void> {
  tuneForShortRun();
  return runCommand('spec-lint', () => lintCommand(installation, process.argv.slice(2)));
}
