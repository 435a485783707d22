// The small file that starts a command. The build bundles it once for each, and fills in the constants.
import fs from 'node:fs';
import Module from 'node:module';
import path from 'node:path';
import type { Installation } from './environment.js';

declare const COMMAND: string;
declare const VERSION: string;
declare const BUILD: string;

interface Bundle {
  main(installation: Installation): Promise<void>;
}

/** The language server is a bundle of its own. With no further argument, a path named `server` is one to lint. */
function isServer([first, ...rest]: readonly string[]): boolean {
  if (COMMAND !== 'spec-lint' || first !== 'server') return false;
  if (rest.some((word) => /^(?:--help|-h|--version|-V)$/.test(word))) return false;
  return rest.includes('--stdio') || !fs.existsSync(first);
}

function launch(): void {
  // mdBook asks this before every run, and the answer needs no other code.
  if (
    COMMAND === 'mdbook-spec' &&
    process.argv[2] === 'supports' &&
    /^[^-]/.test(process.argv[3] ?? '')
  )
    return;
  // Node has a cache of compiled code from version 22.8 on.
  if (!/^(?:0|false)$/i.test(process.env.SPEC_CACHE ?? ''))
    (Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
  const name = isServer(process.argv.slice(2)) ? 'server-command' : COMMAND;
  const bundle = Module.createRequire(__filename)(`./bundles/${name}.cjs`) as Bundle;
  void bundle.main({ root: path.dirname(__dirname), version: VERSION, build: BUILD });
}

launch();
