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

export function joined<T>(items: readonly T[][], joint = ', '): (T | string)[] {
  return items.flatMap((item, index) => (index === 0 ? item : [joint, ...item]));
}

/** The first few, and how many more there are. */
export function listed(items: readonly Inline[], most = Infinity): Inline[] {
  const shown = joined(items.slice(0, most).map((item) => [item]));
  return items.length > most ? [...shown, ` and ${items.length - most} more`] : shown;
}

/** The same, with each string as code. */
export function names(items: readonly Inline[], most = MAX_NAMES): Inline[] {
  const asCode = (item: Inline): Inline => (typeof item === 'string' ? { code: item } : item);
  return listed(items.map(asCode), most);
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

/** One line for many things, which names them all unless it is folded. Nothing, if there are none. */
export function roll(lead: Inline[], items: readonly Inline[]): Entry[] {
  if (items.length === 0) return [];
  const folded = items.length > MAX_NAMES ? [...lead, ...names(items)] : undefined;
  return [{ blocks: list([[...lead, ...names(items, Infinity)]]), folded, isMinor: true }];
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
  const groups = groupBy(changes, ({ oldFile, file }) => `${oldFile}\0${file}`);
  return [...groups.values()].flatMap((group) => {
    const { oldFile = '', file = '' } = group[0] ?? {};
    const count = ` ${plural(group.length, noun)} unchanged from `;
    return roll(
      [{ strong: 'Moved' }, count, { code: oldFile }, ' to ', { code: file }, ': '],
      group.map(({ id }) => id),
    );
  });
}
