// The commands that the benchmark times, each on its own copy of the book.
import fs from 'node:fs';
import path from 'node:path';
import { writeMadeUpBook, writeMadeUpTests, writeWrappedBook } from './made-up.js';
import { type Job, runJob } from './measure.js';
import { commitAll, widenProduction } from './report.js';

const DIST = path.resolve(import.meta.dirname, '../dist');
export const PREPROCESSOR = [process.execPath, path.join(DIST, 'mdbook-spec.cjs')];
const LINTER = [process.execPath, path.join(DIST, 'spec-lint.cjs')];

export interface Setup {
  book: string;
  scratch: string;
  mdbook: string;
  /** The commands to compare with, where the user named them. */
  peer: string | undefined;
  markdownlint: string | undefined;
  rumdl: string | undefined;
}

export function shellWords(words: readonly string[]): string {
  return words.map((word) => `'${word.replaceAll("'", `'\\''`)}'`).join(' ');
}

/** The chapter of median size and the largest, from the source folder. */
export function chaptersToEdit(book: string): { typical: string; largest: string } {
  const src = path.join(book, 'src');
  const bySize = fs
    .readdirSync(src, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md') && name !== 'SUMMARY.md')
    .sort((a, b) => fs.statSync(path.join(src, a)).size - fs.statSync(path.join(src, b)).size);
  return { typical: bySize[bySize.length >> 1] ?? '', largest: bySize.at(-1) ?? '' };
}

/** Each job gets its own copy of the book, and its own cache, as if one author did nothing else. */
export function createJobs({
  book,
  scratch,
  mdbook,
  peer,
  markdownlint,
  rumdl,
}: Setup): Map<string, Job> {
  const { typical, largest } = chaptersToEdit(book);
  const jobs = new Map<string, Job>();
  let edits = 0;

  const add = (
    name: string,
    command: string[],
    how: {
      edit?: string;
      cold?: true;
      env?: Record<string, string>;
      write?: (root: string) => void;
      restore?: true;
    } = {},
  ): Job => {
    const cwd = path.join(scratch, `book-${jobs.size}`);
    const cache = `${cwd}-cache`;
    const { write = (root: string): void => copyWritable(book, root) } = how;
    write(cwd);
    const prepare = (): void => {
      if (how.restore) write(cwd);
      if (how.cold) fs.rmSync(cache, { recursive: true, force: true });
      if (how.edit)
        fs.appendFileSync(path.join(cwd, 'src', how.edit), `\nThis is edit ${++edits}.\n`);
    };
    const env = {
      SPEC_CACHE_DIR: cache,
      MDBOOK_PREPROCESSOR__SPEC__COMMAND: shellWords(PREPROCESSOR),
      ...how.env,
    };
    const job = { command, cwd, env, prepare, mayFind: command[0] !== mdbook };
    jobs.set(name, job);
    return job;
  };

  const build = [mdbook, 'build'];
  const lint = [...LINTER, 'src/'];
  const { cwd } = add('build after an edit', build, { edit: typical });
  add('build after an edit of the largest chapter', build, { edit: largest });
  add('build with an empty cache', build, { cold: true });
  if (peer)
    add('peer build', build, { edit: typical, env: { MDBOOK_PREPROCESSOR__SPEC__COMMAND: peer } });
  add('lint after an edit', lint, { edit: typical });
  add('lint after an edit of the largest chapter', lint, { edit: largest });
  add('lint with an empty cache', lint, { cold: true });
  const fix = [...lint, '--fix'];
  add('fix with an empty cache', fix, { cold: true, restore: true });
  for (const count of [1000, 10_000]) {
    const write = (root: string): void => writeWrappedBook(root, count);
    add(`fix of ${count.toLocaleString('en')} findings in a file`, fix, {
      cold: true,
      restore: true,
      write,
    });
  }
  if (markdownlint) add('markdownlint-cli2', [markdownlint, 'src/**/*.md']);
  if (rumdl) add('rumdl', [rumdl, 'check', '--no-cache', 'src']);

  const report = [...LINTER, 'report', '--base', 'HEAD'];
  commitAll(add('report', report, { edit: typical }).cwd);
  const changed = add('report on a changed production', report, { edit: typical }).cwd;
  commitAll(changed);
  widenProduction(changed);

  const { rules } = JSON.parse(
    runJob({ command: [...LINTER, 'export'], cwd, env: { SPEC_CACHE: '0' } }).stdout.toString(),
  ) as { rules: { id: string }[] };
  const SPEC_RUST_ROOT = path.join(scratch, 'rust');
  writeMadeUpTests(
    SPEC_RUST_ROOT,
    20_000,
    rules.map(({ id }) => id),
  );
  add('build after an edit, with 20,000 tests', build, { edit: typical, env: { SPEC_RUST_ROOT } });
  if (peer)
    add('peer build, with 20,000 tests', build, {
      edit: typical,
      env: { SPEC_RUST_ROOT, MDBOOK_PREPROCESSOR__SPEC__COMMAND: peer },
    });

  add('build of 3,000 rules', build, { cold: true, write: (root) => writeMadeUpBook(root, 3000) });
  add('build of 30,000 rules', build, {
    cold: true,
    write: (root) => writeMadeUpBook(root, 30_000),
  });
  return jobs;
}

export function copyWritable(from: string, to: string): void {
  fs.mkdirSync(to, { recursive: true });
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    if (entry.isFile()) fs.writeFileSync(target, fs.readFileSync(source));
    else if (
      entry.isDirectory() &&
      !['.git', 'node_modules', 'target', 'book'].includes(entry.name)
    )
      copyWritable(source, target);
  }
}
