// `mdbook-spec`, as mdBook runs it: the book comes on stdin, and goes back on stdout.
import path from 'node:path';
import { plural } from '../base/collections.js';
import { codeFrame, printable } from '../book/code-frame.js';
import { readRequest } from '../book/protocol.js';
import type { Problem } from '../book/source.js';
import { withOwnTests } from '../spec/rustc-tests.js';
import { buildBook } from '../workspace/build.js';
import { fromMdbook } from '../workspace/sources.js';
import { openWorkspace } from '../workspace/workspace.js';
import {
  flag,
  type Installation,
  notify,
  print,
  printError,
  readStdin,
  rustcTests,
  settingsFor,
} from './environment.js';
import { printFindings } from './lint-on-build.js';
import { EXIT } from './run.js';

const COMMAND = 'mdbook-spec';

function warn({ message, place }: Problem): void {
  const { line, column } = place.file.position(place.start);
  printError(
    `${printable(`${COMMAND}: warning: ${place.file.path}:${line}:${column}: ${message}`)}\n${codeFrame(place)}`,
  );
}

export async function preprocess(installation: Installation): Promise<number> {
  const request = readRequest((await readStdin()).toString());
  const settings = { ...settingsFor(COMMAND, installation), skipsStyleWarnings: true };
  const workspace = openWorkspace(fromMdbook(request), settings);
  const build = await buildBook(workspace, request, {
    denyWarnings: flag('SPEC_DENY_WARNINGS'),
    relativeStdLinks: flag('SPEC_RELATIVE'),
    readTests: () => withOwnTests(rustcTests(), workspace.snapshot()),
    browserDirectory: path.join(installation.root, 'dist/browser'),
  });
  build.warnings.forEach(warn);
  for (const notice of build.notices) notify(COMMAND, notice);
  printFindings(build);
  if (build.failure === 'warnings') {
    printError(
      `${COMMAND}: error: The build fails for ${plural(build.warnings.length, 'warning')}, as SPEC_DENY_WARNINGS or deny-warnings asks.\n`,
    );
  }
  if (!build.failure) print(build.reply());
  workspace.close();
  return build.failure ? EXIT.findings : EXIT.clean;
}
