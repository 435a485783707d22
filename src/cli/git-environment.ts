// Where the process stands in a git repository.
import path from 'node:path';
import { repositoryRoot } from '../book/disk.js';
import { relativePosix } from '../book/paths.js';

const LOCATIONS = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_COMMON_DIR', 'GIT_INDEX_FILE'];

/**
 * git hands a hook these variables, and they hold only in the folder where the hook starts. We run
 * git in other folders, so it has to find the repository by itself wherever it can.
 */
export function settleGitEnvironment(): void {
  const { env } = process;
  if (!LOCATIONS.some((name) => env[name])) return;
  const canFind = repositoryRoot(process.cwd()) !== undefined;
  if (!canFind && env.GIT_DIR) env.GIT_WORK_TREE ||= '.';
  for (const name of LOCATIONS) {
    const value = env[name];
    if (canFind) Reflect.deleteProperty(env, name);
    else if (value) env[name] = path.resolve(value);
  }
}

/** A book as it would be named at the top of its repository. GitHub wants paths from there. */
export function fromRepositoryRoot(typed: string): { cwd: string; book: string } {
  const book = path.resolve(typed);
  const cwd = repositoryRoot(book) ?? process.cwd();
  return { cwd, book: relativePosix(cwd, book) || '.' };
}
