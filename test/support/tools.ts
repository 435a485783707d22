import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, inject } from 'vitest';
import type { LintResult } from '../../src/lint/output/format.js';

export const PROJECT = path.resolve(import.meta.dirname, '../..');
export const SHARED = path.resolve(PROJECT, '../shared');

/** Whether tests that need `what` can run. Without it, they are skipped with a notice, or fail under CI. */
export function available(what: string, present: unknown, remedy: string): boolean {
  if (present) return true;
  if (process.env.CI === 'true') throw new Error(`CI needs ${what}: ${remedy}`);
  return skipWithNotice(what, remedy);
}

/** For what CI cannot install either. */
export function skipWithNotice(what: string, remedy: string): false {
  process.stderr.write(`Skipping the tests that need ${what}: ${remedy}\n`);
  return false;
}

/** `name` is what the test reads in `../shared`. A contributor may have the Reference alone. */
export function hasCorpus(name = 'corpus/reference'): boolean {
  return (
    fs.existsSync(path.join(SHARED, name)) ||
    skipWithNotice(`../shared/${name}`, 'see CONTRIBUTING.md')
  );
}

/** For tests that need a shell, file modes, symbolic links or a script that runs as a program. */
export const POSIX = process.platform !== 'win32';

declare module 'vitest' {
  interface ProvidedContext {
    scratch: string;
  }
}

/** Removed when the run ends. */
const scratch = inject('scratch');

/** Test files share a process, but no cache. */
const cacheOfThisFile = () =>
  path.join(
    scratch,
    `cache-${encodeURIComponent(path.relative(PROJECT, expect.getState().testPath ?? ''))}`,
  );

export type Files = Record<string, string | Uint8Array>;

export function writeFiles(root: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

/** A new folder with these files. */
export function folder(files: Files = {}): string {
  const root = fs.mkdtempSync(path.join(scratch, 'd'));
  writeFiles(root, files);
  return root;
}

/** A writable copy of a folder, which may itself be read-only. */
export function copyOf(source: string): string {
  const names = fs.readdirSync(source, { recursive: true, encoding: 'utf8' });
  const files = names.filter((name) => fs.statSync(path.join(source, name)).isFile());
  return folder(
    Object.fromEntries(files.map((name) => [name, fs.readFileSync(path.join(source, name))])),
  );
}

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string | undefined>;
  input?: string | Uint8Array;
}

/** Runs with a cache of the test file's own and the shipped std index, unless `env` says otherwise. */
export function run(command: string, args: string[], { cwd, env, input }: RunOptions = {}) {
  // Node 20 reads the extra certificates at every start, which doubles the time of a small run.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(SPEC_|GIT_|MDBOOK_|NODE_EXTRA_CA_CERTS)/.test(name),
  );
  const result = spawnSync(command, args, {
    cwd,
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    env: {
      ...Object.fromEntries(inherited),
      SPEC_CACHE_DIR: cacheOfThisFile(),
      SPEC_STD: 'index',
      ...env,
    },
  });
  return {
    status: result.status,
    stdout: result.stdout ?? '',
    stderr: result.stderr ?? String(result.error),
  };
}

export const MDBOOK_SPEC = path.join(PROJECT, 'dist/mdbook-spec.cjs');
export const SPEC_LINT = path.join(PROJECT, 'dist/spec-lint.cjs');

export const mdbookSpec = (args: string[], options?: RunOptions) =>
  run(process.execPath, [MDBOOK_SPEC, ...args], options);
export const specLint = (args: string[], options?: RunOptions) =>
  run(process.execPath, [SPEC_LINT, ...args], options);

const GIT_SETTINGS = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false'];

export const tryGit = (args: string[], options: RunOptions) =>
  run('git', [...GIT_SETTINGS.flatMap((setting) => ['-c', setting]), ...args], options);

export function git(cwd: string, ...args: string[]): string {
  const result = tryGit(args, { cwd });
  if (result.status !== 0) throw new Error(`git ${args.join(' ')}: ${result.stderr}`);
  return result.stdout.trim();
}

/** Commits all that is in the folder, making it a repository first if need be. */
export function commitAll(root: string): string {
  if (!fs.existsSync(path.join(root, '.git'))) git(root, 'init', '-q', '-b', 'main');
  git(root, 'add', '-A');
  git(root, 'commit', '-q', '--allow-empty', '-m', 'change');
  return git(root, 'rev-parse', 'HEAD');
}

export const read = (root: string, name: string) => fs.readFileSync(path.join(root, name), 'utf8');

export function lintJson(args: string[], options: RunOptions): LintResult[] {
  const { stdout, stderr } = specLint(['--format', 'json', ...args], options);
  if (stdout === '') throw new Error(stderr);
  return JSON.parse(stdout).findings;
}

export const places = (args: string[], cwd: string) =>
  lintJson(args, { cwd }).map(({ rule, file, line }) => `${rule} ${file}:${line}`);
