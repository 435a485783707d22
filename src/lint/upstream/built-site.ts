// The pages and ids of the site as the Rust mdbook-spec builds it, where ours may differ.
import { lazy } from '../../base/collections.js';
import { indexAtOrBefore, isWithin, type Span } from '../../base/span.js';
import { htmlPath } from '../../book/paths.js';
import type { SourceFile } from '../../book/source.js';
import { spanOf } from '../../markdown/nodes.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import type { FiledProduction } from './grammar.js';
import { type Entry, entryOfHtml } from './link-checker.js';
import { hasFilledIn, type SeenAdmonition, seenAdmonitions, seenMarkers } from './markup.js';
import { plainBlocks } from './style.js';

type PlacedId = Span & { id: string };

/** What the Rust tool finds in a chapter's text, and makes of it. */
interface SeenPage {
  /** One in code or in a comment defines a rule, but makes no anchor. */
  markers: (PlacedId & { hasAnchor: boolean })[];
  admonitions: SeenAdmonition[];
  /** What is Markdown to us, and raw HTML there. */
  raw: Span[];
  /** All but those of the grammar. */
  ids: ReadonlySet<string>;
  /** Each later use of an id. */
  repeatedIds: PlacedId[];
}

export interface BuiltBook {
  spec: Spec;
  productions: ReadonlyMap<string, FiledProduction>;
  seen(page: Page): SeenPage;
  /** The files that mdBook copies into the site, by their path from the source folder. */
  copied: ReadonlyMap<string, SourceFile>;
}

/** The ids of mdBook's own that a chapter might repeat. */
const THEME_IDS = [
  'print-button',
  'git-edit-button',
  ...['content', 'sidebar', 'searchbar', 'searchresults'].map((name) => `mdbook-${name}`),
];

/** The ids that a chapter's text makes. The link checker does not count `<a name>`. */
function placedIds(page: Page, markers: SeenPage['markers'], raw: readonly Span[]): PlacedId[] {
  const { text } = page.chapter;
  const isName = ({ start }: Span): boolean =>
    /name\s*=\s*["']?$/i.test(text.slice(Math.max(0, start - 20), start));
  const headings = Array.from(page.headingIds(), ([{ start, end }, id]) => ({ start, end, id }));
  return [
    ...headings.filter(({ start }) => !isWithin(raw, start)),
    ...markers.flatMap((each) => (each.hasAnchor ? { ...each, id: `r-${each.id}` } : [])),
    ...page.facts.htmlIds.filter((each) => !isName(each)),
  ].filter(({ start }) => page.footnotes().shows(start));
}

export function seenPage(page: Page): SeenPage {
  const { text } = page.chapter;
  const { rules, strayMarkers } = page.facts;
  const anchored = new Set([...rules, ...strayMarkers].map(({ start }) => start));
  const verbatim = lazy(() =>
    plainBlocks(text)
      .filter(({ type }) => type === 'code' || type === 'html')
      .map(spanOf),
  );
  const markers = seenMarkers(text).map((each) => ({
    ...each,
    hasAnchor: anchored.has(each.start) || !isWithin(verbatim(), each.start),
  }));
  const admonitions = seenAdmonitions(text);
  // The HTML of a marker ends with a blank line.
  const raw = admonitions.map(({ below: { start, end } }) => ({
    start,
    end: Math.min(
      end,
      markers[indexAtOrBefore(markers, start - 1, (each) => each.start) + 1]?.start ?? end,
    ),
  }));
  const ids = new Set([...THEME_IDS, ...page.footnotes().ids]);
  const repeatedIds: PlacedId[] = [];
  for (const placed of placedIds(page, markers, raw)) {
    if (ids.has(placed.id)) repeatedIds.push(placed);
    ids.add(placed.id);
  }
  return { markers, admonitions, raw, ids, repeatedIds };
}

function hasId({ spec, productions, seen }: BuiltBook, page: Page, id: string): boolean {
  if (seen(page).ids.has(id)) return true;
  if (!spec.site.anchors(page).has(id)) return false;
  if (id.includes('-summary')) return hasFilledIn(page, 'grammar-summary');
  const name = /^(?:grammar|railroad)-(.*)/.exec(id)?.[1];
  return productions.get(name ?? '')?.isShown ?? false;
}

export function entryIn(book: BuiltBook, path: string): Entry {
  const { site, book: source } = book.spec;
  const copied = book.copied.get(path);
  if (copied) return path.endsWith('.html') ? entryOfHtml(copied.text) : { kind: 'unknown' };
  const page = site.pageAt(path) ?? (path === 'index.html' ? site.frontPage : undefined);
  if (page) return { kind: 'page', hasId: (id) => hasId(book, page, id) };
  const redirect = site.redirects().find(path, undefined);
  if (redirect) return { kind: 'redirect', target: redirect.target };
  // mdBook creates a chapter that is listed and has no file.
  if (source.inventory.missing.some((entry) => htmlPath(entry.path) === path))
    return { kind: 'page', hasId: () => false };
  if (source.config.site.generated.includes(path)) return { kind: 'unknown' };
  return { kind: site.hasSource(path) && !path.endsWith('.md') ? 'folder' : 'missing' };
}
