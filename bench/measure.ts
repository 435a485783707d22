// Runs a job, and takes its wall time and CPU time.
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

/** In seconds. `cpu` is the user and system time of the job and of all processes that it waited for. */
export interface Times {
  wall: number;
  cpu: number;
}

/** Node cannot ask for the CPU time of a child, but a shell can. Its `times` prints that last. */
const WITH_TIMES = '"$@"; status=$?; times >&3; exit $status';
const DURATION = /(\d+)m([\d.]+)s/g;

export function runJob({ command, cwd, env, mayFind }: Job): Times & { stdout: Buffer } {
  const start = performance.now();
  const result = spawnSync('sh', ['-c', WITH_TIMES, 'sh', ...command], {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    maxBuffer: 1 << 30,
  });
  const wall = (performance.now() - start) / 1000;
  if (result.status !== 0 && !(result.status === 1 && mayFind)) {
    const cause = result.error?.message ?? result.stderr.toString().slice(-1000);
    throw new Error(`\`${command.join(' ')}\` failed: ${cause}`);
  }
  const cpu = [...String(result.output[3]).matchAll(DURATION)]
    .slice(-2)
    .reduce((sum, [, minutes, seconds]) => sum + Number(minutes) * 60 + Number(seconds), 0);
  return { wall, cpu, stdout: result.stdout };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? 0) + (sorted[Math.ceil(middle)] ?? 0)) / 2;
}
