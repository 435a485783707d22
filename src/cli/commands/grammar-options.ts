// What the `spec-lint grammar` commands share: their options, the book, and the exit status.
import type { Cache } from '../../base/cache.js';
import { InputError } from '../../base/errors.js';
import { readBookCode } from '../../grammar-runner/book-code.js';
import { openLanguage } from '../../grammar-runner/language.js';
import { type Ran, type Shown, standingOf } from '../../grammar-runner/results.js';
import { modeAdvice } from '../../grammar-runner/text.js';
import { namer, openOneBook } from '../books.js';
import { type Installation, oneOf, settingsFor } from '../environment.js';
import { EXIT } from '../run.js';

export const COMMON_OPTIONS = {
  book: { type: 'string' },
  variant: { type: 'string' },
  format: { type: 'string' },
} as const;

export function isJson({ format = 'text' }: { format?: string }): boolean {
  return oneOf('--format', format, ['text', 'json']) === 'json';
}

export function openGrammar(
  installation: Installation,
  { book = '.' }: { book?: string },
): { shown: Shown; cache: Cache; close(): void } {
  const settings = settingsFor('spec-lint', installation);
  const workspace = openOneBook(book, settings);
  const snapshot = workspace.snapshot();
  const { cache } = snapshot.services;
  const code = readBookCode(snapshot.book(), cache);
  if (code.productions.size === 0)
    throw new InputError(
      `There is no grammar block in ${book === '.' ? 'this folder' : book}. Name a book that has one with --book.`,
    );
  const language = openLanguage(code, {
    store: snapshot.store,
    dataDirectory: settings.dataDirectory,
  });
  const shown = { language, nameOf: namer(workspace) };
  const advice = modeAdvice(shown);
  if (advice !== undefined) settings.notice(advice);
  return { shown, cache, close: workspace.close };
}

export function statusOf(all: readonly Ran[]): number {
  const standings = new Set(all.map(standingOf));
  if (standings.has('undecided')) return EXIT.couldNotRun;
  return standings.has('failed') ? EXIT.findings : EXIT.clean;
}
