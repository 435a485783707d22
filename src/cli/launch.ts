import path from 'node:path';
import { loadBundle } from './bytecode.js';
import type { Installation } from './environment.js';

// The build bundles this file once for each command, and fills these in.
declare const COMMAND: string;
declare const VERSION: string;
declare const BUILD: string;

interface Bundle {
  exports: { main(installation: Installation): Promise<void> };
}

function launch(): void {
  // mdBook asks this before every run, and the answer needs no other code.
  if (
    COMMAND === 'mdbook-spec' &&
    process.argv[2] === 'supports' &&
    /^[^-]/.test(process.argv[3] ?? '')
  )
    return;
  const script = loadBundle(path.join(__dirname, 'bundles', `${COMMAND}.cjs`), BUILD);
  const bundle = { exports: {} } as Bundle;
  (script.runInThisContext() as (...parts: unknown[]) => void)(bundle, bundle.exports, require);
  void bundle.exports.main({ root: path.dirname(__dirname), version: VERSION, build: BUILD });
}

launch();
