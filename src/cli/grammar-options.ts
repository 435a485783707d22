// What the `spec-lint grammar` commands share: their options, the book, and the exit status.
import type { Cache } from '../base/cache.js';
import { InputError } from '../base/errors.js';
import { describeProblem } from '../book/source.js';
import { openLanguage } from '../run/language.js';
import type { Ran, Shown } from '../run/results.js';
import { isExcused } from '../run/text.js';
import { locateOneBook } from '../book/locate.js';
import { unreadFiles } from '../spec/problems.js';
import { onDisk } from '../workspace/sources.js';
import { openWorkspace } from '../workspace/workspace.js';
import { namer } from './books.js';
import { type Installation, oneOf, print, settingsFor } from './environment.js';
import { EXIT } from './run.js';

export const COMMON_OPTIONS = {
  book: { type: 'string' },
  variant: { type: 'string' },
  format: { type: 'string' },
} as const;

export function isJson({ format = 'text' }: { format?: string }): boolean {
  return oneOf('--format', format, ['text', 'json']) === 'json';
}

export function printJson(data: unknown): void {
  print(`${JSON.stringify(data, null, 2)}\n`);
}

export async function openGrammar(
  installation: Installation,
  { book = '.' }: { book?: string },
): Promise<{ shown: Shown; cache: Cache; close(): void }> {
  // No link matters here, so rustdoc is not asked about any.
  const settings = { ...settingsFor('spec-lint', installation), stdMode: 'index' as const };
  const workspace = openWorkspace(onDisk(locateOneBook(book, process.cwd())), settings);
  const snapshot = workspace.snapshot();
  const spec = await snapshot.spec();
  const [problem] = unreadFiles(spec.book, spec.pages);
  if (problem) throw new InputError(`The grammar may be incomplete. ${describeProblem(problem)}`);
  if (spec.productions.size === 0)
    throw new InputError(
      `There is no grammar block in ${book === '.' ? 'this folder' : book}. Name a book that has one with --book.`,
    );
  const language = openLanguage(spec, {
    store: snapshot.store,
    dataDirectory: settings.dataDirectory,
  });
  return {
    shown: { language, nameOf: namer(workspace) },
    cache: snapshot.services.cache,
    close: workspace.close,
  };
}

export function statusOf(all: readonly Ran[]): number {
  const verdicts = new Set(
    all.filter((ran) => !isExcused(ran)).map(({ result }) => result.verdict),
  );
  if (verdicts.has('cannot-run') || verdicts.has('gave-up')) return EXIT.couldNotRun;
  return verdicts.has('rejected') ? EXIT.findings : EXIT.clean;
}
