// The process around a command: its variables and streams.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { LINTS } from '../../lint-rules/index.js';
import { InputError } from '../base/errors.js';
import { printable } from '../book/code-frame.js';
import { loadPlugin, withPlugins } from '../lint/plugins.js';
import { citingFiles, type RustcTests, scanRustcTests } from '../spec/rustc-tests.js';
import { STD_MODES } from '../std/types.js';
import type { Settings } from '../workspace/settings.js';

/** What the launcher knows about the installed package. */
export interface Installation {
  /** The folder that holds `package.json`. */
  root: string;
  version: string;
  /** Changes whenever the code does. */
  build: string;
}

/** The manual is part of the package, so this is a file that the user can open. */
export function manualPage({ root }: Installation, name: string): string {
  return path.join(root, 'docs', name);
}

export function print(text: string | Uint8Array): void {
  process.stdout.write(text);
}

export function jsonText(data: unknown): string {
  return `${JSON.stringify(data, null, 2)}\n`;
}

export function printError(text: string): void {
  process.stderr.write(text);
}

export function notify(command: string, line: string): void {
  printError(`${command}: note: ${printable(line)}\n`);
}

/** An environment variable that is `1` or `0`, or `undefined` when it is unset or empty. */
export function flag(name: string): boolean | undefined {
  const value = process.env[name]?.toLowerCase();
  if (!value) return undefined;
  if (value === '1' || value === 'true') return true;
  if (value === '0' || value === 'false') return false;
  throw new InputError(`${name} must be 1 or 0, not \`${value}\`.`);
}

export function oneOf<T extends string>(name: string, value: string, choices: readonly T[]): T {
  const choice = choices.find((known) => known === value);
  if (choice === undefined)
    throw new InputError(`${name} must be one of ${choices.join(', ')}, not \`${value}\`.`);
  return choice;
}

function cacheDirectory(): string {
  const { SPEC_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (SPEC_CACHE_DIR) return path.resolve(SPEC_CACHE_DIR);
  const platformDefault = process.platform === 'darwin' ? 'Library/Caches' : '.cache';
  return path.resolve(
    XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), platformDefault),
    'mdbook-spec-tools',
  );
}

/** The settings of a workspace for one run of a command. */
export function settingsFor(command: string, { root, build }: Installation): Settings {
  const { env } = process;
  return {
    lints: LINTS,
    dataDirectory: path.join(root, 'data'),
    env,
    notice: (line) => notify(command, line),
    stdMode: env.SPEC_STD ? oneOf('SPEC_STD', env.SPEC_STD, STD_MODES) : undefined,
    cache: flag('SPEC_CACHE') === false ? undefined : { directory: cacheDirectory(), build },
    strict: true,
    asksGit: true,
  };
}

/** As `settingsFor`, for the commands of `spec-lint` that check links. */
export function linterSettings(
  installation: Installation,
  docsRoot = process.env.SPEC_DOCS_ROOT,
): Settings {
  const rustRoot = process.env.SPEC_RUST_ROOT;
  return {
    ...settingsFor('spec-lint', installation),
    rustcTests: (bookRoot) => (rustRoot ? citingFiles(path.resolve(rustRoot), bookRoot) : []),
    docsRoot: docsRoot && path.resolve(docsRoot),
  };
}

/** Adds the lints of the files that `--plugin` names. */
export async function withPluginFiles(
  settings: Settings,
  files: readonly string[] = [],
): Promise<Settings> {
  let { lints } = settings;
  for (const file of files)
    lints = withPlugins(lints, await loadPlugin(path.resolve(file), file), `The plugin ${file}`);
  return { ...settings, lints };
}

export function rustcTests(): RustcTests {
  const root = process.env.SPEC_RUST_ROOT;
  return root ? scanRustcTests(path.resolve(root)) : new Map();
}

export async function readStdin(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  try {
    // Much quicker to start than a stream, but refused by a pipe that is set not to block.
    for (;;) {
      const chunk = Buffer.allocUnsafe(1 << 16);
      const length = fs.readSync(0, chunk);
      if (length === 0) break;
      chunks.push(chunk.subarray(0, length));
    }
  } catch {
    for await (const chunk of process.stdin) chunks.push(chunk as Buffer);
  }
  return Buffer.concat(chunks);
}
