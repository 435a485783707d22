// The wording that the sections of a report share.
import { groupBy, plural } from '../base/collections.js';
import { type Entry, type Inline, list } from './output/document.js';
import type { Change, TextChange } from './types.js';

/** The URL of a line, in the base or the head, where the repository's URL is known. */
export type LineUrl = (file: string, line: number, side: 'base' | 'head') => string | undefined;

/** Where a report's links lead: to the lines of the source, and to the published book. */
export interface Links {
  lineUrl: LineUrl;
  publishedUrl: string | undefined;
}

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

export function lists(items: readonly Inline[][], isMinor = false): Entry[] {
  return chunks(items).map((chunk) => ({ blocks: list(chunk), isMinor }));
}

/** One line for many things, which names them all unless it is folded. */
export function roll(lead: Inline[], items: readonly (string | Inline)[]): Entry {
  return {
    blocks: list([[...lead, ...names(items, Infinity)]]),
    ...(items.length > MAX_NAMES && { folded: [...lead, ...names(items)] }),
    isMinor: true,
  };
}

export function linkedIds(changes: readonly Change[], lineUrl: LineUrl): Inline[] {
  return changes.map(({ id, file, line }) => ({ code: id, href: lineUrl(file, line, 'head') }));
}

export function publishedAt({ url }: Change, { publishedUrl }: Links): string | undefined {
  return publishedUrl && publishedUrl + encodeURI(url);
}

export function labelOf(change: Change | TextChange): string {
  if (change.change === 'renamed' && 'diff' in change && change.diff.length > 0)
    return 'Renamed and changed';
  return change.change.replace(/^./, (first) => first.toUpperCase());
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
  what: Change,
  lineUrl: LineUrl,
  subject: Inline[] = [{ code: what.id }],
): Inline[] {
  const { change, oldId, file, line, oldFile } = what;
  return [
    { strong: labelOf(what) },
    ' ',
    ...(oldId === undefined ? [] : [{ code: oldId }, ' to ']),
    ...subject,
    ...(oldFile === undefined ? [' in '] : [' from ', { code: oldFile }, ' to ']),
    place(file, line, lineUrl, change === 'removed' ? 'base' : 'head'),
  ];
}

/** One line for all that went from one file to another, and is otherwise the same. */
export function moves(changes: readonly Change[], noun: string): Entry[] {
  return Array.from(
    groupBy(changes, ({ oldFile, file }) => `${oldFile}\0${file}`).values(),
    (group) =>
      roll(
        [
          { strong: 'Moved' },
          ` ${plural(group.length, noun)} unchanged from `,
          { code: group[0]?.oldFile ?? '' },
          ' to ',
          { code: group[0]?.file ?? '' },
          ': ',
        ],
        group.map(({ id }) => id),
      ),
  );
}
