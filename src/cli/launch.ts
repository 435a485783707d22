// The small file that starts a command. The build bundles it once for each, and fills in the constants.
import Module from 'node:module';
import path from 'node:path';
import { linterBundle } from './bundles.js';
import type { Installation } from './environment.js';

declare const COMMAND: string;
declare const VERSION: string;
declare const BUILD: string;

interface Bundle {
  main(installation: Installation): Promise<void>;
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
  const name = COMMAND === 'spec-lint' ? linterBundle(process.argv.slice(2)) : COMMAND;
  const bundle = Module.createRequire(__filename)(`./bundles/${name}.cjs`) as Bundle;
  void bundle.main({ root: path.dirname(__dirname), version: VERSION, build: BUILD });
}

launch();
