// One file of a book as a request sees it, and what stands at a place in it.
import { lastAtOrBefore, type Span } from '../base/span.js';
import { type Place, type SourceFile, sourceFile, startOf } from '../book/source.js';
import { readSource } from '../book/store.js';
import type { Link } from '../markdown/links.js';
import { mentionsOn } from '../spec/mentions.js';
import { isMadeOf, type Page } from '../spec/page.js';
import type { Mention, Spec, Subject } from '../spec/spec.js';
import type { Snapshot } from '../workspace/snapshot.js';
import type { Client } from './client.js';
import type { OpenBook } from './open-book.js';

export interface View {
  client: Client;
  book: OpenBook;
  snapshot: Snapshot;
  spec: Spec;
  file: SourceFile;
  /** The file's own page, or else the first that includes it. */
  page: Page | undefined;
}

export function pageOf({ pages }: Spec, name: string): Page | undefined {
  return (
    pages.find(({ chapter }) => chapter.origin().file.path === name) ??
    pages.find((page) => isMadeOf(page, name))
  );
}

/** With `isFocused`, the links of other files are not resolved. */
export async function viewOf(
  client: Client,
  book: OpenBook,
  absolute: string,
  isFocused: boolean,
): Promise<View | undefined> {
  const { snapshot, spec } = await book.read(isFocused ? absolute : undefined);
  const name = book.pathOf(absolute);
  const file = readSource(snapshot.store, name);
  return file && { client, book, snapshot, spec, file, page: pageOf(spec, name) };
}

/** The offset in a page's text of an offset in one of the files that it is made of. */
export function offsetOn(page: Page, name: string, offset: number): number | undefined {
  const segment = page.chapter
    .origin()
    .segments.find(
      (each) =>
        each.file.path === name &&
        each.offset <= offset &&
        offset <= each.offset + each.end - each.start,
    );
  return segment && segment.start + offset - segment.offset;
}

/** The rule marker directly above a heading, which names its section. */
export function markerAbove(
  { chapter, facts }: Page,
  heading: Span,
): (Span & { id: string }) | undefined {
  const marker = lastAtOrBefore(facts.rules, heading.start);
  return marker && chapter.text.slice(marker.end, heading.start).trim() === '' ? marker : undefined;
}

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The innermost of the spans that hold an offset. */
export function innermost<T>(
  items: readonly T[],
  spanOf: (item: T) => Span,
  offset: number | undefined,
): T | undefined {
  const length = (item: T): number => spanOf(item).end - spanOf(item).start;
  return items
    .filter((item) => holds(spanOf(item), offset ?? -1))
    .sort((a, b) => length(a) - length(b))[0];
}

/** The mentions in this file. Those of one page cost far less than those of the book. */
export function mentionsIn({ spec, page, file }: View): Mention[] {
  const isPlain = page && !file.text.includes('{{');
  return (isPlain ? mentionsOn(spec, page) : spec.mentions()).filter(
    ({ place }) => place.file.path === file.path,
  );
}

export function linkAt({ page, file }: View, offset: number): Link | undefined {
  return page && innermost(page.facts.links, (link) => link, offsetOn(page, file.path, offset));
}

/** What is named at an offset. Anywhere else in a link, that is where the link leads. */
export function mentionAt(view: View, offset: number): Mention | undefined {
  const all = mentionsIn(view);
  const link = linkAt(view, offset);
  const span = link && view.page?.place(link);
  const near = span
    ? all.filter(({ place }) => holds(span, place.start) && holds(span, place.end))
    : all;
  const direct = innermost(near.toReversed(), ({ place }) => place, offset);
  return direct ?? (span && near.at(-1));
}

export function definitionOf(spec: Spec, subject: Subject): Place | undefined {
  if (subject.kind === 'file') return startOf(sourceFile(subject.file, ''));
  if (subject.kind === 'heading') {
    const page = pageOf(spec, subject.file);
    const heading = page?.headingWithId(subject.id);
    return heading && page?.place(heading);
  }
  const named = (subject.kind === 'rule' ? spec.rules : spec.productions).get(subject.id);
  return named?.page.place(named);
}
