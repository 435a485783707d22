// The reasons to withhold a fix that need no trial.
import { posix } from 'node:path';
import { groupBy, lazy } from '../../base/collections.js';
import type { Edit } from '../../base/span.js';
import type { Book } from '../../book/book.js';
import type { Include } from '../../book/includes.js';
import type { SourceFile } from '../../book/source.js';
import { standingsIn } from '../../book/standing.js';
import { NO_PREPROCESSOR } from '../../lint/helpers/fixes.js';
import type { Lint } from '../../lint/lint.js';
import type { Fix } from './edited.js';

const UNSETTLED = {
  preprocessor: NO_PREPROCESSOR,
  smartPunctuation: 'book.toml does not turn `smart-punctuation` on',
} as const;

function isWellFormed({ text }: SourceFile, edits: readonly Edit[]): boolean {
  let done = 0;
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .every(({ start, end, text: typed }) => {
      const fits =
        Number.isInteger(start) &&
        Number.isInteger(end) &&
        done <= start &&
        start <= end &&
        end <= text.length;
      done = end;
      return fits && typeof typed === 'string';
    });
}

/** Whether an edit adds or removes a line that the numbers of an include count. */
function movesLines(file: SourceFile, edit: Edit, { selector }: Include): boolean {
  const [, first, colon, last] = /^(\d*)(:?)(\d*)$/.exec(selector) ?? [];
  const lastCounted = Number(colon && !last ? Number(first) - 1 : last || first);
  const lines = (text: string): number => text.split('\n').length;
  return (
    file.position(edit.start).line <= lastCounted &&
    lines(edit.text) !== lines(file.text.slice(edit.start, edit.end))
  );
}

/** `mayWrite` tells whether the user has asked for changes to a file. */
export function refuser(
  book: Book,
  lintOf: (fix: Fix) => Lint | undefined,
  mayWrite: (path: string) => boolean,
): (fix: Fix) => string | undefined {
  const { config, inventory } = book;
  const includes = groupBy(inventory.includes, ({ path }) => path);
  const standingOf = standingsIn(book);
  const namesOf = lazy(() =>
    groupBy(
      new Set([...inventory.sources.map(({ path }) => path), ...includes.keys()]),
      inventory.realPath,
    ),
  );
  return (finding) => {
    const { fix } = finding;
    const { file } = finding.place;
    const real = inventory.realPath(file.path);
    if (!file.path.endsWith('.md') || !real.endsWith('.md')) return 'only `.md` files are written';
    if (!mayWrite(file.path)) return 'this file is not among the paths given';
    const otherName = namesOf()
      .get(real)
      ?.find((name) => name !== file.path);
    if (otherName) return `the book also reads this file as ${otherName}`;
    if (!isWellFormed(file, fix)) return 'its edits overlap, or lie outside the file';
    if (fix.every(({ start, end, text }) => file.text.slice(start, end) === text))
      return 'it would change nothing';
    const need = lintOf(finding)?.fixNeeds;
    const standing = standingOf(file.path);
    if (need && !standing[need]) return standing.why ?? UNSETTLED[need];
    const counting = includes
      .get(file.path)
      ?.find((include) => fix.some((edit) => movesLines(file, edit, include)));
    return (
      counting &&
      `${posix.relative(config.src, counting.place.file.path)} includes this file by line numbers`
    );
  };
}
