// What became of an example, and the verdict that rustdoc would give for that.
import type { Span } from '../base/span.js';
import type { Attributes } from './programs.js';

/** The span counts in the code of the block. It is absent if the fault lies in no line of it. */
export interface Fault {
  message: string;
  span?: Span | undefined;
}

export interface CompileError extends Fault {
  code?: string | undefined;
}

export type Outcome =
  /** It compiled, and if it was run, it exited with status 0. */
  | { kind: 'succeeded' }
  /** It does not compile on its own, and passes its test when rustdoc merges its chapter. */
  | { kind: 'passed-merged' }
  | { kind: 'not-tried' }
  | { kind: 'rejected'; errors: CompileError[] }
  /** It was run, and exited with another status. */
  | ({ kind: 'crashed' } & Fault)
  /** We gave up on it. That is a failure, whatever its attributes say. */
  | ({ kind: 'stopped' } & Fault);

/** Plain data, for the cache. */
export interface Result {
  attributes: Pick<Attributes, 'compileFail' | 'shouldPanic' | 'noRun' | 'errorCodes'>;
  ignored: boolean;
  outcome: Outcome;
}

export type Verdict = 'passed' | 'failed' | 'ignored';

export function codesOf(errors: readonly CompileError[]): string[] {
  return [...new Set(errors.flatMap(({ code }) => code ?? []))];
}

export function quoteError({ code, message }: CompileError): string {
  return `error${code ? `[${code}]` : ''}: ${message}`;
}

function wrongCodes(expected: readonly string[], errors: readonly CompileError[]): Fault[] {
  const given = codesOf(errors);
  const missing = expected.filter((code) => !given.includes(code));
  if (missing.length === 0) return [];
  const other = errors.find(({ code = '' }) => !expected.includes(code));
  const fault = `This example does not fail with ${missing.join(' or ')}. Correct the example or its error code.`;
  return [{ message: other ? `${fault} rustc says ${quoteError(other)}` : fault }];
}

/** Why an example fails its test. There is nothing if it passes. */
export function faultsOf({ attributes, outcome }: Result): Fault[] {
  const { compileFail, shouldPanic, noRun, errorCodes } = attributes;
  switch (outcome.kind) {
    case 'passed-merged':
      return [];
    case 'not-tried':
      return [{ message: 'This example was not tested.' }];
    case 'stopped':
      return [outcome];
    case 'crashed':
      return shouldPanic ? [] : [outcome];
    case 'rejected':
      if (compileFail) return wrongCodes(errorCodes, outcome.errors);
      return outcome.errors.map((error) => ({
        message: `This example does not compile. rustc says ${quoteError(error)}`,
        span: error.span,
      }));
    case 'succeeded':
      if (compileFail)
        return [{ message: 'This example compiles. Correct it, or remove `compile_fail`.' }];
      return shouldPanic && !noRun
        ? [{ message: 'This example does not panic. Correct it, or remove `should_panic`.' }]
        : [];
  }
}

export function verdictOf(result: Result): Verdict {
  if (result.ignored) return 'ignored';
  return faultsOf(result).length > 0 ? 'failed' : 'passed';
}
