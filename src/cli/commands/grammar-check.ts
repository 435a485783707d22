// `spec-lint grammar check`
import { InputError } from '../../base/errors.js';
import { checkGrammar, type Progress } from '../../grammar-runner/check.js';
import type { Shown } from '../../grammar-runner/results.js';
import {
  type CompareOptions,
  compareWithRustc,
  type Comparison,
} from '../../grammar-runner/rustc/compare.js';
import { comparisonText } from '../../grammar-runner/rustc/text.js';
import { checkText } from '../../grammar-runner/text.js';
import { parseArguments } from '../arguments.js';
import { type Installation, oneOf, print, printError } from '../environment.js';
import { COMMON_OPTIONS, isJson, openGrammar, printJson, statusOf } from './grammar-options.js';
import { EXIT } from '../run.js';

const DEFAULT_INPUTS = '60000';
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

function wholeNumber(option: string, typed: string): number {
  if (/^\d{1,9}$/.test(typed)) return Number(typed);
  throw new InputError(`${option} must be a whole number, not \`${typed}\`.`);
}

/** Shows one line on a terminal while the work lasts, and nothing elsewhere. */
async function withProgress<T>(work: (progress?: Progress) => T | Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return work();
  let drawn = -Infinity;
  try {
    return await work((doing, done, total) => {
      if (done > 0 && performance.now() - drawn < REDRAW_MS) return;
      drawn = performance.now();
      printError(`${CLEAR_LINE}${done} of ${total} ${doing}`);
    });
  } finally {
    printError(CLEAR_LINE);
  }
}

/** An interrupt ends the compiler, and lets its folder be removed. */
async function compare(
  shown: Shown,
  options: Pick<CompareOptions, 'variant' | 'seed' | 'inputs'>,
): Promise<Comparison> {
  const interrupt = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => interrupt.abort());
  return withProgress((progress) =>
    compareWithRustc(shown, { ...options, env: process.env, signal: interrupt.signal, progress }),
  );
}

export async function checkCommand(installation: Installation, args: string[]): Promise<number> {
  const text = { type: 'string' } as const;
  const { values, positionals: paths } = parseArguments(args, {
    ...COMMON_OPTIONS,
    against: text,
    seed: text,
    inputs: text,
  });
  const { variant, against } = values;
  const json = isJson(values);
  if (against !== undefined) oneOf('--against', against, ['rustc']);
  else if (values.seed !== undefined || values.inputs !== undefined)
    throw new InputError(
      '--seed and --inputs belong to --against rustc. Add that, or remove them.',
    );
  const seed = wholeNumber('--seed', values.seed ?? '1');
  const inputs = wholeNumber('--inputs', values.inputs ?? DEFAULT_INPUTS);

  const { shown, cache, close } = openGrammar(installation, values);
  if (against && !shown.language.spec.productions.has('Crate'))
    throw new InputError(
      '--against rustc needs a grammar of Rust, and this book has no production `Crate`.',
    );
  const checked = await withProgress((progress) =>
    checkGrammar(shown, { paths, variant, cache, progress }),
  );
  close();
  const all = [...checked.examples, ...checked.files];
  if (all.length === 0 && !against) {
    throw new InputError(
      "There is nothing to run. Name some files, or list the languages of the book's examples under [examples] in its bindings.",
    );
  }
  if (!json) print(checkText(shown.language, checked));
  const comparison = against ? await compare(shown, { variant, seed, inputs }) : undefined;
  if (json) {
    const { alternatives, unused } = checked;
    printJson({ results: all.map(({ result }) => result), alternatives, unused, comparison });
  } else if (comparison) print(`\n${comparisonText(comparison)}`);
  const differs = comparison?.differences.some(({ kind }) => kind !== 'parser-only');
  if (comparison?.undecided) return EXIT.couldNotRun;
  return Math.max(statusOf(all), differs ? EXIT.findings : EXIT.clean);
}
