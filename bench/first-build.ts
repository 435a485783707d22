// The first build on a new machine, which is what a CI job without a cache pays each time.
import fs from 'node:fs';
import path from 'node:path';
import { copyWritable, shellWords } from './jobs.js';
import { type Job, runJob } from './measure.js';
import type { Pair } from './paired.js';

export const FIRST_BUILD: Pair = [
  'first build: install our tarball',
  'first build: compile the peer',
];

/** `peerFromSource` is a preprocessor command that compiles the peer, as the Reference's own `book.toml` has. */
export function firstBuildJobs(
  book: string,
  scratch: string,
  mdbook: string,
  peerFromSource: string,
): Map<string, Job> {
  const [cwd, machine] = [path.join(scratch, 'first-book'), path.join(scratch, 'new-machine')];
  copyWritable(book, cwd);
  const pack = ['npm', 'pack', '--silent', '--ignore-scripts', '--pack-destination', scratch];
  const packed = runJob({ command: pack, cwd: path.resolve(import.meta.dirname, '..') });
  const tarball = path.join(scratch, packed.stdout.toString().trim());
  const install = ['npm', 'install', '--global', '--ignore-scripts', '--prefix', machine, tarball];
  const jobOf = (steps: string[][], preprocessor: string): Job => ({
    command: ['sh', '-c', steps.map(shellWords).join(' && ')],
    cwd,
    env: {
      MDBOOK_PREPROCESSOR__SPEC__COMMAND: preprocessor,
      SPEC_CACHE_DIR: path.join(machine, 'cache'),
      npm_config_cache: path.join(machine, 'npm-cache'),
      CARGO_TARGET_DIR: path.join(machine, 'target'),
    },
    prepare: () => fs.rmSync(machine, { recursive: true, force: true }),
  });
  const build = [mdbook, 'build'];
  return new Map([
    [FIRST_BUILD[0], jobOf([install, build], shellWords([path.join(machine, 'bin/mdbook-spec')]))],
    [FIRST_BUILD[1], jobOf([build], peerFromSource)],
  ]);
}
