// Compares what a reader gets from two versions of a book: the sidebar, and each page's blocks, links and ids.
import type { Cache, Reuse } from '../base/cache.js';
import { groupBy } from '../base/collections.js';
import type { Fingerprinted } from '../base/memo.js';
import type { Span } from '../base/span.js';
import type { Certain } from '../book/config/certain.js';
import type { Place } from '../book/source.js';
import { standingsIn } from '../book/standing.js';
import type { Link } from '../markdown/links.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import { appearanceOf, type Item, itemsOf, linksOf } from './appearance.js';
import { contentOf } from './blocks.js';
import { isDead, linkAt, targetOf } from './targets.js';

/** How a block looks with the book's settings. */
export type Appearance = (block: Item) => string;

/** What a change is meant to do. Every `page`, block and link here is of the version before it. */
export interface Declared {
  /** The new `sourcePath` of a chapter. */
  chapter?(sourcePath: string): string;
  /** What the blocks of a page are to become. */
  blocks?(page: Page, blocks: readonly Item[]): readonly Item[];
  /** What the ids of a page are to become. */
  ids?(page: Page, ids: ReadonlySet<string>): ReadonlySet<string>;
  /** These two are asked only about what is not equal. */
  sameBlock?(page: Page, old: Item, now: Item, appearance: Appearance): boolean;
  sameTarget?(page: Page, link: Link, old: string, now: string): boolean;
  /** The offset that a place has afterwards. It only helps to tell where a difference is. */
  moved?(place: Place): number;
}

interface Difference {
  what: 'the sidebar' | 'the text' | 'the math or directives' | 'a link' | 'an id';
  /** As it was before. Absent for a difference in the list of chapters. */
  page?: Page;
  /** Where to look for the cause; empty if that is not known. */
  places: Place[];
}

interface Comparison {
  before: Spec;
  after: Spec;
  declared: Declared;
  reuse: Reuse;
}

/** The cache has no bearing on the result, so the memo compares only the fingerprint. */
function readItems(page: Page, { cache }: Fingerprinted & { cache: Cache }): Item[] {
  return itemsOf(contentOf(page, cache));
}

function blocksOf(page: Page, { cache, memo }: Reuse): Item[] {
  return memo(readItems, page, { cache, fingerprint: page.hash });
}

function kindOf(block: Item): string {
  return block.kind === 'heading' ? `heading${block.depth}` : block.kind;
}

/** Pairs each old block with the new one that stands for it, if any does. */
function align(
  pages: [Page, Page],
  old: readonly Item[],
  now: readonly Item[],
  { moved }: Declared,
  appearance: Appearance,
): (Item | undefined)[] {
  if (old.length === now.length) return [...now];
  const keyOf = (block: Item, { file }: Place, offset: number): string =>
    `${kindOf(block)} ${file.path} ${offset}`;
  const byPlace = groupBy(now, (block) =>
    keyOf(block, pages[1].place(block), pages[1].place(block).start),
  );
  const paired = old.map((block) => {
    const place = pages[0].place(block);
    return moved && byPlace.get(keyOf(block, place, moved(place)))?.shift();
  });
  const textOf = (block: Item): string => kindOf(block) + appearance(block);
  const byText = groupBy([...byPlace.values()].flat().reverse(), textOf);
  return old.map((block, index) => paired[index] ?? byText.get(textOf(block))?.pop());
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
  const appearance: Appearance = (block) => appearanceOf(block, smart);
  const written = blocksOf(page, reuse);
  const old = declared.blocks?.(page, written) ?? written;
  const now = blocksOf(next, reuse);
  const differences: Difference[] = [];
  const differ = (what: Difference['what'], ...spans: Span[]): void =>
    void differences.push({
      what: isSidebar ? 'the sidebar' : what,
      page,
      places: spans.map(page.place),
    });

  const compareLinks = (links: readonly number[], others: readonly number[]): void =>
    links.forEach((start, index) => {
      const link = linkAt(page, start);
      const twin = linkAt(next, others[index] ?? 0);
      if (!link || !twin) return;
      const from = targetOf(before, page, link, certainAt(link));
      const to = targetOf(after, next, twin, certainAt(link));
      if (from === to || declared.sameTarget?.(page, link, from, to)) return;
      // A link may have been waiting for a rule whose marker was published as text.
      const target = after.resolve(next, twin);
      if (target.kind === 'rule' && !before.rules.has(target.id) && isDead(before, page, link))
        return;
      differ('a link', link, (link.form === 'reference' && page.definition(link.label)) || link);
    });

  const paired = align([page, next], old, now, declared, appearance);
  old.forEach((block, index) => {
    const other = paired[index];
    const [links, others] = [linksOf(block), other ? linksOf(other) : []];
    const isSame =
      other &&
      kindOf(other) === kindOf(block) &&
      others.length === links.length &&
      (appearance(other) === appearance(block) ||
        declared.sameBlock?.(page, block, other, appearance));
    if (isSame) compareLinks(links, others);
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

/** Does the part of `compareForReaders` that needs no resolved links. */
export function prepareComparison(
  before: readonly Page[],
  after: readonly Page[],
  reuse: Reuse,
): void {
  const unchanged = new Set(before.filter((page) => after.includes(page)));
  for (const page of [...before, ...after]) if (!unchanged.has(page)) blocksOf(page, reuse);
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
    page && next && page !== next ? comparePages(page, next, comparison, standingOf) : [],
  );
  return isSameList ? differences : [...differences, { what: 'the sidebar', places: [] }];
}
