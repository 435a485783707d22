// One chapter with its facts, and the look-ups that need no other chapter.
import type { Root } from 'mdast';
import { type Cache, digest, remember, type Reuse } from '../base/cache.js';
import { lazy, memoize } from '../base/collections.js';
import type { Span } from '../base/span.js';
import type { Book, Chapter } from '../book/book.js';
import { htmlPath } from '../book/paths.js';
import type { Place, SourceFile } from '../book/source.js';
import { placeOf, verbatim } from '../book/source-map.js';
import { type Heading, headingIds, type Host } from '../markdown/headings.js';
import { labelKey, type LinkDefinition } from '../markdown/links.js';
import { type Parsed, parseOrRefuse } from '../markdown/parse.js';
import { type Facts, readFacts } from './facts.js';
import { urlFrom } from './urls.js';

/** A chapter, parsed. Nothing here depends on another chapter. */
export interface Page {
  chapter: Chapter;
  /** Of the chapter's text, for cache keys. */
  hash: string;
  /** From the root of the site. */
  url: string;
  facts: Facts;
  /** Costs a parse, unless the facts were not in the cache. */
  tree(): Root;
  place(span: Span): Place;
  /** The relative URL of a path in the site. */
  urlTo(path: string): string;
  /** The author's own definition of a label; the first one counts. */
  definition(label: string): LinkDefinition | undefined;
  /** The number that mdBook shows for a footnote, if it is both defined and cited. */
  footnoteNumber(label: string): number | undefined;
  /** The offset at which a footnote is first cited. */
  firstCitation(label: string): number | undefined;
  headingIds(): ReadonlyMap<Heading, string>;
  headingWithId(id: string): Heading | undefined;
}

export function readPage(
  chapter: Chapter,
  host: Host,
  cache: Cache,
  parsed = lazy(() => parseOrRefuse(chapter.text)),
): Page {
  const hash = digest(chapter.text);
  const tree = (): Root => parsed().tree;
  const facts = remember(cache, `facts ${hash}`, (): Facts => ({
    ...readFacts(chapter.text, tree()),
    refusal: parsed().refusal,
  }));
  const definitions = lazy(() => {
    const all = facts.links.filter((link) => link.form === 'definition');
    return new Map(all.reverse().map((link) => [labelKey(link.label), link]));
  });
  const footnoteNumbers = lazy(() => {
    const defined = new Set(facts.footnoteDefinitions.map(({ label }) => labelKey(label)));
    const cited = new Set(
      facts.footnotes.map(({ label }) => labelKey(label)).filter((key) => defined.has(key)),
    );
    return new Map([...cited].map((key, index) => [key, index + 1]));
  });
  const footnoteNumber = (label: string): number | undefined =>
    footnoteNumbers().get(labelKey(label));
  const citations = lazy(
    () => new Map(facts.footnotes.toReversed().map(({ label, start }) => [labelKey(label), start])),
  );
  const ids = lazy(() => headingIds(facts.headings, host, footnoteNumber));
  const headings = lazy(() => new Map(Array.from(ids(), ([heading, id]) => [id, heading])));
  return {
    chapter,
    hash,
    url: htmlPath(chapter.path),
    facts,
    tree,
    place: (span) => placeOf(chapter.origin(), span),
    urlTo: memoize((path: string) => urlFrom(chapter.path, { path, fragment: undefined })),
    definition: (label) => definitions().get(labelKey(label)),
    footnoteNumber,
    firstCitation: (label) => citations().get(labelKey(label)),
    headingIds: ids,
    headingWithId: (id) => headings().get(id),
  };
}

function readSummaryPage(file: SourceFile, host: Host, cache: Cache, parsed: () => Parsed): Page {
  const path = 'SUMMARY.md';
  const origin = verbatim(file);
  const chapter = { name: 'Summary', path, sourcePath: path, text: file.text, listed: false };
  return readPage({ ...chapter, origin: () => origin }, host, cache, parsed);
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
): Pages {
  const { summary, parseSummary } = inventory;
  const dialect = [JSON.stringify(host)];
  return {
    pages: chapters.map((chapter) =>
      memo(chapter, 'page', dialect, () => readPage(chapter, host, cache)),
    ),
    summary:
      summary &&
      memo(summary, 'page', dialect, () => readSummaryPage(summary, host, cache, parseSummary)),
  };
}
