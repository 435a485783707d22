// Runs a program within a time limit.
import { spawn } from 'node:child_process';
import { messageOf } from '../base/errors.js';

const TICK_MS = 50;
const MAX_STDERR = 64 * 1024;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface Command {
  program: string;
  args: string[];
  cwd: string;
  env: Readonly<Record<string, string | undefined>>;
}

/** The waiting time that is left, shared by a series of commands. */
export interface Budget {
  ms: number;
}

export type Outcome =
  | { kind: 'succeeded' }
  | { kind: 'timed-out' }
  | { kind: 'not-started'; reason: string }
  | { kind: 'failed'; status: string; stderr: string };

/**
 * Runs a command, and ends all that it started, also when we are ended first; `onAbandon` is
 * called in that case. The command is under way when this returns.
 */
export function runWithin(
  budget: Budget,
  { program, args, cwd, env }: Command,
  onAbandon: () => void,
): Promise<Outcome> {
  return new Promise((resolve) => {
    // A process group of its own lets us end the children of a wrapper script too.
    const grouped = process.platform !== 'win32';
    const child = spawn(program, args, {
      cwd,
      env,
      detached: grouped,
      windowsHide: true,
      // A healthy run prints nothing, so it never waits for us to drain the pipe.
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    let stderr = '';
    let settled = false;

    const kill = (): void => {
      try {
        if (grouped && child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
        else child.kill('SIGKILL');
      } catch {
        // All of them have ended already.
      }
    };
    const settle = (outcome: Outcome): void => {
      if (settled) return;
      settled = true;
      clearInterval(clock);
      process.off('exit', abandon);
      for (const signal of SIGNALS) process.off(signal, onSignal);
      child.stderr.destroy();
      resolve(outcome);
    };
    const abandon = (): void => {
      kill();
      onAbandon();
    };
    const onSignal = (signal: NodeJS.Signals): void => {
      abandon();
      settle({ kind: 'not-started', reason: `interrupted by ${signal}` });
      // Listening took away the signal's usual effect.
      if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
    };

    // Counting ticks, unlike reading a clock, leaves out the time for which our own thread is busy.
    const clock = setInterval(() => {
      budget.ms -= TICK_MS;
      if (budget.ms > 0) return;
      kill();
      settle({ kind: 'timed-out' });
    }, TICK_MS);
    process.on('exit', abandon);
    for (const signal of SIGNALS) process.on(signal, onSignal);

    child.on('error', (error) => settle({ kind: 'not-started', reason: messageOf(error) }));
    child.stderr.setEncoding('utf8').on('data', (chunk: string) => {
      if (stderr.length < MAX_STDERR) stderr += chunk;
    });
    child.on('exit', (code) => {
      kill();
      if (code === 0) settle({ kind: 'succeeded' });
    });
    child.on('close', (code, signal) => {
      settle({ kind: 'failed', status: signal ?? `status ${code}`, stderr });
    });
  });
}
