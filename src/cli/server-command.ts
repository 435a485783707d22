// `spec-lint server --stdio`. It is the entry of a bundle of its own, so that no other command loads it.
import { createConnection } from 'vscode-languageserver/node';
import { InputError } from '../base/errors.js';
import { serve } from '../server/server.js';
import { parseArguments } from './arguments.js';
import { type Installation, linterSettings } from './environment.js';
import { runCommand } from './run.js';

const OPTIONS = {
  stdio: { type: 'boolean' },
  // Some editors add this, and the connection then ends with that process.
  clientProcessId: { type: 'string' },
  'docs-root': { type: 'string' },
} as const;

export function main(installation: Installation): Promise<void> {
  return runCommand('spec-lint', () => {
    const { values, positionals } = parseArguments(process.argv.slice(3), OPTIONS);
    if (positionals.length > 0)
      throw new InputError('The server takes no path. Start it as `spec-lint server --stdio`.');
    const settings = linterSettings(installation, values['docs-root']);
    serve(createConnection(process.stdin, process.stdout), settings, installation.version);
    // The connection ends the process, when the editor says so or goes away.
    return new Promise<number>(() => undefined);
  });
}
