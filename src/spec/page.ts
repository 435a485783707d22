// One chapter with its facts, and the look-ups that need no other chapter.
import type { Root } from 'mdast';
import { digest, remember, type Reuse } from '../base/cache.js';
import { lazy, memoize } from '../base/collections.js';
import { mapAgain, type Memo } from '../base/memo.js';
import type { Span } from '../base/span.js';
import type { Book, Chapter } from '../book/book.js';
import { htmlPath } from '../book/paths.js';
import type { Place, SourceFile } from '../book/source.js';
import { placeOf, verbatim } from '../book/source-map.js';
import { arrangeFootnotes, type Footnotes } from '../markdown/footnotes.js';
import { type Heading, headingIds } from '../markdown/headings.js';
import { COMMONMARK, type Host } from '../markdown/host.js';
import { labelKey, type LinkDefinition } from '../markdown/links.js';
import { type Parsed, type ParseMemory, parseOrRefuse } from '../markdown/parse.js';
import type { Part, Placed } from '../markdown/incremental/parts.js';
import type { Facts } from './facts.js';
import { outlineOf } from './outline.js';
import { joinFacts } from './part-facts.js';
import { urlFrom } from './urls.js';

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
  /** Costs the same parse. */
  parts(): readonly Placed<Part>[];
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
  /** Equal for two versions of a page that differ only in their running text. See `outlineOf`. */
  outline(): string;
  /** The page as it reads once these of `facts.labels` are links. The same labels give the same page. */
  withNamed(labels: readonly string[]): Page;
}

export function readPage(
  chapter: Chapter,
  host: Host,
  reuse: Reuse,
  parse: (named: ReadonlySet<string>) => Parsed,
  named: readonly string[] = [],
): Page {
  const parsed = lazy(() => parse(new Set(named)));
  const hash = digest(JSON.stringify([host, named]) + chapter.text);
  const tree = (): Root => parsed().tree;
  const facts = remember(reuse.cache, `facts ${hash}`, (): Facts => ({
    ...joinFacts(parsed().parts, host, reuse.memo),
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
  const withNamed = memoize((key: string) =>
    readPage(chapter, host, reuse, parse, key.split('\n')),
  );
  return {
    chapter,
    hash,
    url: htmlPath(chapter.path),
    facts,
    tree,
    parts: () => parsed().parts,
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
    outline: lazy(() => outlineOf(parsed(), host, reuse.memo)),
    withNamed: (labels) => withNamed(labels.join('\n')),
  };
}

function readSummaryPage(file: SourceFile, reuse: Reuse, parsed: () => Parsed): Page {
  const path = 'SUMMARY.md';
  const origin = verbatim(file);
  const chapter = { name: 'Summary', path, sourcePath: path, text: file.text, listed: false };
  return readPage({ ...chapter, origin: () => origin }, COMMONMARK, reuse, parsed);
}

/** With `memo`, the parser remembers a file from one version of it to the next. */
function parserOf(
  { text, sourcePath }: Chapter,
  host: Host,
  memo?: Memo,
): (named: ReadonlySet<string>) => Parsed {
  return (named) => {
    const memory = memo?.(parserOf, `${named.size > 0} ${sourcePath}`, [], (): ParseMemory => ({}));
    return parseOrRefuse(text, host, named, memory);
  };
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
  reuse: Reuse,
  isEdited: boolean,
): Pages {
  const { memo } = reuse;
  const { summary, parseSummary } = inventory;
  const dialect = [JSON.stringify(host)];
  return {
    pages: mapAgain(memo, readPages, dialect, chapters, (chapter) =>
      memo(chapter, 'page', dialect, () =>
        readPage(chapter, host, reuse, parserOf(chapter, host, isEdited ? memo : undefined)),
      ),
    ),
    summary:
      summary &&
      memo(summary, 'page', dialect, () => readSummaryPage(summary, reuse, parseSummary)),
  };
}
