// `spec-lint server --stdio`. It is the entry of a bundle of its own, so that no other command loads it.
import { Console } from 'node:console';
import { createConnection } from 'vscode-languageserver/node';
import { InputError } from '../base/errors.js';
import { serve } from '../server/server.js';
import { parseArguments } from './arguments.js';
import { type Installation, linterSettings, withPluginFiles } from './environment.js';
import { runCommand } from './run.js';

const OPTIONS = {
  stdio: { type: 'boolean' },
  // Some editors add this, and the connection then ends with that process.
  clientProcessId: { type: 'string' },
  plugin: { type: 'string', multiple: true },
  'docs-root': { type: 'string' },
} as const;

export function main(installation: Installation): Promise<void> {
  return runCommand('spec-lint', async () => {
    const { values, positionals } = parseArguments(process.argv.slice(3), OPTIONS);
    if (positionals.length > 0)
      throw new InputError('The server takes no path. Start it as `spec-lint server --stdio`.');
    // What a plugin prints must not get between the messages of the protocol.
    globalThis.console = new Console(process.stderr);
    const settings = await withPluginFiles(
      linterSettings(installation, values['docs-root']),
      values.plugin,
    );
    serve(createConnection(process.stdin, process.stdout), settings, installation.version);
    // The connection ends the process, when the editor says so or goes away.
    return new Promise<number>(() => undefined);
  });
}
