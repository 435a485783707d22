// Gives the result of each code block: from the cache if it is there, and otherwise by testing it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Cache } from '../base/cache.js';
import { groupBy } from '../base/collections.js';
import { codeOf, InputError, messageOf } from '../base/errors.js';
import { onEarlyExit } from '../std/process.js';
import { mayBeBatched, type Session, testBatch, testEachAlone } from './batch.js';
import type { Snippet } from './blocks.js';
import { isWorthTrying } from './ignored.js';
import { type Outcome, type Result, verdictOf } from './outcome.js';
import { type Program, programsOf } from './programs.js';
import { createQueue } from './queue.js';
import { type Compiler, describeCompiler } from './rustc.js';
import { removeFolder, type Tools } from './tools.js';

/** A larger batch saves little more, and costs more each time that it has to be compiled again. */
const MAX_BATCH = 64;
const MAX_LISTED = 1000;
/** What these read while compiling is no part of the cache key. */
const READS_OUTSIDE = /\b(?:include(?:_str|_bytes)?|(?:option_)?env)!|#\s*\[\s*path\b/;

const UNREADABLE: Result = {
  attributes: { compileFail: false, shouldPanic: false, noRun: false, errorCodes: [] },
  ignored: false,
  outcome: { kind: 'stopped', message: 'rustdoc crashes when it reads this example. Simplify it.' },
};

export interface TesterSettings {
  tools: Tools;
  /** That of the book. */
  edition: string;
  triesIgnored: boolean;
  cache: Cache;
  onProgress(done: number, total: number): void;
}

export interface Tester {
  compiler: Compiler;
  /** Tests what is not known yet. The function that it gives has no result for a block that is not Rust. */
  test(snippets: readonly Snippet[]): Promise<(snippet: Snippet) => Result | undefined>;
}

/** Splits into parts of equal size: one for each core at least, and none larger than `most`. */
function shares<T>(items: readonly T[], most: number): T[][] {
  const count = Math.max(Math.ceil(items.length / most), os.availableParallelism());
  const size = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, at) => items.slice(at * size, (at + 1) * size)).filter(
    (part) => part.length > 0,
  );
}

/** A failure that may come from the machine, such as a timeout or a missing linker, is tried again in the next run. */
function isWorthCaching({ code }: Snippet, result: Result): boolean {
  const { outcome } = result;
  if (result.ignored) return true;
  if (READS_OUTSIDE.test(code)) return false;
  if (outcome.kind !== 'rejected')
    return verdictOf(result) === 'passed' || outcome.kind === 'succeeded';
  return outcome.errors.some((error) => error.span ?? error.code);
}

function createScratch(): string {
  const parent = path.resolve(os.tmpdir());
  try {
    return fs.mkdtempSync(path.join(parent, 'spec-doctest-'));
  } catch (error) {
    throw new InputError(
      `The examples cannot be built in ${parent} (${codeOf(error) ?? messageOf(error)}). Set TMPDIR to a folder that you may write to.`,
    );
  }
}

async function withScratch<T>(work: (scratch: string) => Promise<T>, cache: Cache): Promise<T> {
  const scratch = createScratch();
  const cleanUp = (): void => {
    removeFolder(scratch);
    cache.save();
  };
  const cancel = onEarlyExit(cleanUp);
  // After an error, other programs may still be running. They are ended, and then cleaned up after, on exit.
  const result = await work(scratch);
  cancel();
  cleanUp();
  return result;
}

/** Calls `keep` once for each snippet, with `null` for one that is not Rust. */
async function testAll(
  settings: TesterSettings,
  { host }: Compiler,
  scratch: string,
  snippets: readonly Snippet[],
  keep: (snippet: Snippet, result: Result | null) => void,
): Promise<void> {
  const { tools, edition, triesIgnored } = settings;
  const queue = createQueue(os.availableParallelism());
  const isIgnored = ({ attributes: { ignore } }: Program): boolean =>
    ignore === true || ignore.some((target) => host.includes(target));
  const keepOutcome = (program: Program, outcome: Outcome): void => {
    keep(program.snippet, { attributes: program.attributes, ignored: isIgnored(program), outcome });
  };

  const lists = shares(snippets, MAX_LISTED).map((some) =>
    queue(() => programsOf(tools, scratch, some, edition)),
  );
  const listed = (await Promise.all(lists)).flat();
  const programs: Program[] = [];
  snippets.forEach((snippet, index) => {
    const program = listed[index];
    if (typeof program !== 'object') keep(snippet, program ? UNREADABLE : null);
    else if (!isIgnored(program) || (triesIgnored && isWorthTrying(program)))
      programs.push(program);
    else keepOutcome(program, { kind: 'not-tried' });
  });

  let done = 0;
  const report: Session['report'] = (program, outcome) => {
    keepOutcome(program, outcome);
    settings.onProgress(++done, programs.length);
  };
  const session: Session = { tools, scratch, queue, report };
  // Most ignored examples do not compile, and would only hold up a batch.
  const isBatched = (program: Program): boolean =>
    !isIgnored(program) && mayBeBatched(program, edition);
  const byEdition = groupBy(programs.filter(isBatched), ({ attributes }) => attributes.edition);
  const batches = [...byEdition.values()].flatMap((some) => shares(some, MAX_BATCH));
  settings.onProgress(0, programs.length);
  await Promise.all([
    ...batches.map((batch) => testBatch(session, batch)),
    testEachAlone(
      session,
      programs.filter((program) => !isBatched(program)),
    ),
  ]);
}

export async function openTester(settings: TesterSettings): Promise<Tester> {
  const { tools, edition, triesIgnored, cache } = settings;
  const compilerKey = `doctest compiler ${tools.identity}`;
  let compiler = cache.get(compilerKey) as Compiler | undefined;
  if (!compiler) cache.set(compilerKey, (compiler = await describeCompiler(tools)));

  const keyOf = ({ info, code }: Snippet): string => {
    const isTried = triesIgnored && info.includes('ignore');
    return `doctest result ${tools.identity} ${edition} ${String(isTried)} ${info}\n${code}`;
  };
  // `--fix` asks again after its edits, and this also holds what the cache does not take.
  const results = new Map<string, Result | null>();
  const keep = (snippet: Snippet, result: Result | null): void => {
    results.set(keyOf(snippet), result);
    if (!result || isWorthCaching(snippet, result)) cache.set(keyOf(snippet), result);
  };
  return {
    compiler,
    async test(snippets) {
      const unknown = new Map<string, Snippet>();
      for (const snippet of snippets) {
        const key = keyOf(snippet);
        if (results.has(key)) continue;
        const cached = cache.get(key) as Result | null | undefined;
        if (cached === undefined) unknown.set(key, snippet);
        else results.set(key, cached);
      }
      if (unknown.size > 0)
        await withScratch(
          (scratch) => testAll(settings, compiler, scratch, [...unknown.values()], keep),
          cache,
        );
      return (snippet) => results.get(keyOf(snippet)) ?? undefined;
    },
  };
}
