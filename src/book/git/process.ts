// Runs git.
import { spawnSync } from 'node:child_process';
import { codeOf, InputError } from '../../base/errors.js';

/** What git printed; `undefined` if it failed, and `null` if it printed more than `maxBuffer`. */
export type Git = (args: string[], input?: string, maxBuffer?: number) => Buffer | undefined | null;

export function gitIn(directory: string): Git {
  return (args, input, maxBuffer = 1 << 30) => {
    const result = spawnSync('git', args, { cwd: directory, input, maxBuffer });
    if (codeOf(result.error) === 'ENOENT')
      throw new InputError('git is not on PATH. Install it to compare revisions.');
    if (codeOf(result.error) === 'ENOBUFS') return null;
    return result.status === 0 ? result.stdout : undefined;
  };
}

export function lineFrom(git: Git, ...args: string[]): string | undefined {
  return git(args)?.toString().replace(/\n$/, '');
}
