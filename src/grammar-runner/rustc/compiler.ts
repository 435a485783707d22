// Asks rustc about many small programs at once, each as a module of one crate. A stable one will do.
import { execFile, type ExecFileException } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { InputError } from '../../base/errors.js';

export interface Rustc {
  /** The variable `RUSTC` names the compiler. */
  env: Readonly<Record<string, string | undefined>>;
  edition: string;
  signal?: AbortSignal | undefined;
}

/** rustc's first error in a program. */
export interface Complaint {
  line: number;
  /** In characters, from 1. */
  column: number;
  code: string | undefined;
  message: string;
}

const TIMEOUT_MS = 120_000;
const ERROR_LINE = /^(?:m(\d+)|lib)\.rs:(\d+):(\d+): error(?:\[(\w+)\])?: (.*)$/gm;
/** The module is parsed, and then dropped before anything else looks at it. */
const DROPPED = '#![cfg(any())]\n';
const NO_PROGRAM = 'struct';

interface Reply {
  succeeded: boolean;
  output: string;
}

/** In a folder of its own, where no `rust-toolchain.toml` chooses the compiler. */
async function ask(
  { env, signal }: Rustc,
  args: string[],
  files: Iterable<[string, string]> = [],
): Promise<Reply> {
  const program = env.RUSTC || 'rustc';
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'spec-rustc-'));
  try {
    for (const [name, text] of files) fs.writeFileSync(path.join(cwd, name), text);
    // With these, a crash leaves no report behind, and a nightly compiler acts as a stable one.
    const options = {
      cwd,
      env: { ...env, RUSTC_ICE: '0', RUSTC_BOOTSTRAP: '-1' },
      signal,
      timeout: TIMEOUT_MS,
      maxBuffer: 1 << 28,
    };
    const file = program.includes(path.sep) ? path.resolve(program) : program;
    const [error, output] = await new Promise<[ExecFileException | null, string]>((resolve) => {
      execFile(file, args, options, (failure, stdout, stderr) => {
        resolve([failure, stdout + stderr]);
      });
    });
    if (signal?.aborted) throw new InputError('The comparison was interrupted.');
    if (error?.killed)
      throw new InputError(`\`${program}\` gave no answer in ${TIMEOUT_MS / 1000} seconds.`);
    if (typeof error?.code === 'string')
      throw new InputError(
        `\`${program}\` cannot be started (${error.code}). Install Rust, or name the compiler in RUSTC.`,
      );
    return { succeeded: !error, output };
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

function compileCrate(
  rustc: Rustc,
  root: string,
  modules: [string, string][] = [],
): Promise<Reply> {
  const args = [
    '--edition',
    rustc.edition,
    '--crate-type=lib',
    '--emit=metadata',
    '--error-format=short',
    '-Awarnings',
    'lib.rs',
  ];
  return ask(rustc, args, [['lib.rs', root], ...modules]);
}

/** Throws an `InputError` unless the compiler works, and knows the edition. */
export async function versionOf(rustc: Rustc): Promise<string> {
  const { succeeded, output } = await compileCrate(rustc, '');
  if (!succeeded)
    throw new InputError(`rustc cannot compile an empty crate: ${output.split('\n')[0]}`);
  return (await ask(rustc, ['--version'])).output.trim();
}

async function compileModules(
  rustc: Rustc,
  programs: readonly string[],
  head = '',
): Promise<{ succeeded: boolean; errors: Map<number, Complaint> }> {
  const root = programs.map((_, index) => `mod m${index};\n`).join('');
  const modules = programs.map((text, index): [string, string] => [`m${index}.rs`, head + text]);
  const { succeeded, output } = await compileCrate(rustc, root, modules);
  const errors = new Map<number, Complaint>();
  for (const [, module, line, column, code, message = ''] of output.matchAll(ERROR_LINE)) {
    const index = module === undefined ? Number(line) - 1 : Number(module);
    if (!errors.has(index))
      errors.set(index, {
        line: Number(line) - (head ? 1 : 0),
        column: Number(column),
        code,
        message,
      });
  }
  return { succeeded, errors };
}

/** For each program, what rustc's parser has against it, if anything. */
export async function parseAll(
  rustc: Rustc,
  programs: readonly string[],
): Promise<(Complaint | undefined)[]> {
  if (programs.length === 0) return [];
  const { errors } = await compileModules(rustc, [...programs, NO_PROGRAM], DROPPED);
  const answers = programs.map((_, index) => errors.get(index));
  if (errors.has(programs.length)) return answers;
  // An error of the lexer has ended the run. What rustc says at the end of a run is missing too.
  if (programs.length === 1) {
    if (answers[0]) return answers;
    throw new InputError(
      `rustc gave no verdict on \`${programs[0]}\`. Check that RUSTC names a Rust compiler.`,
    );
  }
  const last = Math.max(0, ...errors.keys());
  const [before, after] = [programs.slice(0, last), programs.slice(last + 1)];
  const stopper = errors.has(last) ? [answers[last]] : await parseAll(rustc, programs.slice(0, 1));
  return [...(await parseAll(rustc, before)), ...stopper, ...(await parseAll(rustc, after))];
}

/** For each program, the first error of a whole compilation. An error hides those of later passes, so it takes rounds. */
export async function compileAll(
  rustc: Rustc,
  programs: readonly string[],
): Promise<(Complaint | undefined)[]> {
  if (programs.length === 0) return [];
  const { succeeded, errors } = await compileModules(rustc, programs);
  if (succeeded) return programs.map(() => undefined);
  if (errors.size === 0) {
    if (programs.length === 1)
      return [{ line: 1, column: 1, code: undefined, message: 'the compiler failed' }];
    const half = programs.length >> 1;
    return [
      ...(await compileAll(rustc, programs.slice(0, half))),
      ...(await compileAll(rustc, programs.slice(half))),
    ];
  }
  const rest = await compileAll(
    rustc,
    programs.filter((_, index) => !errors.has(index)),
  );
  return programs.map((_, index) => errors.get(index) ?? rest.shift());
}

export async function compilesAlone(rustc: Rustc, program: string): Promise<boolean> {
  return (await compileCrate(rustc, program)).succeeded;
}

export function isUnstable({ code, message }: Complaint): boolean {
  return code === 'E0658' || /\b(?:experimental|unstable)\b/.test(message);
}
