// `npm run bench:doctest`: times `spec-lint doctest` in turns with `mdbook test`.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { getMdbook, HOW_TO_GET_MDBOOK, MDBOOK_05 } from '../scripts/tools.js';
import { messageOf } from '../src/base/errors.js';
import { findToolchain } from '../src/std/toolchain.js';
import { checkedBook } from './arguments.js';
import { type Job, runJob } from './measure.js';
import { runPaired, TABLE_HEAD, tableRow } from './paired.js';

const USAGE = 'Usage: npm run bench:doctest -- BOOK [--rounds N]';
const DOCTEST = [
  process.execPath,
  path.resolve(import.meta.dirname, '../dist/spec-lint.cjs'),
  'doctest',
];
const BASELINE = 'mdbook test';
const COLD = 'doctest with an empty cache';
const WARM = 'doctest after an edit to one example';
const FEWEST_ROUNDS = 3;
const EXAMPLE = /^```rust\n/m;
/** mdBook has one exit status for all errors, and only a failed example is acceptable. */
const EXAMPLES_MAY_FAIL =
  'said=$("$@" 2>&1) || case $said in *"tests failed"*) ;; *) echo "$said" >&2; exit 2;; esac';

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
  const add = (name: string, command: string[]): Job => {
    const cwd = path.join(scratch, name);
    fs.cpSync(book, cwd, {
      recursive: true,
      filter: (file) => !/^(?:\.git|target)$/.test(path.relative(book, file)),
    });
    const env = {
      SPEC_CACHE_DIR: `${cwd}.cache`,
      // mdBook starts rustdoc outside the book, where its `rust-toolchain.toml` does not apply.
      RUSTUP_TOOLCHAIN: toolchain.env.RUSTUP_TOOLCHAIN ?? '',
      // mdBook then skips the preprocessor, whose time would count in our favour.
      MDBOOK_PREPROCESSOR__SPEC__COMMAND: '"false"',
    };
    const job = { command, cwd, env, mayFind: true };
    jobs.set(name, job);
    return job;
  };
  add(BASELINE, ['sh', '-c', EXAMPLES_MAY_FAIL, 'sh', mdbook, 'test']);
  const cold = add(COLD, DOCTEST);
  cold.prepare = () => {
    fs.rmSync(`${cold.cwd}.cache`, { recursive: true, force: true });
  };
  const warm = add(WARM, DOCTEST);
  console.error('Warming up');
  runJob(warm);
  warm.prepare = exampleEditor(warm.cwd);
  return jobs;
}

function bench(scratch: string): void {
  const { values, positionals } = parseArgs({
    options: { rounds: { type: 'string' } },
    allowPositionals: true,
  });
  const rounds = Number(values.rounds ?? FEWEST_ROUNDS);
  const book = checkedBook(positionals, rounds, USAGE);
  const pairs = [COLD, WARM].map((name) => [name, BASELINE] as const);
  const results = runPaired(createJobs(book, scratch), pairs, {
    fewest: FEWEST_ROUNDS,
    most: rounds,
  });
  console.log(
    `${os.availableParallelism()} cores, ${os.cpus()[0]?.model}, Node ${process.versions.node}\n`,
  );
  console.log([TABLE_HEAD, ...pairs.map((pair) => tableRow(results, pair))].join('\n'));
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
