// Asks any program about one text at a time, by its exit status.
import { spawn } from 'node:child_process';
import { constants } from 'node:os';
import { InputError } from '../../base/errors.js';

export interface Command {
  /** A line for the shell. */
  command: string;
  /** For each run. */
  seconds: number;
  env: Readonly<Record<string, string | undefined>>;
  signal?: AbortSignal | undefined;
}

export type Answer =
  | { verdict: 'accepted' }
  | { verdict: 'rejected'; output: string }
  | { verdict: 'unanswered'; reason: string; timedOut?: true };

const MAX_OUTPUT = 1 << 14;
/** How `sh` and `cmd` say that they could not start a program. */
const NOT_STARTED = [126, 127, 9009];
const HAS_GROUPS = process.platform !== 'win32';

const CRASHES = ['SIGABRT', 'SIGBUS', 'SIGFPE', 'SIGILL', 'SIGKILL', 'SIGSEGV', 'SIGTRAP'] as const;
/** A shell adds this to the number of the signal that ended its last program. */
const SIGNAL_STATUS = 128;

function crashOf(status: number | null): string | undefined {
  return CRASHES.find((name) => status === SIGNAL_STATUS + constants.signals[name]);
}

/** Ends the shell and all that it started. */
function endTree(pid: number): void {
  if (!HAS_GROUPS)
    spawn('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore' }).on(
      'error',
      () => undefined,
    );
  else
    try {
      process.kill(-pid, 'SIGKILL');
    } catch {
      // It has just ended by itself.
    }
}

/** Rejects with an `InputError` if the command cannot be started, or if the signal aborts. */
export function ask({ command, seconds, env, signal }: Command, text: string): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const interrupted = (): InputError => new InputError('The comparison was interrupted.');
    if (signal?.aborted) throw interrupted();
    const child = spawn(command, { shell: true, detached: HAS_GROUPS, env });
    const printed = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const)
      child[name].setEncoding('utf8').on('data', (chunk: string) => {
        if (printed[name].length < MAX_OUTPUT) printed[name] += chunk;
      });
    const settle = (result: Answer | InputError): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', onAbort);
      if (result instanceof InputError) reject(result);
      else resolve(result);
    };
    const stop = (result: Answer | InputError): void => {
      if (child.pid !== undefined) endTree(child.pid);
      for (const stream of child.stdio) stream?.destroy();
      settle(result);
    };
    const onAbort = (): void => {
      stop(interrupted());
    };
    const timer = setTimeout(() => {
      stop({ verdict: 'unanswered', reason: `It took more than ${seconds} s.`, timedOut: true });
    }, seconds * 1000);
    signal?.addEventListener('abort', onAbort);
    const notStarted = (why: string): InputError =>
      new InputError(`\`${command}\` cannot be started: ${why.trim()}`);
    child.on('error', ({ message }) => {
      settle(notStarted(message));
    });
    child.on('close', (status, ending) => {
      const output = printed.stderr || printed.stdout;
      const crash = crashOf(status);
      if (status === null || crash)
        settle({ verdict: 'unanswered', reason: `It was ended by ${crash ?? ending}.` });
      else if (NOT_STARTED.includes(status)) settle(notStarted(output));
      else settle(status === 0 ? { verdict: 'accepted' } : { verdict: 'rejected', output });
    });
    // A parser may stop reading at the first error.
    child.stdin.on('error', () => undefined).end(text);
  });
}
