// `npm run bench`: runs the jobs, and prints their times and ratios.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { getMdbook, HOW_TO_GET_MDBOOK, MDBOOK_05 } from '../scripts/tools.js';
import { messageOf } from '../src/base/errors.js';
import { checkedBook } from './arguments.js';
import { FIRST_BUILD, firstBuildJobs } from './first-build.js';
import { timeUpdates } from './in-process.js';
import { chaptersToEdit, createJobs, PREPROCESSOR, shellWords } from './jobs.js';
import { type Job, runJob } from './measure.js';
import { type Pair, runPaired, TABLE_HEAD, tableRow } from './paired.js';

const USAGE =
  'Usage: npm run bench -- BOOK [--peer COMMAND] [--peer-from-source COMMAND] [--markdownlint PROGRAM] [--rumdl PROGRAM] [--rounds N] [--only PATTERN]';

const UPDATE = 'update of a workspace, and all findings';
const FEWEST_ROUNDS = 6;
/** Compiling takes over a minute, and the ratio is far from 1. */
const FIRST_BUILD_ROUNDS = 3;

const RATIOS: readonly Pair[] = [
  ['build after an edit', 'peer build'],
  ['build after an edit of the largest chapter', 'peer build'],
  ['build with an empty cache', 'peer build'],
  ['build after an edit, with 20,000 tests', 'peer build, with 20,000 tests'],
  ['lint after an edit', 'markdownlint-cli2'],
  ['lint after an edit', 'rumdl'],
  ['lint after an edit of the largest chapter', 'markdownlint-cli2'],
  ['lint with an empty cache', 'markdownlint-cli2'],
  ['fix with an empty cache', 'lint with an empty cache'],
  ['fix of 10,000 findings in a file', 'fix of 1,000 findings in a file'],
  ['report', 'lint after an edit'],
  ['report on a changed production', 'lint after an edit'],
  ['build of 30,000 rules', 'build of 3,000 rules'],
];

/** The most that any Node process of the job held, in MB, from a run of its own. */
function peakMemory(job: Job, scratch: string): number | undefined {
  const [probe = '', log = ''] = ['probe.cjs', 'memory.log'].map((name) =>
    path.join(scratch, name),
  );
  fs.writeFileSync(
    probe,
    `process.on('exit', () => require('fs').appendFileSync(${JSON.stringify(log)}, process.resourceUsage().maxRSS + ' '));`,
  );
  fs.writeFileSync(log, '');
  job.prepare?.();
  runJob({ ...job, env: { ...job.env, NODE_OPTIONS: `--require ${JSON.stringify(probe)}` } });
  const peaks = fs.readFileSync(log, 'utf8').split(' ').filter(Boolean).map(Number);
  return peaks.length > 0 ? (Math.max(...peaks) * 1024) / 1e6 : undefined;
}

/** The size of a preprocessor's reply, in MB. */
function replySize(job: Job, command: string, scratch: string): number {
  const reply = path.join(scratch, 'reply.json');
  const tapped = shellWords([
    'sh',
    '-c',
    `[ "$1" = supports ] || ${command} | tee ${shellWords([reply])}`,
    'sh',
  ]);
  runJob({ ...job, env: { ...job.env, MDBOOK_PREPROCESSOR__SPEC__COMMAND: tapped } });
  return fs.statSync(reply).size / 1e6;
}

function onPath(program: string): string | undefined {
  return process.env.PATH?.split(path.delimiter).some((folder) =>
    fs.existsSync(path.join(folder, program)),
  )
    ? program
    : undefined;
}

async function bench(scratch: string): Promise<void> {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    options: {
      peer: text,
      'peer-from-source': text,
      markdownlint: text,
      rumdl: text,
      rounds: text,
      only: text,
    },
    allowPositionals: true,
  });
  const rounds = Number(values.rounds ?? 40);
  const book = checkedBook(positionals, rounds, USAGE);
  const mdbook = getMdbook(MDBOOK_05, true);
  if (!mdbook) throw new Error(`To run the benchmark, ${HOW_TO_GET_MDBOOK}.`);
  const { peer, markdownlint = onPath('markdownlint-cli2'), rumdl = onPath('rumdl') } = values;
  const all = createJobs({ book, scratch, mdbook, peer, markdownlint, rumdl });
  const wanted = new RegExp(values.only ?? '');
  const pairs = RATIOS.filter(
    (pair) => wanted.test(pair[0]) && pair.every((name) => all.has(name)),
  );
  const jobs = new Map([...all].filter(([name]) => pairs.some((pair) => pair.includes(name))));
  console.error('Warming up');
  for (const job of jobs.values()) runJob(job);
  const results = runPaired(jobs, pairs, { fewest: FEWEST_ROUNDS, most: rounds });

  console.log(
    `${os.availableParallelism()} cores, ${os.cpus()[0]?.model}, Node ${process.versions.node}\n`,
  );
  console.log([TABLE_HEAD, ...pairs.map((pair) => tableRow(results, pair))].join('\n'));
  const fromSource = values['peer-from-source'];
  if (fromSource && wanted.test(FIRST_BUILD[0])) {
    const first = firstBuildJobs(book, scratch, mdbook, fromSource);
    const limit = { fewest: FIRST_BUILD_ROUNDS, most: Math.min(rounds, FIRST_BUILD_ROUNDS) };
    console.log(tableRow(runPaired(first, [FIRST_BUILD], limit), FIRST_BUILD));
  }
  console.log('\n| Work | Peak MB of Node |\n|---|---|');
  for (const [name, job] of jobs)
    if (pairs.some(([work]) => work === name))
      console.log(`| ${name} | ${peakMemory(job, scratch)?.toFixed(0) ?? ''} |`);
  if (wanted.test(UPDATE)) {
    const seconds = await timeUpdates(book, `src/${chaptersToEdit(book).typical}`);
    console.log(`\nAn ${UPDATE}: ${(seconds * 1000).toFixed(0)} ms.`);
  }
  const build = jobs.get('build with an empty cache');
  if (!build) return;
  const [ours = 0, theirs] = [shellWords(PREPROCESSOR), ...(peer ? [peer] : [])].map((command) =>
    replySize(build, command, scratch),
  );
  console.log(
    `The reply to mdBook: ${ours.toFixed(1)} MB${theirs ? `, against the peer's ${theirs.toFixed(1)} MB` : ''}.`,
  );
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'spec-bench-'));
try {
  await bench(scratch);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
