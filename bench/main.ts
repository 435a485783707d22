// `npm run bench`: runs the jobs, and prints their times and ratios.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { getMdbook, HOW_TO_GET_MDBOOK, MDBOOK_05 } from '../scripts/tools.js';
import { messageOf } from '../src/base/errors.js';
import { timeUpdates } from './in-process.js';
import { chaptersToEdit, createJobs, PREPROCESSOR, shellWords } from './jobs.js';
import { type Job, runJob, timeInTurns } from './measure.js';

const USAGE =
  'Usage: npm run bench -- BOOK [--peer COMMAND] [--markdownlint PROGRAM] [--rumdl PROGRAM] [--rounds N] [--only PATTERN]';

const UPDATE = 'update of a workspace, and all findings';

const RATIOS: readonly [work: string, against: string][] = [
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
  [UPDATE, 'lint after an edit'],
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
    options: { peer: text, markdownlint: text, rumdl: text, rounds: text, only: text },
    allowPositionals: true,
  });
  const rounds = Number(values.rounds ?? 7);
  const book = path.resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '');
  if (
    positionals.length !== 1 ||
    !fs.existsSync(path.join(book, 'src/SUMMARY.md')) ||
    !(rounds >= 1)
  )
    throw new Error(USAGE);
  const mdbook = getMdbook(MDBOOK_05, true);
  if (!mdbook) throw new Error(`To run the benchmark, ${HOW_TO_GET_MDBOOK}.`);
  const { peer, markdownlint = onPath('markdownlint-cli2'), rumdl = onPath('rumdl') } = values;
  const all = createJobs({ book, scratch, mdbook, peer, markdownlint, rumdl });
  const wanted = new RegExp(values.only ?? '');
  const jobs = new Map([...all].filter(([name]) => wanted.test(name)));
  const seconds = timeInTurns(jobs, rounds);
  if (wanted.test(UPDATE))
    seconds.set(UPDATE, await timeUpdates(book, `src/${chaptersToEdit(book).typical}`));

  console.log(
    `Medians of ${rounds} rounds; ${os.availableParallelism()} cores, ${os.cpus()[0]?.model}, Node ${process.versions.node}\n`,
  );
  console.log('| Job | Seconds | Peak MB of Node |\n|---|---|---|');
  for (const [name, time] of seconds) {
    const job = jobs.get(name);
    console.log(
      `| ${name} | ${time.toFixed(3)} | ${(job && peakMemory(job, scratch)?.toFixed(0)) ?? ''} |`,
    );
  }
  console.log('\n| Work | Against | Ratio |\n|---|---|---|');
  for (const [work, against] of RATIOS) {
    const ratio = (seconds.get(work) ?? NaN) / (seconds.get(against) ?? NaN);
    if (!Number.isNaN(ratio)) console.log(`| ${work} | ${against} | ${ratio.toFixed(3)} |`);
  }
  const build = jobs.get('build with an empty cache');
  if (!build) return;
  const [ours = 0, theirs] = [shellWords(PREPROCESSOR), ...(peer ? [peer] : [])].map((command) =>
    replySize(build, command, scratch),
  );
  console.log(
    `| reply of ${ours.toFixed(1)} MB | ${theirs ? `peer's ${theirs.toFixed(1)} MB | ${(ours / theirs).toFixed(3)}` : '|'} |`,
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
