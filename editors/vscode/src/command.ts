// Finds a book, and chooses the program that runs the server.
import fs from 'node:fs';
import path from 'node:path';

export interface Command {
  command: string;
  args: string[];
  options: { env?: NodeJS.ProcessEnv; shell?: boolean };
}

const INSTALLED = 'node_modules/mdbook-spec-tools/dist/spec-lint.cjs';
const ARGUMENTS = ['server', '--stdio'];

/** The folder with a `book.toml` that holds this path, or that is this path. */
export function bookAround(start: string): string | undefined {
  if (fs.existsSync(path.join(start, 'book.toml'))) return start;
  const parent = path.dirname(start);
  return parent === start ? undefined : bookAround(parent);
}

/** The user's setting, else the workspace's own version, which is the one that its CI runs, else `PATH`. */
export function serverCommand(setting: readonly string[], folders: readonly string[]): Command {
  const [command, ...args] = setting;
  if (command !== undefined) return { command, args, options: {} };
  const own = folders
    .flatMap((folder) => [folder, bookAround(folder) ?? folder])
    .map((folder) => path.join(folder, INSTALLED))
    .find((file) => fs.existsSync(file));
  // On Windows, npm installs a command as a script that only a shell can run.
  if (own === undefined)
    return {
      command: 'spec-lint',
      args: ARGUMENTS,
      options: { shell: process.platform === 'win32' },
    };
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
  return { command: process.execPath, args: [own, ...ARGUMENTS], options: { env } };
}
