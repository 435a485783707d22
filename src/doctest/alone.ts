// Compiles and runs one example as a crate of its own, as rustdoc does.
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { EXE } from '../std/toolchain.js';
import { inFolder } from './folders.js';
import type { CompileError, Fault, Outcome } from './outcome.js';
import { spanOfBytes, spanOfPanic } from './positions.js';
import type { Program } from './programs.js';
import { compile, type RustcError } from './rustc.js';
import { type Exit, MAX_OUTPUT_MIB, start, type Tools } from './tools.js';

/** The crate gets its name from the file, and this is the name that rustdoc gives it. */
const SOURCE = 'rust_out.rs';
const BINARY = `rust_out${EXE}`;
const ONLY_PARSED = 'fn main() {} #[cfg(any())] fn example() {\n';
const MAX_MESSAGE = 600;
const PANIC = /^thread '.*?'(?: \(\d+\))? panicked at (.*):(\d+):(\d+):\r?\n/gm;
/** After any other ending, a panic in the output was caught or was that of another thread. */
const ENDS_OF_PANIC = new Set(['status 101', 'SIGABRT']);
const AFTER_PANIC = /^(?:note: run with `RUST_BACKTRACE|stack backtrace:|failures:)/m;

function shortened(text: string): string {
  const whole = text.trim();
  const line = stripVTControlCharacters(whole.slice(0, MAX_MESSAGE)).replace(/\s*\n\s*/g, '; ');
  return whole.length > MAX_MESSAGE ? `${line}…` : line;
}

function located(program: Program, { code, message, spans }: RustcError): CompileError {
  const own = spans.find(({ file }) => file === SOURCE);
  return { code, message: shortened(message), span: own && spanOfBytes(program, own) };
}

function crashOf(program: Program, { stdout, stderr, status = '' }: Exit): Fault {
  // The test harness reports a panic on stdout.
  const output = program.attributes.testHarness ? stdout : stderr;
  const panic = [...output.matchAll(PANIC)].at(-1);
  if (!panic || !ENDS_OF_PANIC.has(status)) {
    const lastWords = shortened(stderr.trimEnd().split('\n').slice(-3).join('\n'));
    return { message: `This example ends with ${status}.${lastWords && ` It says: ${lastWords}`}` };
  }
  const [header, file, line, column] = panic;
  const [said = ''] = output.slice(panic.index + header.length).split(AFTER_PANIC, 1);
  return {
    message: `This example panics. It says: ${shortened(said)}`,
    span: file === SOURCE ? spanOfPanic(program, Number(line), Number(column)) : undefined,
  };
}

/** The outcome of a program that was run. */
export function outcomeOfRun(tools: Tools, program: Program, exit: Exit): Outcome {
  switch (exit.kind) {
    case 'succeeded':
      return { kind: 'succeeded' };
    case 'failed':
      return { kind: 'crashed', ...crashOf(program, exit) };
    case 'timed-out':
      return {
        kind: 'stopped',
        message: `This example was stopped after ${tools.runSeconds} s. Mark it \`no_run\`, or give it more time with --timeout.`,
      };
    case 'flooded':
      return {
        kind: 'stopped',
        message: `This example was stopped after it printed ${MAX_OUTPUT_MIB} MiB. Mark it \`no_run\` if it is not meant to end.`,
      };
  }
}

/**
 * rustdoc gives no `main` to an example with a syntax error, so rustc blames its first statement.
 * Parsing it as the body of a function finds the real error.
 */
async function syntaxErrors(tools: Tools, cwd: string, program: Program): Promise<CompileError[]> {
  const { unhidden, attributes } = program;
  const parts = { crateLevel: '', body: unhidden, bodyStart: ONLY_PARSED.length };
  const wrapped = { ...program, parts, source: `${ONLY_PARSED}${unhidden}\n}` };
  fs.writeFileSync(path.join(cwd, SOURCE), wrapped.source);
  const args = [SOURCE, `--edition=${attributes.edition}`, '--emit=metadata'];
  const errors = await compile(tools, cwd, args);
  return errors === 'timed-out' ? [] : errors.map((error) => located(wrapped, error));
}

async function rejection(
  tools: Tools,
  cwd: string,
  program: Program,
  errors: readonly RustcError[],
): Promise<Outcome> {
  // The verdict on `compile_fail` depends on the very errors that rustdoc would see, and the
  // braces of a function would pair up with unbalanced ones.
  const mayMislead =
    !program.parts && !program.attributes.compileFail && !errors[0]?.message.includes('delimiter');
  const better = mayMislead ? await syntaxErrors(tools, cwd, program) : [];
  return {
    kind: 'rejected',
    errors: better.length > 0 ? better : errors.map((error) => located(program, error)),
  };
}

export function testAlone(tools: Tools, scratch: string, program: Program): Promise<Outcome> {
  const { edition, noRun, compileFail, testHarness } = program.attributes;
  const args = [SOURCE, `--edition=${edition}`, '-o', BINARY];
  if (testHarness) args.push('--test');
  // Some errors show only when code is generated, so `compile_fail` needs the whole build.
  if (noRun && !compileFail) args.push('--emit=metadata');
  return inFolder(scratch, [[SOURCE, program.source]], async (cwd): Promise<Outcome> => {
    const errors = await compile(tools, cwd, args);
    if (errors === 'timed-out') {
      const message = `rustc was stopped after ${tools.compileSeconds} s on this example. Simplify it, or raise --timeout.`;
      return { kind: 'stopped', message };
    }
    if (errors.length > 0) return rejection(tools, cwd, program, errors);
    if (noRun) return { kind: 'succeeded' };
    const command = { program: path.join(cwd, BINARY), args: [], cwd, env: tools.env };
    return outcomeOfRun(tools, program, await start(command, tools.runSeconds));
  });
}
