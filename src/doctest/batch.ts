// Compiles many examples as modules of one program, since starting rustc and linking cost far more
// than a typical example does. A batch can only pass an example: one that fails is tested alone.
import path from 'node:path';
import { EXE } from '../std/toolchain.js';
import { outcomeOfRun, testAlone } from './alone.js';
import { inFolder } from './folders.js';
import type { Outcome } from './outcome.js';
import type { Program } from './programs.js';
import type { Queue } from './queue.js';
import { compile } from './rustc.js';
import { start, type Tools } from './tools.js';

const BINARY = `batch${EXE}`;
/** The variable that tells the program which example to run. Its arguments are the example's to read. */
const CHOICE = 'SPEC_DOCTEST_EXAMPLE';

const ENTRY = `
pub fn __run_example() -> ::std::process::ExitCode {
    let entry: fn() -> _ = self::main;
    ::std::process::Termination::report(entry())
}
`;

export interface Session {
  tools: Tools;
  scratch: string;
  queue: Queue;
  report(program: Program, outcome: Outcome): void;
}

export async function testEachAlone(session: Session, programs: readonly Program[]): Promise<void> {
  const { tools, scratch, queue } = session;
  const test = async (program: Program): Promise<void> => {
    session.report(program, await queue(() => testAlone(tools, scratch, program)));
  };
  await Promise.all(programs.map(test));
}

const moduleName = (index: number): string => `example${index}`;
const fileName = (index: number): string => `${moduleName(index)}.rs`;

function crateRoot(programs: readonly Program[]): string {
  const modules = programs.map((_, index) => `mod ${moduleName(index)};`);
  const arms = programs.flatMap(({ attributes }, index) =>
    attributes.noRun ? [] : `Ok("${moduleName(index)}") => ${moduleName(index)}::__run_example(),`,
  );
  return `#![allow(unused)]
${modules.join('\n')}
fn main() -> std::process::ExitCode {
    match std::env::var("${CHOICE}").as_ref().map(String::as_str) {
        ${arms.join('\n')}
        _ => std::process::ExitCode::FAILURE,
    }
}
`;
}

/** Runs each example in a process and a folder of its own, and gives those that have to be tested alone. */
async function runAll(
  session: Session,
  binary: string,
  programs: readonly Program[],
): Promise<Program[]> {
  const { tools, scratch, queue } = session;
  const crashed: Program[] = [];
  const run = async (program: Program, index: number): Promise<void> => {
    if (program.attributes.noRun) return session.report(program, { kind: 'succeeded' });
    const env = { ...tools.env, [CHOICE]: moduleName(index) };
    const exit = await queue(() =>
      inFolder(scratch, [], (cwd) =>
        start({ program: binary, args: [], cwd, env }, tools.runSeconds),
      ),
    );
    const outcome = outcomeOfRun(tools, program, exit);
    // One that hangs is not waited for a second time.
    if (outcome.kind === 'crashed') crashed.push(program);
    else session.report(program, outcome);
  };
  await Promise.all(programs.map(run));
  return crashed;
}

/** What is left to do after a batch. */
interface Rest {
  alone: readonly Program[];
  batches: Program[][];
}

async function tryBatch(
  session: Session,
  programs: readonly Program[],
  cwd: string,
): Promise<Rest> {
  const args = ['batch.rs', `--edition=${programs[0]?.attributes.edition ?? ''}`, '-o', BINARY];
  const errors = await session.queue(() => compile(session.tools, cwd, args));
  if (errors === 'timed-out') return { alone: programs, batches: [] };
  if (errors.length === 0)
    return { alone: await runAll(session, path.join(cwd, BINARY), programs), batches: [] };
  const files = new Set(errors.flatMap(({ spans }) => spans.map(({ file }) => file)));
  const isBlamed = (_: Program, index: number): boolean => files.has(fileName(index));
  const alone = programs.length === 1 ? programs : programs.filter(isBlamed);
  // One error can hide those of a later pass, so the others are compiled again.
  if (alone.length > 0)
    return { alone, batches: [programs.filter((program) => !alone.includes(program))] };
  // An error of the linker names no file.
  const middle = programs.length >> 1;
  return { alone, batches: [programs.slice(0, middle), programs.slice(middle)] };
}

/** The programs are of one edition. */
export async function testBatch(session: Session, programs: readonly Program[]): Promise<void> {
  if (programs.length === 0) return;
  const files = programs.map(({ source }, index) => [fileName(index), source + ENTRY] as const);
  const { alone, batches } = await inFolder(
    session.scratch,
    [['batch.rs', crateRoot(programs)], ...files],
    (cwd) => tryBatch(session, programs, cwd),
  );
  await Promise.all([
    ...batches.map((batch) => testBatch(session, batch)),
    testEachAlone(session, alone),
  ]);
}
