// Compares jobs in paired rounds, until each ratio is known well enough.
import { append } from '../src/base/collections.js';
import { type Job, median, runJob, type Times } from './measure.js';

export type Pair = readonly [work: string, against: string];

export interface Ratio {
  /** The geometric mean of the rounds' ratios. */
  value: number;
  /** The true ratio is within this share of `value`, with a confidence of 95%. */
  margin: number;
}

export interface Rounds {
  fewest: number;
  most: number;
}

const WANTED_MARGIN = 0.05;
/** Student's t for 95%, by degrees of freedom from 1. A series approximates the later ones. */
const FIRST_T = [12.71, 4.3, 3.18, 2.78];

export function ratioOf(work: readonly number[], against: readonly number[]): Ratio {
  const logs = work.slice(0, against.length).map((time, at) => Math.log(time / (against[at] ?? 1)));
  const mean = logs.reduce((sum, log) => sum + log, 0) / logs.length;
  const freedom = logs.length - 1;
  const variance = logs.reduce((sum, log) => sum + (log - mean) ** 2, 0) / freedom;
  const t = FIRST_T[freedom - 1] ?? 1.96 + 2.37 / freedom + 3.4 / freedom ** 2;
  return { value: Math.exp(mean), margin: Math.expm1(t * Math.sqrt(variance / logs.length)) };
}

/** The times of each job, in the order of the rounds. */
export type Results = ReadonlyMap<string, readonly Times[]>;

function timesOf(results: Results, name: string, kind: keyof Times): number[] {
  return results.get(name)?.map((times) => times[kind]) ?? [];
}

function pairRatio(results: Results, [work, against]: Pair, kind: keyof Times): Ratio {
  return ratioOf(timesOf(results, work, kind), timesOf(results, against, kind));
}

/**
 * Each round runs every job of a pair whose margin is still too wide. The order is reversed in
 * every other round, so that a drift in the machine's speed favours neither job.
 */
export function runPaired(
  jobs: ReadonlyMap<string, Job>,
  pairs: readonly Pair[],
  { fewest, most }: Rounds,
): Results {
  const results = new Map<string, Times[]>();
  let open = pairs;
  for (let round = 1; round <= most && open.length > 0; round++) {
    console.error(`Round ${round}, for ${open.length} of ${pairs.length} ratios`);
    const due = [...jobs].filter(([name]) => open.some((pair) => pair.includes(name)));
    for (const [name, job] of round % 2 === 0 ? due.toReversed() : due) {
      job.prepare?.();
      const { wall, cpu } = runJob(job);
      append(results, name, { wall, cpu });
    }
    if (round >= fewest)
      open = open.filter((pair) => !(pairRatio(results, pair, 'wall').margin <= WANTED_MARGIN));
  }
  return results;
}

export const TABLE_HEAD =
  '| Work | Wall s | CPU s | Against | Wall s | CPU s | Wall ratio | CPU ratio | Rounds |\n|---|---|---|---|---|---|---|---|---|';

export function tableRow(results: Results, pair: Pair): string {
  const kinds = ['wall', 'cpu'] as const;
  const rounds = Math.min(...pair.map((name) => timesOf(results, name, 'wall').length));
  const jobs = pair.flatMap((name) => [
    name,
    ...kinds.map((kind) => median(timesOf(results, name, kind).slice(0, rounds)).toFixed(2)),
  ]);
  const ratios = kinds
    .map((kind) => pairRatio(results, pair, kind))
    .map(({ value, margin }) => `${value.toPrecision(3)} ± ${(margin * 100).toFixed(1)}%`);
  return `| ${[...jobs, ...ratios, rounds].join(' | ')} |`;
}
