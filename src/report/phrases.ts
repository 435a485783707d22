// The wording that the sections of a report share.
import { groupBy, plural } from '../base/collections.js';
import { type Entry, type Inline, list } from './output/document.js';
import type { Change } from './types.js';

/** The URL of a line, in the base or the head, where the repository's URL is known. */
export type LineUrl = (file: string, line: number, side: 'base' | 'head') => string | undefined;

const MAX_NAMES = 25;
const LIST_CHUNK = 25;
const CODE = /`(`|[^`]+)`/;

export function names(items: readonly (string | Inline)[], most = MAX_NAMES): Inline[] {
  const shown = items
    .slice(0, most)
    .flatMap((item, index): Inline[] => [
      index === 0 ? '' : ', ',
      typeof item === 'string' ? { code: item } : item,
    ]);
  return items.length > most ? [...shown, ` and ${items.length - most} more`] : shown;
}

/** A sentence of ours, in which backticks mark code. */
export function sentence(text: string): Inline[] {
  return text.split(CODE).map((piece, index) => (index % 2 === 1 ? { code: piece } : piece));
}

/** In pieces, so that a long list can be cut short. */
export function chunks<T>(items: readonly T[], size = LIST_CHUNK): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );
}

export function lists(items: readonly Inline[][]): Entry[] {
  return chunks(items).map((chunk) => ({ blocks: list(chunk) }));
}

export function place(
  file: string,
  line: number,
  lineUrl: LineUrl,
  side: 'base' | 'head' = 'head',
): Inline {
  return { code: `${file}:${line}`, href: lineUrl(file, line, side) };
}

export function title(
  { id, change, oldId, file, line, oldFile }: Change,
  lineUrl: LineUrl,
  subject: Inline[] = [{ code: id }],
): Inline[] {
  return [
    { strong: change.replace(/^./, (first) => first.toUpperCase()) },
    ' ',
    ...(oldId === undefined ? [] : [{ code: oldId }, ' to ']),
    ...subject,
    ...(oldFile === undefined ? [' in '] : [' from ', { code: oldFile }, ' to ']),
    place(file, line, lineUrl, change === 'removed' ? 'base' : 'head'),
  ];
}

/** One line for all that went from one file to another, and is otherwise the same. */
export function moves(changes: readonly Change[], noun: string): Inline[][] {
  return Array.from(
    groupBy(changes, ({ oldFile, file }) => `${oldFile}\0${file}`).values(),
    (group) => [
      { strong: 'Moved' },
      ` ${plural(group.length, noun)} unchanged from `,
      { code: group[0]?.oldFile ?? '' },
      ' to ',
      { code: group[0]?.file ?? '' },
      ': ',
      ...names(group.map(({ id }) => id)),
    ],
  );
}
