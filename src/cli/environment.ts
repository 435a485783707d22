import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type Cache, NO_CACHE, openCache } from '../base/cache.js';
import { InputError } from '../base/errors.js';
import { printable } from '../book/code-frame.js';
import type { Config } from '../book/config.js';
import { isInside } from '../book/paths.js';
import { type RustcTests, scanRustcTests } from '../spec/rustc-tests.js';
import type { Services } from '../spec/spec.js';
import { createStdResolver } from '../std/resolver.js';
import { STD_MODES, type StdMode } from '../std/types.js';

/** What the launcher knows about the installed package. */
export interface Installation {
  /** The folder that holds `package.json`. */
  root: string;
  version: string;
  /** Changes whenever the code does. */
  build: string;
}

export function print(text: string | Uint8Array): void {
  process.stdout.write(text);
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

function cacheFor(command: string, { build }: Installation, root: string, config: Config): Cache {
  if (flag('SPEC_CACHE') === false) return NO_CACHE;
  const directory = cacheDirectory();
  const watched = config.file.text === '' ? [] : [config.src, 'theme', config.buildDirectory];
  const clash = watched.find((folder) => isInside(path.resolve(root, folder), directory));
  if (clash === undefined) return openCache(directory, build);
  notify(
    command,
    `The cache is off, since mdBook watches or publishes ${clash}. Set SPEC_CACHE_DIR to a folder outside it.`,
  );
  return NO_CACHE;
}

export function openServices(
  command: string,
  installation: Installation,
  root: string,
  config: Config,
): Services {
  const mode: StdMode = oneOf(
    'SPEC_STD',
    process.env.SPEC_STD || config.options['std-links'],
    STD_MODES,
  );
  const cache = cacheFor(command, installation, root, config);
  const dataDirectory = path.join(installation.root, 'data');
  const notice = (line: string): void => notify(command, line);
  return {
    cache,
    std: createStdResolver({
      mode,
      bookRoot: root,
      dataDirectory,
      env: process.env,
      cache,
      notice,
    }),
  };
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
