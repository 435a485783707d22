// Compares what a reader gets from two versions of a book: the sidebar, and each page's blocks, links and ids.
import type { Reuse } from '../base/cache.js';
import { groupBy } from '../base/collections.js';
import { lastAtOrBefore, type Span } from '../base/span.js';
import type { Certain } from '../book/config/certain.js';
import type { Place } from '../book/source.js';
import { standingsIn } from '../book/standing.js';
import type { Link } from '../markdown/links.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import { type Block, blocksOf } from './blocks.js';
import { targetOf } from './targets.js';

/** What a change is meant to do. Every `page`, block and link here is of the version before it. */
export interface Declared {
  /** The new `sourcePath` of a chapter. */
  chapter?(sourcePath: string): string;
  /** What the blocks of a page are to become. */
  blocks?(page: Page, blocks: readonly Block[]): readonly Block[];
  /** What the ids of a page are to become. */
  ids?(page: Page, ids: ReadonlySet<string>): ReadonlySet<string>;
  /** These two are asked only about what is not equal. */
  sameBlock?(page: Page, old: Block, now: Block): boolean;
  sameTarget?(page: Page, link: Link, old: string, now: string): boolean;
  /** The offset that a place has afterwards. It only helps to tell where a difference is. */
  moved?(place: Place): number;
  /** Whether pages whose text is unchanged are compared too, since their links may lead elsewhere. */
  everyPage?: boolean;
}

export interface Difference {
  what: 'the sidebar' | 'the text' | 'the math or directives' | 'a link' | 'an id';
  /** As it was before. Absent for a difference in the list of chapters. */
  page?: Page;
  /** Where to look for the cause; empty if that is not known. */
  places: Place[];
}

export interface Comparison {
  before: Spec;
  after: Spec;
  declared: Declared;
  reuse: Reuse;
}

/** Pairs each old block with the new one that stands for it, if any does. */
function align(
  pages: [Page, Page],
  old: readonly Block[],
  now: readonly Block[],
  { moved }: Declared,
): (Block | undefined)[] {
  if (old.length === now.length) return [...now];
  const keyOf = ({ kind }: Block, { file }: Place, offset: number): string =>
    `${kind} ${file.path} ${offset}`;
  const byPlace = groupBy(now, (block) =>
    keyOf(block, pages[1].place(block), pages[1].place(block).start),
  );
  const paired = old.map((block) => {
    const place = pages[0].place(block);
    return moved && byPlace.get(keyOf(block, place, moved(place)))?.shift();
  });
  const byText = groupBy([...byPlace.values()].flat().reverse(), ({ kind, text }) => kind + text);
  return old.map((block, index) => paired[index] ?? byText.get(block.kind + block.text)?.pop());
}

function comparePages(
  page: Page,
  next: Page,
  { before, after, declared, reuse }: Comparison,
  standingOf: (path: string) => Certain,
): Difference[] {
  const { config } = before.book;
  const isSidebar = page === before.summary;
  const certainAt = (span: Span): Certain => standingOf(page.place(span).file.path);
  const smart = !isSidebar && config.certain.smartPunctuation;
  const written = blocksOf(page, smart, reuse);
  const old = declared.blocks?.(page, written) ?? written;
  const now = blocksOf(next, smart, reuse);
  const differences: Difference[] = [];
  const differ = (what: Difference['what'], ...spans: Span[]): void =>
    void differences.push({
      what: isSidebar ? 'the sidebar' : what,
      page,
      places: spans.map(page.place),
    });

  const compareLinks = (block: Block, other: Block): void =>
    block.links.forEach((start, index) => {
      const link = lastAtOrBefore(page.facts.links, start);
      const twin = lastAtOrBefore(next.facts.links, other.links[index] ?? 0);
      if (!link || !twin) return;
      const from = targetOf(before, page, link, certainAt(link));
      const to = targetOf(after, next, twin, certainAt(link));
      if (from === to || declared.sameTarget?.(page, link, from, to)) return;
      differ('a link', link, (link.form === 'reference' && page.definition(link.label)) || link);
    });

  const paired = align([page, next], old, now, declared);
  old.forEach((block, index) => {
    const other = paired[index];
    const isSame =
      other?.kind === block.kind &&
      other.links.length === block.links.length &&
      (other.text === block.text || declared.sameBlock?.(page, block, other));
    if (isSame) compareLinks(block, other);
    else differ(block.kind === 'foreign' ? 'the math or directives' : 'the text', block);
  });
  if (differences.length === 0 && old.length !== now.length) differ('the text');
  if (differences.length > 0) return differences;

  const anchors = before.site.anchors(page);
  const [expected, found] = [declared.ids?.(page, anchors) ?? anchors, after.site.anchors(next)];
  if (expected.size !== found.size || [...expected].some((id) => !found.has(id))) {
    const lost = [...page.headingIds()].filter(([, id]) => expected.has(id) && !found.has(id));
    differ('an id', ...lost.map(([heading]) => heading));
  }
  return differences;
}

/** Every difference that is not declared. */
export function compareForReaders(comparison: Comparison): Difference[] {
  const { before, after, declared } = comparison;
  const nameOf = ({ chapter }: Page): string =>
    declared.chapter?.(chapter.sourcePath) ?? chapter.sourcePath;
  const standingOf = standingsIn(before.book);
  const twins = new Map(after.pages.map((page) => [page.chapter.sourcePath, page]));
  const sidebar = (pages: readonly Page[], name: (page: Page) => string): string =>
    JSON.stringify(pages.filter(({ chapter }) => chapter.listed).map(name));
  const isSameList =
    before.pages.every((page) => twins.has(nameOf(page))) &&
    before.pages.length === after.pages.length &&
    sidebar(before.pages, nameOf) === sidebar(after.pages, ({ chapter }) => chapter.sourcePath);
  const pairs = [
    ...before.pages.map((page) => [page, twins.get(nameOf(page))]),
    [before.summary, after.summary],
  ];
  const differences = pairs.flatMap(([page, next]) =>
    page && next && (page !== next || declared.everyPage)
      ? comparePages(page, next, comparison, standingOf)
      : [],
  );
  return isSameList ? differences : [...differences, { what: 'the sidebar', places: [] }];
}
