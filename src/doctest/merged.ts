// From edition 2024 on, rustdoc merges the examples of a chapter into one crate if they all compile
// as its modules. Only then may `super` lead out of an example, so rustdoc has to judge such a one.
import type { Snippet } from './blocks.js';
import { inFolder } from './folders.js';
import type { Result } from './outcome.js';
import { markdownOf } from './programs.js';
import { start, type Tools } from './tools.js';

const FIRST_MERGING_EDITION = '2024';
/** A test is named after the heading above it, and `--test-args` picks tests by name. */
const CHOSEN = 'chosen';

export function mayPassMerged({ attributes, ignored, outcome }: Result, edition: string): boolean {
  if (edition < FIRST_MERGING_EDITION || ignored || attributes.compileFail) return false;
  return (
    outcome.kind === 'rejected' && outcome.errors.some(({ message }) => /\bsuper\b/.test(message))
  );
}

/** A chapter of only these code blocks, in which `chosen` is the one to run. */
export function chapterAround(chosen: Snippet, snippets: readonly Snippet[]): string {
  return snippets
    .map((snippet) => `# ${snippet === chosen ? CHOSEN : 'other'}\n\n${markdownOf(snippet)}\n\n`)
    .join('');
}

export async function passesMerged(
  { rustdoc, env, libraryArgs, compileSeconds, runSeconds }: Tools,
  scratch: string,
  chapter: string,
  edition: string,
): Promise<boolean> {
  const args = [
    ...['--test', 'chapter.md', `--edition=${edition}`, `--test-args=${CHOSEN}`],
    ...libraryArgs,
  ];
  const { kind, stdout } = await inFolder(scratch, [['chapter.md', chapter]], (cwd) =>
    start({ program: rustdoc, args, cwd, env }, compileSeconds + runSeconds),
  );
  return kind === 'succeeded' && stdout.includes(' 1 passed;');
}
