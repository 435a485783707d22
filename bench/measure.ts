// Runs jobs in turns, and takes the median time of each.
import { spawnSync } from 'node:child_process';

export interface Job {
  command: string[];
  cwd: string;
  env?: Record<string, string>;
  /** Runs before each timed run, and is not timed. */
  prepare?: () => void;
  /** A linter exits 1 when it finds something. */
  mayFind?: boolean;
}

export function runJob({ command: [program = '', ...args], cwd, env, mayFind }: Job): Buffer {
  const result = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    maxBuffer: 1 << 30,
  });
  if (result.status === 0 || (result.status === 1 && mayFind)) return result.stdout;
  throw new Error(
    `\`${[program, ...args].join(' ')}\` failed: ${result.error?.message ?? result.stderr.toString().slice(-1000)}`,
  );
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2;
}

/** The median seconds of each job. They take turns, so that a busy moment hits all alike; a first round warms up. */
export function timeInTurns(jobs: ReadonlyMap<string, Job>, rounds: number): Map<string, number> {
  const times = new Map(Array.from(jobs.keys(), (name): [string, number[]] => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    console.error(round === 0 ? 'Warming up' : `Round ${round} of ${rounds}`);
    for (const [name, job] of jobs) {
      job.prepare?.();
      const start = performance.now();
      runJob(job);
      if (round > 0) times.get(name)?.push((performance.now() - start) / 1000);
    }
  }
  return new Map(Array.from(times, ([name, seconds]) => [name, median(seconds)]));
}
