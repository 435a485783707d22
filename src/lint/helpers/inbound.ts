// The links from the other books of a toolchain's docs into this one.
import { groupBy } from '../../base/collections.js';
import type { Config } from '../../book/config/config.js';
import { type Place, startOf } from '../../book/source.js';
import type { Spec } from '../../spec/spec.js';
import { type Address, formatAddress } from '../../spec/urls.js';
import type { InboundLink } from './docs-scan.js';
import type { PublishedDocs } from './siblings.js';

/** An address in this book, and the pages of the docs that link to it. */
export interface InboundTarget extends Address {
  from: string[];
  /** Whether upstream's link checker follows any of those links. */
  isChecked: boolean;
}

/** With fewer linked pages than this, their loss is no sign that the links are meant for another book. */
const ENOUGH_PAGES = 10;
const NAMED_PAGES = 3;

/** The folder of the docs in which the book is published. */
export function publishedFolder({ options }: Config): string | undefined {
  return /\/\/.+\/([^/]+)\/?$/.exec(options['published-url'])?.[1];
}

/** `published-url` defaults to that of the Reference, which this book need not be. */
function isOtherBook({ book, site }: Spec, links: readonly InboundLink[]): boolean {
  const paths = [...new Set(links.map(({ path }) => path))];
  const lost = paths.filter((path) => site.visit({ path, fragment: undefined }).kind === 'no-file');
  const isAssumed = book.config.certain.publishedUrl === undefined;
  return isAssumed && paths.length >= ENOUGH_PAGES && lost.length > paths.length / 2;
}

export function inboundTargets(spec: Spec, docs: PublishedDocs | undefined): InboundTarget[] {
  const folder = publishedFolder(spec.book.config);
  const links = docs && folder ? docs.linksInto(folder) : [];
  if (isOtherBook(spec, links)) return [];
  return [...groupBy(links, formatAddress).values()].flatMap((group) => {
    const [first] = group;
    if (!first) return [];
    // A print page only repeats the links of its book.
    const own = group.filter(({ from }) => !from.endsWith('/print.html'));
    const from = [...new Set((own.length > 0 ? own : group).map((link) => link.from))];
    const isChecked = group.some((link) => link.isChecked);
    return { path: first.path, fragment: first.fragment, from, isChecked };
  });
}

/** Names the pages that link there, one from each book first. */
export function linkingPages({ from }: Pick<InboundTarget, 'from'>): string {
  const books = [...groupBy(from, (page) => page.split('/')[0]).values()];
  const ordered = new Set([...books.flatMap(([first]) => first ?? []), ...from]);
  const named = [...ordered].slice(0, Math.max(NAMED_PAGES, books.length));
  const others = from.length - named.length;
  return new Intl.ListFormat('en').format(others > 0 ? [...named, `${others} more`] : named);
}

/** Where the author can bring a lost address back: in its chapter, or else in the list of chapters. */
export function placeOfLoss({ site, book }: Spec, { path }: Address): Place {
  const visit = site.visit({ path, fragment: undefined });
  const page = visit.kind === 'found' ? visit.page : undefined;
  return startOf(page?.chapter.origin().file ?? book.inventory.summary ?? book.config.file);
}
