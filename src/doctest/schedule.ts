// Tests code blocks on all cores: decides which go into batches, which go alone, and which are not tried.
import os from 'node:os';
import { groupBy } from '../base/collections.js';
import { type Session, testBatch, testEachAlone } from './batch.js';
import { mayBeBatched } from './batchable.js';
import type { Snippet } from './blocks.js';
import { isWorthTrying } from './ignored.js';
import type { Outcome, Result } from './outcome.js';
import { type Program, programsOf } from './programs.js';
import { createQueue } from './queue.js';
import type { Tools } from './tools.js';

/** A larger batch saves little more, and costs more each time that it has to be compiled again. */
const MAX_BATCH = 64;
const MAX_LISTED = 1000;

const UNREADABLE: Result = {
  attributes: { compileFail: false, shouldPanic: false, noRun: false, errorCodes: [] },
  ignored: false,
  outcome: { kind: 'stopped', message: 'rustdoc crashes when it reads this example. Simplify it.' },
};

export interface Plan {
  tools: Tools;
  /** That of the book. */
  edition: string;
  triesIgnored: boolean;
  onProgress(done: number, total: number): void;
}

/** Splits into parts of equal size: one for each core at least, and none larger than `most`. */
function shares<T>(items: readonly T[], most: number): T[][] {
  const count = Math.max(Math.ceil(items.length / most), os.availableParallelism());
  const size = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, at) => items.slice(at * size, (at + 1) * size)).filter(
    (part) => part.length > 0,
  );
}

/** Calls `keep` once for each snippet, with `null` for one that is not Rust. */
export async function testAll(
  plan: Plan,
  host: string,
  scratch: string,
  snippets: readonly Snippet[],
  keep: (snippet: Snippet, result: Result | null) => void,
): Promise<void> {
  const { tools, edition, triesIgnored } = plan;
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
    plan.onProgress(++done, programs.length);
  };
  const session: Session = { tools, scratch, queue, report };
  // Most ignored examples do not compile, and would only hold up a batch.
  const isBatched = (program: Program): boolean => !isIgnored(program) && mayBeBatched(program);
  const byEdition = groupBy(programs.filter(isBatched), ({ attributes }) => attributes.edition);
  const batches = [...byEdition.values()].flatMap((some) => shares(some, MAX_BATCH));
  const alone = programs.filter((program) => !isBatched(program));
  plan.onProgress(0, programs.length);
  await Promise.all([
    ...batches.map((batch) => testBatch(session, batch)),
    testEachAlone(session, alone),
  ]);
}
