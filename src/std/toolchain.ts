// Finds the user's rustdoc, and the rustc that goes with it.
import fs from 'node:fs';
import path from 'node:path';
import { chooseToolchain } from './rustup.js';
import type { StdSettings } from './types.js';

export const EXE = process.platform === 'win32' ? '.exe' : '';

export interface Toolchain {
  /** The absolute path of the rustdoc to run. */
  program: string;
  env: StdSettings['env'];
  /** Changes whenever the toolchain is replaced or updated. */
  identity: string;
}

/** Finds the user's rustdoc without starting a process, or says why there is none. */
export function findToolchain(
  env: StdSettings['env'],
  bookRoot: string,
): Toolchain | { missing: string } {
  const named = env.RUSTDOC || 'rustdoc';
  const found = locate(named, env.PATH ?? env.Path ?? '');
  if (found === undefined) {
    return {
      missing: env.RUSTDOC ? `RUSTDOC (${named}) is not a program` : 'rustdoc is not on PATH',
    };
  }
  const choice = chooseToolchain(env, bookRoot);
  const chosen = choice?.directory && path.join(choice.directory, 'bin', `rustdoc${EXE}`);
  const program = isRustupProxy(found) ? chosen : found;
  if (!program || !isProgram(program)) {
    return {
      missing: choice
        ? `rustdoc is not installed for the toolchain ${choice.name}`
        : 'rustup has no default toolchain',
    };
  }
  return {
    program,
    // A wrapper script may call rustup, which is then left nothing to choose or to install.
    env: {
      ...env,
      RUSTUP_AUTO_INSTALL: '0',
      RUSTUP_TOOLCHAIN: choice?.directory ?? choice?.name,
    },
    identity: [program, chosen].map((file) => (file ? stamp(file) : '')).join(' '),
  };
}

/** The rustc that rustdoc would compile examples with: the one beside it, unless it is a wrapper script. */
export function findRustc({ program, env }: Toolchain): string | undefined {
  const beside = path.join(path.dirname(fs.realpathSync.native(program)), `rustc${EXE}`);
  return isProgram(beside) ? beside : locate('rustc', env.PATH ?? env.Path ?? '');
}

function locate(name: string, searchPath: string): string | undefined {
  // A relative entry of PATH would be looked up in the working directory, which is the book.
  const candidates =
    path.basename(name) === name
      ? searchPath
          .split(path.delimiter)
          .filter((folder) => path.isAbsolute(folder))
          .map((folder) => path.join(folder, name))
      : [path.resolve(name)];
  return candidates.map((file) => (file.endsWith(EXE) ? file : file + EXE)).find(isProgram);
}

function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function isProgram(file: string): boolean {
  const stats = statOf(file);
  return stats !== undefined && stats.isFile() && (EXE !== '' || (stats.mode & 0o111) !== 0);
}

/** A proxy is a symbolic link to rustup, or a hard link or copy that lies beside it. */
function isRustupProxy(file: string): boolean {
  const real = fs.realpathSync.native(file);
  if (/^rustup(?:-init)?$/.test(path.basename(real, EXE))) return true;
  return statOf(path.join(path.dirname(real), `rustup${EXE}`))?.size === statOf(real)?.size;
}

/** Changes whenever the file does. */
export function stamp(file: string): string {
  const stats = statOf(file);
  return `${file} ${stats?.size} ${stats?.mtimeMs} ${stats?.ctimeMs}`;
}
