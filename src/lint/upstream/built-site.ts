// The pages and ids of the site as the Rust mdbook-spec builds it, where ours may differ.
import { isWithin, type Span } from '../../base/span.js';
import { htmlPath } from '../../book/paths.js';
import type { SourceFile } from '../../book/source.js';
import { productionsOf } from '../../spec/names.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import type { FiledProduction } from './grammar.js';
import { type Entry, entryOfHtml } from './link-checker.js';
import { hasFilledIn, type SeenAdmonition, seenAdmonitions, seenMarkers } from './markup.js';

/** What the Rust tool finds in a chapter's text. */
export interface SeenPage {
  /** One in code or in a comment defines a rule, but makes no anchor. */
  markers: (Span & { id: string; hasAnchor: boolean })[];
  admonitions: SeenAdmonition[];
  /** What is Markdown to us, and raw HTML there. */
  raw: Span[];
}

export function seenPage({ chapter: { text }, facts }: Page): SeenPage {
  const anchored = new Set([...facts.rules, ...facts.strayMarkers].map(({ start }) => start));
  const admonitions = seenAdmonitions(text);
  const markers = seenMarkers(text).map((each) => ({
    ...each,
    hasAnchor: anchored.has(each.start),
  }));
  // The HTML of a marker ends with a blank line.
  const raw = admonitions.map(({ below: { start, end } }) => ({
    start,
    end: Math.min(end, markers.find((marker) => marker.start >= start)?.start ?? end),
  }));
  return { markers, admonitions, raw };
}

/** The ids of mdBook's own that a chapter might repeat. */
export const THEME_IDS: readonly string[] = [
  'print-button',
  'git-edit-button',
  'fa-spin',
  ...['content', 'sidebar', 'searchbar', 'searchresults'].map((name) => `mdbook-${name}`),
];

/** The ids that a chapter's own text makes, each with its place. A link checker reads no `name`. */
export function placedIds(page: Page, { markers, raw }: SeenPage): (Span & { id: string })[] {
  const { text } = page.chapter;
  const isName = ({ start }: Span): boolean =>
    /name\s*=\s*["']?$/i.test(text.slice(Math.max(0, start - 20), start));
  return [
    ...Array.from(page.headingIds(), ([{ start, end }, id]) => ({ start, end, id })).filter(
      ({ start }) => !isWithin(raw, start),
    ),
    ...markers.flatMap((each) => (each.hasAnchor ? { ...each, id: `r-${each.id}` } : [])),
    ...page.facts.htmlIds.filter((each) => !isName(each)),
  ].filter(({ start }) => page.footnotes().shows(start));
}

export interface BuiltBook {
  spec: Spec;
  productions: ReadonlyMap<string, FiledProduction>;
  seen(page: Page): SeenPage;
  /** The files that mdBook copies into the site, by their path from the source folder. */
  copied: ReadonlyMap<string, SourceFile>;
}

function idsOf({ spec, productions, seen }: BuiltBook, page: Page): Set<string> {
  const ids = new Set([...THEME_IDS, ...page.footnotes().ids]);
  for (const { id } of placedIds(page, seen(page))) ids.add(id);
  for (const { id } of productionsOf(page))
    if (productions.get(id)?.isShown) ids.add(`grammar-${id}`).add(`railroad-${id}`);
  if (hasFilledIn(page, 'grammar-summary'))
    for (const id of spec.site.anchors(page)) if (id.includes('summary')) ids.add(id);
  return ids;
}

export function entryIn(book: BuiltBook, path: string): Entry {
  const { site, book: source } = book.spec;
  const copied = book.copied.get(path);
  if (copied) return path.endsWith('.html') ? entryOfHtml(copied.text) : { kind: 'unknown' };
  const page = site.pageAt(path) ?? (path === 'index.html' ? site.frontPage : undefined);
  if (page) return { kind: 'page', ids: idsOf(book, page) };
  const redirect = site.redirects().find(path, undefined);
  if (redirect) return { kind: 'redirect', target: redirect.target };
  // mdBook creates a chapter that is listed and has no file.
  if (source.inventory.missing.some((entry) => htmlPath(entry.path) === path))
    return { kind: 'page', ids: new Set() };
  if (source.config.site.generated.includes(path)) return { kind: 'unknown' };
  return { kind: site.hasSource(path) && !path.endsWith('.md') ? 'folder' : 'missing' };
}
