// `npm run bench:doctest`: times `spec-lint doctest` in turns with `mdbook test`.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { getMdbook, HOW_TO_GET_MDBOOK, MDBOOK_05 } from '../scripts/tools.js';
import { messageOf } from '../src/base/errors.js';
import { findToolchain } from '../src/std/toolchain.js';
import { type Job, median, timeInTurns } from './measure.js';

const USAGE = 'Usage: npm run bench:doctest -- BOOK [--rounds N]';
const DOCTEST = [
  process.execPath,
  path.resolve(import.meta.dirname, '../dist/spec-lint.cjs'),
  'doctest',
];
const BASELINE = 'mdbook test';
const EXAMPLE = /^```rust\n/m;
/** Logs the CPU time of a command and all that it starts. `$FAILED` is its exit status when an example fails. */
const TIMED = '"$@"; status=$?; times >> "$CPU_LOG"; [ $status = 0 ] || [ $status = $FAILED ]';

/** The CPU seconds of each run. `times` prints the user and system time of the shell, and then of its children. */
function cpuSeconds(log: string): number[] {
  const runs = fs.readFileSync(log, 'utf8').match(/.+\n.+\n/g) ?? [];
  return runs.map((run) =>
    [...run.matchAll(/(\d+)m([\d.]+)s/g)].reduce(
      (sum, [, minutes, seconds]) => sum + 60 * Number(minutes) + Number(seconds),
      0,
    ),
  );
}

/** Gives the function that adds a new line to the first example of the book. */
function exampleEditor(book: string): () => void {
  const src = path.join(book, 'src');
  const file = fs
    .readdirSync(src, { recursive: true, encoding: 'utf8' })
    .sort()
    .map((name) => path.join(src, name))
    .find((name) => name.endsWith('.md') && EXAMPLE.test(fs.readFileSync(name, 'utf8')));
  if (file === undefined) throw new Error('The book has no example to edit.');
  const text = fs.readFileSync(file, 'utf8');
  let edits = 0;
  return () => {
    fs.writeFileSync(file, text.replace(EXAMPLE, `$&// Edit ${++edits}\n`));
  };
}

function createJobs(book: string, scratch: string): Map<string, Job> {
  const mdbook = getMdbook(MDBOOK_05, true);
  if (!mdbook) throw new Error(`To run the benchmark, ${HOW_TO_GET_MDBOOK}.`);
  const toolchain = findToolchain(process.env, book);
  if ('missing' in toolchain) throw new Error(`The benchmark cannot run: ${toolchain.missing}.`);
  const jobs = new Map<string, Job>();
  const add = (name: string, command: string[], failed: number): Job => {
    const cwd = path.join(scratch, name);
    fs.cpSync(book, cwd, {
      recursive: true,
      filter: (file) => !/^(?:\.git|target)$/.test(path.relative(book, file)),
    });
    const env = {
      CPU_LOG: `${cwd}.log`,
      FAILED: String(failed),
      SPEC_CACHE_DIR: `${cwd}.cache`,
      // mdBook starts rustdoc outside the book, where its `rust-toolchain.toml` does not apply.
      RUSTUP_TOOLCHAIN: toolchain.env.RUSTUP_TOOLCHAIN ?? '',
      // mdBook then skips the preprocessor, whose time would count in our favour.
      MDBOOK_PREPROCESSOR__SPEC__COMMAND: 'false',
    };
    const job = { command: ['sh', '-c', TIMED, 'sh', ...command], cwd, env };
    jobs.set(name, job);
    return job;
  };
  add(BASELINE, [mdbook, 'test'], 101);
  const cold = add('doctest with an empty cache', DOCTEST, 1);
  cold.prepare = () => {
    fs.rmSync(`${cold.cwd}.cache`, { recursive: true, force: true });
  };
  const warm = add('doctest after an edit to one example', DOCTEST, 1);
  warm.prepare = exampleEditor(warm.cwd);
  return jobs;
}

function bench(scratch: string): void {
  const { values, positionals } = parseArgs({
    options: { rounds: { type: 'string' } },
    allowPositionals: true,
  });
  const rounds = Number(values.rounds ?? 2);
  const book = path.resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '');
  if (
    positionals.length !== 1 ||
    !fs.existsSync(path.join(book, 'src/SUMMARY.md')) ||
    !(rounds >= 1)
  )
    throw new Error(USAGE);
  const wall = timeInTurns(createJobs(book, scratch), rounds);
  const timesOf = (name: string): number[] => [
    wall.get(name) ?? NaN,
    median(cpuSeconds(path.join(scratch, `${name}.log`)).slice(-rounds)),
  ];
  console.log(
    `Medians of ${rounds} rounds; ${os.availableParallelism()} cores, ${os.cpus()[0]?.model ?? ''}, Node ${process.versions.node}\n`,
  );
  console.log('| Job | Seconds | Ratio | CPU seconds | Ratio |\n|---|---|---|---|---|');
  for (const name of wall.keys()) {
    const cells = timesOf(name).map(
      (time, at) => `${time.toFixed(2)} | ${(time / (timesOf(BASELINE)[at] ?? NaN)).toFixed(3)}`,
    );
    console.log(`| ${name} | ${cells.join(' | ')} |`);
  }
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'spec-bench-'));
try {
  bench(scratch);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
