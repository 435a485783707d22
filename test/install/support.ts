import path from 'node:path';
import { expect } from 'vitest';
import { findRuntime, type Runtime } from '../../scripts/tools.js';
import { available, folder, git, PROJECT, run, skipWithNotice } from '../support/tools.js';

/** Installing downloads and builds, so these tests get minutes. */
export const INSTALL_TIMEOUT = 600_000;

/** The project as a stranger would clone it, with nothing installed or built. */
export function freshRepository(): string {
  const root = folder();
  git(root, 'init', '-q');
  git(PROJECT, `--git-dir=${path.join(root, '.git')}`, '--work-tree=.', 'add', '-A');
  git(root, 'commit', '-q', '-m', 'project');
  git(root, 'reset', '-q', '--hard');
  return root;
}

const FROM_NPM_RUN =
  /^npm_(?:package|lifecycle|command|execpath|node_execpath|config_(?:local_prefix|foreground_scripts|user_agent))/;

/** Without what `npm test` has added, which would lend the checkout's tools and settings. */
export const STRANGER = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => FROM_NPM_RUN.test(name))
      .map((name) => [name, undefined]),
  ),
  PATH: process.env
    .PATH!.split(path.delimiter)
    .filter((entry) => !entry.includes(`node_modules${path.sep}.bin`))
    .join(path.delimiter),
  NODE_ENV: undefined,
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
};

export const hasRuntime = (runtime: Runtime) =>
  process.platform === 'linux'
    ? available(
        `Node ${runtime.node} with npm ${runtime.npm}`,
        findRuntime(runtime),
        'run `npm run tools`',
      )
    : skipWithNotice('other versions of Node', 'they are installed on Linux only');

/** A stranger who has this Node and npm, and these folders on PATH. */
export const strangerWith = (runtime: Runtime, ...folders: string[]) => ({
  ...STRANGER,
  PATH: [findRuntime(runtime), ...folders, STRANGER.PATH].join(path.delimiter),
});

export function npm(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = run('npm', args, { cwd, env: STRANGER });
  expect(status, stderr).toBe(0);
  return stdout;
}
