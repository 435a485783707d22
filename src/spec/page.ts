// One chapter with its facts, and the look-ups that need no other chapter.
import type { Root } from 'mdast';
import { type Cache, digest, remember, type Reuse } from '../base/cache.js';
import { lazy, memoize } from '../base/collections.js';
import type { Fingerprinted } from '../base/memo.js';
import type { Span } from '../base/span.js';
import type { Book, Chapter } from '../book/book.js';
import { htmlPath } from '../book/paths.js';
import { placeOf, verbatim } from '../book/source-map.js';
import type { Place, SourceFile } from '../book/source.js';
import { arrangeFootnotes, type Footnotes } from '../markdown/footnotes.js';
import { type Heading, headingIds } from '../markdown/headings.js';
import { COMMONMARK, type Host } from '../markdown/host.js';
import { labelKey, type LinkDefinition } from '../markdown/links.js';
import { type FileParser } from '../markdown/parse.js';
import { type Facts, readFacts } from './facts.js';
import { encodeUrlPart, urlFrom } from './urls.js';

/** A chapter, parsed. Nothing here depends on another chapter. */
export interface Page {
  chapter: Chapter;
  /** Of all that its tree depends on, for cache keys. */
  hash: string;
  /** From the root of the site. */
  url: string;
  facts: Facts;
  /** Costs a parse, unless the facts were not in the cache. */
  tree(): Root;
  /** Kept for plugins of 0.1.0. The whole chapter is the only part, so use `tree`. */
  parts(): readonly { start: number; value: { text: string; tree: Root } }[];
  /** Kept for plugins of 0.1.0. It now changes with any edit, so use `hash`. */
  outline(): string;
  place(span: Span): Place;
  /** The relative URL of a path in the site. */
  urlTo(path: string): string;
  /** The author's own definition of a label; the first one counts. */
  definition(label: string): LinkDefinition | undefined;
  footnotes(): Footnotes;
  /** The number that mdBook shows for a footnote, if it is both defined and cited. */
  footnoteNumber(label: string): number | undefined;
  /** The offset at which a footnote is first cited. */
  firstCitation(label: string): number | undefined;
  headingIds(): ReadonlyMap<Heading, string>;
  /** Those that raw HTML puts on the page. */
  htmlIds(): string[];
  headingWithId(id: string): Heading | undefined;
  /** The page as it reads once these of `facts.labels` are links. The same labels give the same page. */
  withNamed(labels: readonly string[]): Page;
}

/** How pages are read. Of these, only `host` decides what a page says. */
interface Reading extends Fingerprinted {
  host: Host;
  cache: Cache;
  parse: FileParser;
}

function readPage(chapter: Chapter, reading: Reading, named: readonly string[] = []): Page {
  const { host, cache, parse } = reading;
  const parsed = lazy(() => parse(chapter.sourcePath, chapter.text, host, named));
  const hash = digest(JSON.stringify([host, named]) + chapter.text);
  const tree = (): Root => parsed().tree;
  const facts = remember(cache, `facts ${hash}`, (): Facts => ({
    ...readFacts(chapter.text, tree(), host),
    refusal: parsed().refusal,
  }));
  const definitions = lazy(() => {
    const all = facts.links.filter((link) => link.form === 'definition');
    return new Map(all.reverse().map((link) => [labelKey(link.label), link]));
  });
  const footnotes = lazy(() => arrangeFootnotes(facts.footnotes, facts.footnoteDefinitions, host));
  const citations = lazy(
    () => new Map(facts.footnotes.toReversed().map(({ label, start }) => [labelKey(label), start])),
  );
  const ids = lazy(() => headingIds(facts.headings, host, footnotes()));
  const headings = lazy(() => new Map(Array.from(ids(), ([heading, id]) => [id, heading])));
  const withNamed = memoize((key: string) => readPage(chapter, reading, key.split('\n')));
  return {
    chapter,
    hash,
    url: htmlPath(chapter.path),
    facts,
    tree,
    parts: () => [{ start: 0, value: { text: chapter.text, tree: tree() } }],
    outline: () => hash,
    place: (span) => placeOf(chapter.origin(), span),
    urlTo: memoize((path: string) => urlFrom(chapter.path, { path, fragment: undefined })),
    definition: (label) => definitions().get(labelKey(label)),
    footnotes,
    footnoteNumber: (label) => footnotes().number(label),
    firstCitation: (label) => citations().get(labelKey(label)),
    headingIds: ids,
    htmlIds: () =>
      facts.htmlIds.filter(({ start }) => footnotes().shows(start)).map(({ id }) => id),
    headingWithId: (id) => headings().get(id),
    withNamed: (labels) => withNamed(labels.join('\n')),
  };
}

/** A link from one page to another, by its Markdown name as an author would write it. */
export function pageHref(from: Page, to: Page, fragment?: string): string {
  const hash = fragment ? `#${encodeUrlPart(fragment)}` : '';
  if (to === from && hash) return hash;
  const { path } = to.chapter;
  return from.urlTo(to === from || path.endsWith('.md') ? path : to.url) + hash;
}

/** Whether a file is the page's own, or is included in it. */
export function isMadeOf({ chapter }: Page, path: string): boolean {
  const { file, segments } = chapter.origin();
  return file.path === path || segments.some((segment) => segment.file.path === path);
}

function readSummaryPage(file: SourceFile, reading: Reading): Page {
  const path = 'SUMMARY.md';
  const origin = verbatim(file);
  const chapter = { name: 'Summary', path, sourcePath: path, text: file.text, listed: false };
  return readPage({ ...chapter, origin: () => origin }, { ...reading, host: COMMONMARK });
}

export interface Pages {
  /** In the order of the book, then those that `SUMMARY.md` leaves out. */
  pages: Page[];
  /** `SUMMARY.md` read as a page, for what holds of any text. */
  summary: Page | undefined;
}

/** A chapter that has not changed gives the very page that it gave before. */
export function readPages(
  { chapters, inventory, config: { host } }: Book,
  { cache, memo }: Reuse,
  parse: FileParser,
): Pages {
  const { summary } = inventory;
  const reading: Reading = { host, cache, parse, fingerprint: JSON.stringify(host) };
  return {
    pages: chapters.map((chapter) => memo(readPage, chapter, reading)),
    summary: summary && memo(readSummaryPage, summary, reading),
  };
}
