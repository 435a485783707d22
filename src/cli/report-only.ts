// The entry of `spec-lint report`, which is bundled without the other commands so that it starts sooner.
import type { Installation } from './environment.js';
import { reportCommand } from './commands/report.js';
import { tuneForReport } from './node-flags.js';
import { runCommand } from './run.js';

export function main(installation: Installation): Promise<void> {
  tuneForReport();
  return runCommand('spec-lint', () => reportCommand(installation, process.argv.slice(3)));
}
