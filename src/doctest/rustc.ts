// Runs rustc, and reads its errors.
import os from 'node:os';
import * as z from 'zod/mini';
import { InputError } from '../base/errors.js';
import type { Span } from '../base/span.js';
import { parseJson } from './programs.js';
import { type Exit, start, type Tools } from './tools.js';

/** A span of UTF-8 bytes in a file that was compiled. */
export interface RustcSpan extends Span {
  file: string;
}

export interface RustcError {
  /** Such as `E0308`. */
  code: string | undefined;
  message: string;
  /** The place of the error comes first, then the macro calls that led to it, then other places that it mentions. */
  spans: RustcSpan[];
}

const JsonSpan = z.object({
  file_name: z.string(),
  byte_start: z.number(),
  byte_end: z.number(),
  is_primary: z.boolean(),
  label: z.nullable(z.string()),
  get expansion() {
    return z.nullable(z.object({ span: JsonSpan }));
  },
});
type JsonSpan = z.infer<typeof JsonSpan>;
const Note = z.object({ message: z.string(), level: z.string(), spans: z.array(JsonSpan) });
const Diagnostic = z.extend(Note, {
  code: z.nullable(z.object({ code: z.string() })),
  children: z.array(Note),
});

function withCallers(span: JsonSpan): RustcSpan[] {
  const spans: RustcSpan[] = [];
  for (let at: JsonSpan | undefined = span; at; at = at.expansion?.span)
    spans.push({ file: at.file_name, start: at.byte_start, end: at.byte_end });
  return spans;
}

function errorOf({ message, code, spans, children }: z.infer<typeof Diagnostic>): RustcError {
  const primary = spans.find((span) => span.is_primary);
  // When linking fails, only a note holds what the linker said.
  const detail = primary
    ? primary.label
    : /\berror: (.*)/.exec(children.map((child) => child.message).join('\n'))?.[1];
  const others = [...spans, ...children.flatMap((child) => child.spans)];
  return {
    // A lint has its name in this field.
    code: /^E\d{4}$/.exec(code?.code ?? '')?.[0],
    message: detail && !message.includes(detail) ? `${message}: ${detail}` : message,
    spans: [...(primary ? [primary] : []), ...others].flatMap(withCallers),
  };
}

function errorsOf({ stderr, status = 'no status' }: Exit): RustcError[] {
  const errors = stderr
    .split('\n')
    .flatMap((line) => Diagnostic.safeParse(parseJson(line)).data ?? [])
    .filter(
      ({ level, message }) => level.startsWith('error') && !message.startsWith('aborting due'),
    )
    .map(errorOf);
  if (errors.length > 0) return errors;
  return [{ code: undefined, message: `rustc crashed with ${status}`, spans: [] }];
}

/** Compiles in the folder `cwd`. There are no errors if it succeeded. */
export async function compile(
  { rustc, env, libraryArgs, compileSeconds }: Tools,
  cwd: string,
  given: readonly string[],
): Promise<RustcError[] | 'timed-out'> {
  const args = [
    ...given,
    ...libraryArgs,
    '--crate-type=bin',
    '--error-format=json',
    '--json=diagnostic-short',
    '-Ccodegen-units=1',
  ];
  const exit = await start({ program: rustc, args, cwd, env }, compileSeconds);
  if (exit.kind === 'succeeded') return [];
  return exit.kind === 'timed-out' ? exit.kind : errorsOf(exit);
}

export interface Compiler {
  /** Such as `1.97.0-nightly`. */
  release: string;
  /** The target that it compiles for. */
  host: string;
}

export async function describeCompiler({ rustc, env, compileSeconds }: Tools): Promise<Compiler> {
  const cwd = os.tmpdir();
  const { stdout } = await start({ program: rustc, args: ['-vV'], cwd, env }, compileSeconds);
  const [release, host] = [/^release: (\S+)/m, /^host: (\S+)/m].map(
    (line) => line.exec(stdout)?.[1],
  );
  if (release && host) return { release, host };
  throw new InputError(`\`${rustc} -vV\` gives no version. Reinstall that toolchain.`);
}
