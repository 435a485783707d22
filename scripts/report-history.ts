// Reports on each merge of a book that changes a production, and checks every example with `grammar parse`.
// Usage: tsx scripts/report-history.ts CLONE SINCE [UNTIL]
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { groupBy } from '../src/base/collections.js';
import type { GrammarExample, ProductionChange, Report } from '../src/report/types.js';

const LINTER = path.resolve(import.meta.dirname, '../dist/spec-lint.cjs');
const GRAMMAR_BLOCK = /^```grammar[^]*?^```/gm;

const [clone, since, until = 'now'] = process.argv.slice(2);
if (!clone || !since) throw new Error('Name a clone of the book, and the date to start from.');
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'spec-history-'));

function run(command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd: clone, encoding: 'utf8', maxBuffer: 1 << 28 });
}

function changesGrammar(commit: string): boolean {
  const files = run('git', 'diff', '--name-only', `${commit}^`, commit, '--', 'src')
    .split('\n')
    .filter(Boolean);
  const [before, after] = [`${commit}^`, commit].map((revision) => {
    const args = ['grep', '-h', '', revision, '--', ...files];
    const { stdout } = spawnSync('git', args, { cwd: clone, encoding: 'utf8', maxBuffer: 1 << 28 });
    return stdout.match(GRAMMAR_BLOCK)?.join();
  });
  return files.length > 0 && before !== after;
}

/** The examples on which `grammar parse` at a revision does not say what the report does. */
function unconfirmed(
  examples: GrammarExample[],
  revision: string,
  side: 'before' | 'after',
): GrammarExample[] {
  const book = fs.mkdtempSync(path.join(scratch, 'book-'));
  run('git', 'archive', `--output=${book}.tar`, revision, 'book.toml', 'src');
  run('tar', '-xf', `${book}.tar`, '-C', book);
  return [...groupBy(examples, ({ start }) => start)].flatMap(([start, group]) => {
    const files = group.map(({ text }, index) => {
      fs.writeFileSync(`${book}-${index}`, text);
      return `${book}-${index}`;
    });
    const args = [LINTER, 'grammar', 'parse', '--book', book, '--start', start, '--format', 'json'];
    const env = { ...process.env, SPEC_CACHE_DIR: path.join(scratch, 'cache') };
    const { stdout } = spawnSync(process.execPath, [...args, ...files], { encoding: 'utf8', env });
    const { results } = JSON.parse(stdout) as { results: { verdict: string }[] };
    return group.filter(
      (each, index) => results[index]?.verdict !== (each[side] ? 'accepted' : 'rejected'),
    );
  });
}

function verdictOf({
  equivalent,
  examples = [],
  through,
  followsRename,
  change,
}: ProductionChange): string {
  if (equivalent === undefined) return 'added or removed';
  if (followsRename || change === 'moved') return 'renamed or moved';
  if (equivalent === false)
    return examples.length > 0 ? 'differs, with a text' : 'differs, in symbols only';
  return equivalent ? 'equivalent' : through ? 'equivalent but for what it uses' : 'undecided';
}

const counts = new Map<string, number>();
const count = (key: string, more = 1): unknown => counts.set(key, (counts.get(key) ?? 0) + more);
const commits = run(
  'git',
  'log',
  '--first-parent',
  '--format=%h',
  `--since=${since}`,
  `--until=${until}`,
);
for (const commit of commits.split('\n').filter((each) => each && changesGrammar(each))) {
  const args = ['report', '--base', `${commit}^`, '--head', commit, '--format', 'json'];
  const { productions } = JSON.parse(run(process.execPath, LINTER, ...args)) as Report;
  count('merges', Number(productions.length > 0));
  for (const change of productions) {
    count(verdictOf(change));
    const texts = change.examples?.map(
      ({ text, after }) => `${after ? '+' : '-'}${JSON.stringify(text)}`,
    );
    if (texts)
      console.log(commit, change.id, `${verdictOf(change)}:`, ...texts, ...(change.notes ?? []));
  }
  const examples = productions.flatMap((change) => change.examples ?? []);
  if (examples.length === 0) continue;
  const wrong = [
    ...unconfirmed(examples, `${commit}^`, 'before'),
    ...unconfirmed(examples, commit, 'after'),
  ];
  for (const example of wrong) console.log(commit, 'NOT CONFIRMED', example);
  count('texts', examples.length);
  count('texts not confirmed', wrong.length);
}
fs.rmSync(scratch, { recursive: true });
console.table(Object.fromEntries(counts));
process.exitCode = counts.get('texts not confirmed') ? 1 : 0;
