// Finds rustdoc and rustc, and starts them and the examples within limits.
import fs from 'node:fs';
import path from 'node:path';
import { digest } from '../base/cache.js';
import { InputError } from '../base/errors.js';
import { type Command, runWithin, type Stream } from '../std/process.js';
import { findRustc, findToolchain, stamp } from '../std/toolchain.js';

/** A program that prints more than this is stopped. */
export const MAX_OUTPUT_MIB = 256;
/** So much of the end of each stream is kept for messages. */
const KEPT_BYTES = 16 << 20;
/** Compiling may take this many times as long as running. */
const COMPILE_TIME_FACTOR = 6;

export interface Tools {
  rustdoc: string;
  rustc: string;
  env: Command['env'];
  /** The `-L` options, with absolute paths. */
  libraryArgs: readonly string[];
  runSeconds: number;
  compileSeconds: number;
  /** Changes whenever the toolchain or a file among the libraries does. */
  identity: string;
}

interface ToolOptions {
  libraries: readonly string[];
  timeoutSeconds: number;
}

/** Starts no process. Throws an `InputError` if there is no toolchain. */
export function findTools(env: Command['env'], bookRoot: string, options: ToolOptions): Tools {
  const missing = (what: string): InputError =>
    new InputError(
      `The examples cannot be tested, since ${what}. Install Rust from https://rustup.rs, or set RUSTDOC to the path of a rustdoc.`,
    );
  const toolchain = findToolchain(env, bookRoot);
  if ('missing' in toolchain) throw missing(toolchain.missing);
  const rustc = findRustc(toolchain);
  if (rustc === undefined) throw missing('rustc is neither beside rustdoc nor on PATH');
  const { libraries, timeoutSeconds } = options;
  const libraryFiles = libraries.flatMap((folder) =>
    fs.readdirSync(folder).map((name) => path.join(folder, name)),
  );
  const inputs = [toolchain.identity, env.RUSTC_BOOTSTRAP, [rustc, ...libraryFiles].map(stamp)];
  return {
    rustdoc: toolchain.program,
    rustc,
    env: { ...toolchain.env, RUSTC_ICE: '0' },
    libraryArgs: libraries.flatMap((folder) => ['-L', folder]),
    runSeconds: timeoutSeconds,
    compileSeconds: Math.max(timeoutSeconds, 5) * COMPILE_TIME_FACTOR,
    identity: digest(JSON.stringify(inputs)),
  };
}

export interface Exit extends Record<Stream, string> {
  kind: 'succeeded' | 'failed' | 'timed-out' | 'flooded';
  /** Of a program that failed: its exit status or signal. */
  status?: string;
}

/** Its temporary files go into its working directory, so that they are removed even if it is killed. */
export async function start(command: Command, seconds: number): Promise<Exit> {
  const { cwd, env, program } = command;
  const kept: Record<Stream, Buffer[]> = { stdout: [], stderr: [] };
  const keptBytes = { stdout: 0, stderr: 0 };
  let printed = 0;
  const isFlood = (): boolean => printed > MAX_OUTPUT_MIB << 20;
  const onOutput = (chunk: Buffer, stream: Stream): boolean => {
    printed += chunk.length;
    kept[stream].push(chunk);
    keptBytes[stream] += chunk.length;
    if (keptBytes[stream] > 2 * KEPT_BYTES) {
      kept[stream] = [Buffer.concat(kept[stream]).subarray(-KEPT_BYTES)];
      keptBytes[stream] = KEPT_BYTES;
    }
    return !isFlood();
  };
  const outcome = await runWithin(
    { ms: seconds * 1000 },
    { ...command, env: { ...env, TMPDIR: cwd, TMP: cwd, TEMP: cwd }, onOutput },
  );
  if (outcome.kind === 'not-started')
    throw new InputError(
      `${program} could not be started (${outcome.reason}). Check that it may be run; TMPDIR sets the folder in which examples are built.`,
    );
  return {
    kind: isFlood() ? 'flooded' : outcome.kind,
    status: outcome.kind === 'failed' ? outcome.status : undefined,
    stdout: Buffer.concat(kept.stdout).toString(),
    stderr: Buffer.concat(kept.stderr).toString(),
  };
}
