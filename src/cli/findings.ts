// What the commands that report findings share: their books, their colours and their exit status.
import { isatty } from 'node:tty';
import { groupBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { type BookLocation, locateBooks } from '../book/locate.js';
import type { Shown } from '../lint/output/format.js';
import { printError } from './environment.js';
import { EXIT } from './run.js';

/** The books that some absolute paths mean, each with those of the paths that led to it. */
export function booksOf(targets: readonly string[]): { book: BookLocation; targets: string[] }[] {
  const located = targets.flatMap((target) =>
    locateBooks(target).map((book) => ({ book, target })),
  );
  return [...groupBy(located, ({ book }) => book.root).values()].flatMap((group) =>
    group[0] ? { book: group[0].book, targets: group.map(({ target }) => target) } : [],
  );
}

export function useColour(descriptor: number): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : isatty(descriptor) && TERM !== 'dumb');
}

export function maxWarningsOf(typed: string | undefined): number {
  if (typed === undefined || /^\d+$/.test(typed)) return Number(typed ?? Infinity);
  throw new InputError(`--max-warnings takes a whole number, not \`${typed}\`.`);
}

/** Also says so if there are too many warnings. */
export function statusOf(shown: readonly Shown[], maxWarnings: number): number {
  const warnings = shown.filter(({ result }) => result.severity === 'warning').length;
  const tooMany = warnings > maxWarnings;
  if (tooMany)
    printError(`There are more warnings than the ${maxWarnings} that --max-warnings allows.\n`);
  return tooMany || warnings < shown.length ? EXIT.findings : EXIT.clean;
}
