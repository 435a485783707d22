// Runs a program within a time limit.
import { spawn } from 'node:child_process';
import { messageOf } from '../base/errors.js';

const TICK_MS = 50;
const MAX_STDERR = 64 * 1024;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export type Stream = 'stdout' | 'stderr';

export interface Command {
  program: string;
  args: string[];
  cwd: string;
  env: Readonly<Record<string, string | undefined>>;
  /** Gets all that the program prints, and returns `false` to stop it. */
  onOutput?: (chunk: Buffer, stream: Stream) => boolean;
}

/** The waiting time that is left, shared by a series of commands. */
export interface Budget {
  ms: number;
}

type Outcome =
  | { kind: 'succeeded' }
  | { kind: 'timed-out' }
  | { kind: 'not-started'; reason: string }
  | { kind: 'failed'; status: string; stderr: string };

/**
 * Calls `cleanUp` if our process exits or is interrupted before the returned function is called.
 * The one that was registered last runs first, as with nested `finally` blocks.
 */
export function onEarlyExit(cleanUp: () => void): () => void {
  const onSignal = (signal: NodeJS.Signals): void => {
    cancel();
    cleanUp();
    // Listening took away the signal's usual effect.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  const cancel = (): void => {
    process.off('exit', cleanUp);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  // With one program for each core, Node would take these listeners for a leak and print a warning.
  if (process.listenerCount('exit') + 1 >= process.getMaxListeners()) process.setMaxListeners(0);
  process.prependListener('exit', cleanUp);
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  return cancel;
}

/**
 * Runs a command, and ends all that it started, also when we are ended first; `onAbandon` is
 * called in that case. The command is under way when this returns.
 */
export function runWithin(
  budget: Budget,
  { program, args, cwd, env, onOutput }: Command,
  onAbandon?: () => void,
): Promise<Outcome> {
  return new Promise((resolve) => {
    // A process group of its own lets us end the children of a wrapper script too.
    const grouped = process.platform !== 'win32';
    const child = spawn(program, args, {
      cwd,
      env,
      detached: grouped,
      windowsHide: true,
      // Unless its output is wanted, a healthy run never waits for us to drain a pipe.
      stdio: ['ignore', onOutput ? 'pipe' : 'ignore', 'pipe'],
    });
    let stderr = '';

    const kill = (): void => {
      try {
        if (grouped && child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
        else child.kill('SIGKILL');
      } catch {
        // All of them have ended already.
      }
    };
    const settle = (outcome: Outcome): void => {
      clearInterval(clock);
      cancelCleanUp();
      child.stdout?.destroy();
      child.stderr?.destroy();
      resolve(outcome);
    };

    // Counting ticks, unlike reading a clock, leaves out the time for which our own thread is busy.
    const clock = setInterval(() => {
      budget.ms -= TICK_MS;
      if (budget.ms > 0) return;
      kill();
      settle({ kind: 'timed-out' });
    }, TICK_MS);
    const cancelCleanUp = onEarlyExit(() => {
      kill();
      onAbandon?.();
      settle({ kind: 'not-started', reason: 'interrupted' });
    });

    child.on('error', (error) => {
      settle({ kind: 'not-started', reason: messageOf(error) });
    });
    for (const stream of ['stdout', 'stderr'] as const)
      child[stream]?.on('data', (chunk: Buffer) => {
        if (stream === 'stderr' && stderr.length < MAX_STDERR) stderr += chunk.toString();
        if (onOutput?.(chunk, stream) === false) kill();
      });
    child.on('exit', (code) => {
      kill();
      if (code === 0 && !onOutput) settle({ kind: 'succeeded' });
    });
    child.on('close', (code, signal) => {
      const status = signal ?? `status ${code}`;
      settle(code === 0 ? { kind: 'succeeded' } : { kind: 'failed', status, stderr });
    });
  });
}
