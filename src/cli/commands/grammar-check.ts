// `spec-lint grammar check`
import { InputError } from '../../base/errors.js';
import {
  type CommandComparison,
  compareWithCommand,
} from '../../grammar-runner/against/compare.js';
import { comparisonText } from '../../grammar-runner/against/text.js';
import { checkText } from '../../grammar-runner/check-text.js';
import { checkGrammar, type Progress } from '../../grammar-runner/check.js';
import type { Shown } from '../../grammar-runner/results.js';
import { compareWithRustc, type Comparison } from '../../grammar-runner/rustc/compare.js';
import { parseArguments } from '../arguments.js';
import { type Installation, jsonText, oneOf, print, printError } from '../environment.js';
import { EXIT } from '../run.js';
import { COMMON_OPTIONS, isJson, openGrammar, statusOf } from './grammar-options.js';

const OPTIONS = {
  ...COMMON_OPTIONS,
  expect: { type: 'string' },
  against: { type: 'string' },
  'against-command': { type: 'string' },
  seed: { type: 'string' },
  inputs: { type: 'string' },
  timeout: { type: 'string' },
} as const;

const RUSTC_INPUTS = '60000';
/** A command is started once for each. */
const COMMAND_INPUTS = '2000';
const DEFAULT_SECONDS = '10';
const MAX_SECONDS = 86_400;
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

type Compare = (shown: Shown) => Promise<Comparison | CommandComparison>;

function secondsOf(typed: string): number {
  const seconds = Number(typed);
  if (seconds > 0 && seconds <= MAX_SECONDS) return seconds;
  throw new InputError(
    `--timeout must be a number of seconds above 0 and up to ${MAX_SECONDS}, not \`${typed}\`.`,
  );
}

/** The comparison that the options ask for, if any. */
function comparerOf(values: Partial<Record<keyof typeof OPTIONS, string>>): Compare | undefined {
  const { against, 'against-command': command, variant } = values;
  if (against !== undefined && command !== undefined)
    throw new InputError('Give --against or --against-command, not both.');
  if (command === undefined && values.timeout !== undefined)
    throw new InputError('--timeout belongs to --against-command. Add that, or remove it.');
  if (command?.trim() === '')
    throw new InputError('--against-command needs a command, such as "luac -p -".');
  if (against !== undefined) oneOf('--against', against, ['rustc']);
  else if (command === undefined) {
    if (values.seed === undefined && values.inputs === undefined) return undefined;
    throw new InputError(
      '--seed and --inputs belong to --against rustc or --against-command. Add one, or remove them.',
    );
  }
  const seed = wholeNumber('--seed', values.seed ?? '1');
  const inputs = wholeNumber(
    '--inputs',
    values.inputs ?? (against ? RUSTC_INPUTS : COMMAND_INPUTS),
  );
  const seconds = secondsOf(values.timeout ?? DEFAULT_SECONDS);
  return (shown) => {
    // An interrupt ends the other parser, and lets its folder be removed.
    const interrupt = new AbortController();
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.once(signal, () => interrupt.abort());
    return withProgress<Comparison | CommandComparison>((progress) => {
      const options = {
        variant,
        seed,
        inputs,
        env: process.env,
        signal: interrupt.signal,
        progress,
      };
      return command === undefined
        ? compareWithRustc(shown, options)
        : compareWithCommand(shown, { ...options, command, seconds });
    });
  };
}

function statusOfComparison(comparison: Comparison | CommandComparison): number {
  const differs = comparison.differences.some(({ kind }) => kind !== 'parser-only');
  if ('command' in comparison && differs) return EXIT.findings;
  const unanswered = 'command' in comparison ? comparison.unanswered.length : 0;
  if (comparison.undecided + unanswered > 0) return EXIT.couldNotRun;
  return differs ? EXIT.findings : EXIT.clean;
}

export async function checkCommand(installation: Installation, args: string[]): Promise<number> {
  const { values, positionals: paths } = parseArguments(args, OPTIONS);
  const { variant, against, expect = 'accepted' } = values;
  const json = isJson(values);
  const compare = comparerOf(values);
  const expectRejected = oneOf('--expect', expect, ['accepted', 'rejected']) === 'rejected';
  if (expectRejected && paths.length === 0)
    throw new InputError(
      '--expect rejected applies only to files. Name some, or set `examples.must-fail` in the bindings.',
    );

  const { shown, cache, close } = openGrammar(installation, values);
  if (against && !shown.language.spec.productions.has('Crate'))
    throw new InputError(
      '--against rustc needs a grammar of Rust, and this book has no production `Crate`.',
    );
  const checked = await withProgress((progress) =>
    checkGrammar(shown, { paths, variant, expectRejected, cache, progress }),
  );
  close();
  const all = [...checked.examples, ...checked.files];
  if (all.length === 0 && !compare) {
    throw new InputError(
      "There is nothing to run. Name some files, or list the languages of the book's examples under [examples] in its bindings.",
    );
  }
  if (!json && all.length > 0) print(checkText(shown.language, checked) + (compare ? '\n' : ''));
  const comparison = await compare?.(shown);
  if (json) {
    const { alternatives, unused, ambiguities } = checked;
    const results = all.map(({ result }) => result);
    print(jsonText({ results, alternatives, unused, ambiguities, comparison }));
  } else if (comparison) print(comparisonText(comparison));
  return Math.max(statusOf(all), comparison ? statusOfComparison(comparison) : EXIT.clean);
}
