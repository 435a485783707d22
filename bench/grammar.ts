// Times the engine on source files, beside another lexer and rustc's parser, and `grammar check`
// beside a build.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { getMdbook, HOW_TO_GET_MDBOOK, MDBOOK_05 } from '../scripts/tools.js';
import { groupBy } from '../src/base/collections.js';
import { messageOf } from '../src/base/errors.js';
import { filesAt, variantFinder } from '../src/grammar-runner/files.js';
import { type Language, openLanguage } from '../src/grammar-runner/language.js';
import { parseAll } from '../src/grammar-runner/rustc/compiler.js';
import { onDisk } from '../src/workspace/sources.js';
import { openWorkspace } from '../src/workspace/workspace.js';
import { PREPROCESSOR, shellWords } from './jobs.js';
import { type Job, runJob } from './measure.js';
import { type Pair, runPaired, TABLE_HEAD, tableRow } from './paired.js';

const USAGE =
  'Usage: npm run bench:grammar -- BOOK [FOLDER...] [--lexer PROGRAM] [--every N] [--rounds N]';
const PROJECT = path.resolve(import.meta.dirname, '..');
const LINTER = [process.execPath, path.join(PROJECT, 'dist/spec-lint.cjs')];
const CHAINS = [
  ['one sum of 5,000 operands', 5000],
  ['one sum of 50,000 operands', 50_000],
] as const;

interface Source {
  file: string;
  text: string;
  variant: string | undefined;
}

async function languageAt(root: string): Promise<Language> {
  const dataDirectory = path.join(PROJECT, 'data');
  const settings = {
    lints: [],
    dataDirectory,
    env: {},
    notice: console.error,
    stdMode: 'index',
  } as const;
  const snapshot = openWorkspace(onDisk({ root, bareSrc: 'src' }), settings).snapshot();
  return openLanguage(await snapshot.spec(), { store: snapshot.store, dataDirectory });
}

/** The least seconds of each piece of work. They take turns, so that a busy moment hits all alike. */
async function leastOf(
  rounds: number,
  works: Map<string, () => unknown>,
): Promise<Map<string, number>> {
  const least = new Map<string, number>();
  for (let round = 0; round < rounds; round++) {
    for (const [name, work] of works) {
      const start = performance.now();
      await work();
      least.set(name, Math.min(least.get(name) ?? Infinity, (performance.now() - start) / 1000));
    }
  }
  return least;
}

async function onSources(
  language: Language,
  sources: Source[],
  lexer: string | undefined,
  rounds: number,
): Promise<void> {
  const lexed = sources.map(({ text, variant }) => {
    const result = language.engine(variant).lex(text);
    return result.verdict === 'accepted' ? result.tokens.length : 0;
  });
  const tokens = lexed.reduce((sum, count) => sum + count, 0);
  const parse = ({ text, variant }: Source): boolean =>
    language.engine(variant).verdict(text) === 'accepted';
  const works = new Map<string, () => unknown>([
    ['lex', () => sources.forEach(({ text, variant }) => language.engine(variant).lex(text))],
    ['lex and parse', () => sources.forEach(parse)],
  ]);
  if (lexer) {
    works.set('the other lexer', () => {
      const { status } = spawnSync(
        lexer,
        sources.map(({ file }) => file),
        { stdio: 'ignore' },
      );
      if (status !== 0)
        throw new Error(`${lexer} failed. It must take the files as its arguments.`);
    });
  }
  works.set("rustc's parser", async () => {
    for (const [edition = '2021', same] of groupBy(sources, ({ variant }) => variant))
      await parseAll(
        { env: process.env, edition },
        same.map(({ text }) => text),
      );
  });
  const accepted = sources.filter(parse);
  const modules = accepted
    .filter(({ text }) => text.length < 50_000)
    .map(({ text }) => `mod m {\n${text}\n}\n`)
    .filter((text) => language.engine().verdict(text) === 'accepted');
  for (const [name, times] of [
    ['one file', 1],
    ['one file ten times as long', 10],
  ] as const) {
    const text = modules.slice(0, 30).join('').repeat(times);
    works.set(name, () => language.engine().verdict(text));
  }

  for (const [name, count] of CHAINS) {
    const text = `fn f() { a${' + a * a'.repeat(count / 2)}; }`;
    works.set(name, () => language.engine().verdict(text));
  }

  const seconds = await leastOf(rounds, works);
  const ratio = (work: string, against: string): string => {
    const value = (seconds.get(work) ?? NaN) / (seconds.get(against) ?? NaN);
    return Number.isNaN(value) ? '' : `| ${work} | ${against} | ${value.toFixed(3)} |\n`;
  };
  console.log(`${accepted.length} of ${sources.length} files are accepted; ${tokens} tokens\n`);
  console.log('| Work | Seconds | Tokens a second |\n|---|---|---|');
  for (const [name, time] of seconds)
    console.log(
      `| ${name} | ${time.toFixed(2)} | ${name.startsWith('one ') ? '' : Math.round(tokens / time)} |`,
    );
  console.log('\n| Work | Against | Ratio |\n|---|---|---|');
  console.log(
    ratio('lex', 'the other lexer') +
      ratio('lex and parse', "rustc's parser") +
      ratio('one file ten times as long', 'one file') +
      ratio(CHAINS[1][0], CHAINS[0][0]),
  );
}

function onExamples(book: string, scratch: string, rounds: number): void {
  const mdbook = getMdbook(MDBOOK_05, true);
  if (!mdbook) throw new Error(`To run the benchmark, ${HOW_TO_GET_MDBOOK}.`);
  const job = (name: string, command: string[], cold: boolean): [string, Job] => {
    const cache = path.join(scratch, name);
    const env = {
      SPEC_CACHE_DIR: cache,
      MDBOOK_PREPROCESSOR__SPEC__COMMAND: shellWords(PREPROCESSOR),
    };
    const prepare = (): void => {
      if (cold) fs.rmSync(cache, { recursive: true, force: true });
    };
    return [name, { command, cwd: book, env, prepare, mayFind: command[0] !== mdbook }];
  };
  const check = [...LINTER, 'grammar', 'check'];
  const build = 'build with an empty cache';
  const jobs = new Map([
    job(build, [mdbook, 'build', '--dest-dir', path.join(scratch, 'site')], true),
    job('grammar check with an empty cache', check, true),
    job('grammar check', check, false),
  ]);
  for (const each of jobs.values()) runJob(each);
  const pairs = [...jobs.keys()].slice(1).map((name): Pair => [name, build]);
  const results = runPaired(jobs, pairs, { fewest: rounds, most: rounds * 4 });
  console.log([TABLE_HEAD, ...pairs.map((pair) => tableRow(results, pair))].join('\n'));
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'spec-bench-'));
try {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    options: { lexer: text, every: text, rounds: text },
    allowPositionals: true,
  });
  const [book, ...folders] = positionals.map((typed) =>
    path.resolve(process.env.INIT_CWD ?? '.', typed),
  );
  const [every, rounds] = [Number(values.every ?? 1), Number(values.rounds ?? 5)];
  if (book === undefined || !(every >= 1 && rounds >= 1)) throw new Error(USAGE);
  const language = await languageAt(book);
  const variantOf = variantFinder(language);
  const sources = filesAt(language, folders)
    .filter((_, index) => index % every === 0)
    .map((file) => ({ file, text: fs.readFileSync(file, 'utf8'), variant: variantOf(file) }));
  if (sources.length > 0) await onSources(language, sources, values.lexer, rounds);
  onExamples(book, scratch, rounds);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 2;
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
