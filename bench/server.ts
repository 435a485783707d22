// `npm run bench:server`: times a keystroke and a completion in the language server, beside rumdl's.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { append } from '../src/base/collections.js';
import { Editor } from './editor.js';
import { chaptersToEdit } from './jobs.js';
import { median } from './measure.js';
import { heapAfterEdits, Typist } from './typist.js';

const USAGE = 'Usage: npm run bench:server -- BOOK [--rumdl PROGRAM] [--rounds N] [--edits N]';
const SERVER = [
  process.execPath,
  path.resolve(import.meta.dirname, '../dist/spec-lint.cjs'),
  'server',
  '--stdio',
];
const PLACES = ['Prose', 'A link'] as const;
const WARM_UP = 30;
/** Between two keys of a quick typist. It lets each server finish what it does after its answer. */
const PAUSE_MS = 50;

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  options: { rumdl: text, rounds: text, edits: text },
  allowPositionals: true,
});
const book = path.resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '');
const [rounds, edits] = [Number(values.rounds ?? 60), Number(values.edits ?? 10_000)];
if (
  positionals.length !== 1 ||
  !fs.existsSync(path.join(book, 'src/SUMMARY.md')) ||
  !(rounds >= 1 && edits >= 0)
) {
  console.error(USAGE);
  process.exit(2);
}
const env = { ...process.env, SPEC_CACHE: '0', RUMDL_NO_CACHE: '1' };
const { typical, largest } = chaptersToEdit(book);
const servers = new Map([['spec-lint', new Editor(SERVER, book, env)]]);
if (values.rumdl) servers.set('rumdl', new Editor([values.rumdl, 'server'], book, env));
for (const editor of servers.values()) await editor.start(book);

console.log(
  `Medians of ${rounds} rounds; ${os.availableParallelism()} cores, ${os.cpus()[0]?.model}, Node ${process.versions.node}\n`,
);
console.log('| Chapter | Typing in | Ours, ms | rumdl, ms | Ratio |\n|---|---|---|---|---|');
for (const chapter of [typical, largest]) {
  const file = path.join(book, 'src', chapter);
  const typists = new Map<string, Typist>();
  for (const [name, editor] of servers) typists.set(name, await Typist.open(editor, file));
  const times = new Map<string, number[]>();
  const time = async (name: string, work: () => Promise<unknown>): Promise<void> => {
    const start = performance.now();
    await work();
    append(times, name, performance.now() - start);
    await setTimeout(PAUSE_MS);
  };
  // They take turns, so that a busy moment hits all alike.
  for (let round = 0; round < WARM_UP + rounds; round++) {
    for (const place of PLACES) {
      // The key that counts follows one in the same place, as most keys do.
      for (const counted of ['', place])
        for (const [name, typist] of typists)
          await time(`${name} ${counted}`, () => typist.keystroke(place === 'A link'));
    }
    await time('completion', async () => typists.get('spec-lint')?.completion());
  }
  const timeOf = (name: string): number => median(times.get(name)?.slice(WARM_UP) ?? [NaN]);
  const row = (place: string, ours: number, theirs: number): void => {
    const cells = [ours.toFixed(1), theirs.toFixed(1), (ours / theirs).toFixed(2)];
    console.log(`| ${chapter} | ${place} | ${cells.join(' | ').replaceAll('NaN', '')} |`);
  };
  for (const place of PLACES) row(place, timeOf(`spec-lint ${place}`), timeOf(`rumdl ${place}`));
  row('A label, until its completions', timeOf('completion'), NaN);
}
for (const editor of servers.values()) await editor.stop();

if (edits > 0) {
  const [early, late] = await heapAfterEdits(
    SERVER,
    book,
    path.join(book, 'src', typical),
    edits,
    env,
  );
  console.log(
    `\nHeap after ${edits / 10} edits: ${early.toFixed(1)} MB. After ${edits}: ${late.toFixed(1)} MB.`,
  );
}
