// Predicts the built site: its pages, anchors and redirects.
import { posix } from 'node:path';
import { lazy, memoize } from '../base/collections.js';
import type { Memo } from '../base/memo.js';
import type { Book } from '../book/book.js';
import { fromSiteRoot, type Mount, mountOf } from '../book/config/mount.js';
import { foldersOf } from '../book/paths.js';
import { anchorsOf } from './anchors.js';
import type { Names } from './names.js';
import type { Page } from './page.js';
import { readRedirects, type Redirect, type Redirects } from './redirects.js';
import { type Address, addressOf, anchorIn, isExternal, rewrittenUrl } from './urls.js';

type Arrival =
  /** `page` is absent for a file that is not a chapter. */
  | { kind: 'found'; page?: Page }
  | { kind: 'external'; url: string }
  /** Outside the site, in a book that is published beside it. */
  | { kind: 'sibling' }
  | { kind: 'no-file' }
  | { kind: 'no-anchor'; page: Page }
  | { kind: 'loop' };

/** Where a reader ends up, and whether a redirect took them there. */
export type Visit = Arrival & {
  address: Address;
  redirected: boolean;
  /** Where the next redirect leads, which a browser does not follow since it loads no page for it. */
  unreached?: Visit;
};

/** What the built site will hold, known without building it. */
export interface Site {
  pageAt(url: string): Page | undefined;
  /** The first chapter, if mdBook's copy of it is the site's `index.html`. */
  frontPage: Page | undefined;
  /** Whether the source folder has this file or folder. */
  hasSource(path: string): boolean;
  anchors(page: Page): ReadonlySet<string>;
  redirects(): Redirects;
  mount: Mount;
  /** Where a URL on the page at `from` leads. Nothing for one that is absolute, and not into the site. */
  locate(from: string, url: string): Address | undefined;
  /** The same for a link in a chapter, whose `.md` mdBook rewrites. */
  locateLink(from: string, url: string): Address | undefined;
  visit(address: Address): Visit;
  /** Follows a redirect's own target, which counts from the old page. */
  visitRedirect(redirect: Redirect): Visit;
}

/** A longer chain of redirects counts as a loop. */
const MAX_REDIRECTS = 100;

/** `listed` are the pages that mdBook publishes. */
export function openSite(
  { config, inventory }: Book,
  listed: readonly Page[],
  names: Names,
  memo: Memo,
): Site {
  const { files } = inventory;
  const byUrl = new Map(listed.map((page) => [page.url, page]));
  const pageAt = (url: string): Page | undefined => byUrl.get(url);
  const isCopied = (path: string): boolean => files.has(path) && !path.endsWith('.md');
  const generated = new Set(config.site.generated);
  if (listed.length > 0) generated.add('index.html');
  const folders = lazy(() => new Set([...files].flatMap(foldersOf)));
  const redirects = lazy(() =>
    readRedirects(config.redirects, {
      chapters: new Set(byUrl.keys()),
      generated,
      copied: new Set([...files].filter(isCopied)),
    }),
  );
  const anchors = memoize((page: Page) => anchorsOf(page, names, config.host, memo));
  const frontPage = pageAt('index.html') || isCopied('index.html') ? undefined : listed[0];
  const mount = mountOf(config.site.url, config.certain.publishedUrl);

  /** A book at the root of a server shares that with whatever other folders it has. */
  const isBeside = ({ path }: Address): boolean => {
    const [top = ''] = path.split('/');
    return mount.path === '/' && !top.includes('.') && !folders().has(top);
  };

  const locate: Site['locate'] = (from, url) => {
    if (!url.startsWith('/') && !isExternal(url)) return addressOf(from, url);
    const rooted = fromSiteRoot(mount, url);
    const address = rooted === undefined ? undefined : addressOf('index.html', rooted);
    return address && !isBeside(address) ? address : undefined;
  };

  const onPage = (page: Page, fragment: string | undefined): Arrival => {
    const isThere = !fragment || anchors(page).has(fragment) || /^top$/i.test(fragment);
    return { kind: isThere ? 'found' : 'no-anchor', page };
  };

  /** `carried` is the fragment that the reader came with. */
  const follow = (
    { key, path, target }: Redirect,
    seen: ReadonlySet<string> = new Set(),
    carried?: string,
  ): Visit => {
    const address = { path, fragment: addressOf('', key).fragment };
    const to = locate(path, target);
    if (!to) return { kind: 'external', url: target, address, redirected: true };
    if (seen.has(key) || seen.size >= MAX_REDIRECTS)
      return { kind: 'loop', address, redirected: true };
    const next = { path: to.path, fragment: carried ?? to.fragment };
    const end = visit(next, new Set([...seen, key]));
    // mdBook's script runs when a page loads, and going to another fragment of the same page loads none.
    const stays = to.path === path && next.fragment && !/^[^#]*\?/.test(target);
    if (!stays || !end.redirected || end.kind === 'loop') return { ...end, redirected: true };
    const page = pageAt(path);
    const arrival: Arrival = page ? onPage(page, next.fragment) : { kind: 'no-file' };
    return { ...arrival, address: next, redirected: true, unreached: end.unreached ?? end };
  };

  const visit = (typed: Address, seen?: ReadonlySet<string>): Visit => {
    const isFolder = /(?:^|\/)\.{0,2}$/.test(typed.path) || folders().has(typed.path);
    const path = isFolder ? posix.join(typed.path, 'index.html') : typed.path;
    const fragment = anchorIn(typed.fragment);
    const address = { path, fragment };
    const arrive = (arrival: Arrival): Visit =>
      Object.assign(arrival, { address, redirected: false });
    if (path.startsWith('../')) return arrive({ kind: 'sibling' });
    // The files of the source folder are copied last, over any page of the same name.
    if (isCopied(path)) return arrive({ kind: 'found' });
    const page = path === 'index.html' && frontPage ? frontPage : pageAt(path);
    const redirect = redirects().find(page?.url ?? path, fragment);
    if (redirect)
      return follow(redirect, seen, (!redirect.key.includes('#') && fragment) || undefined);
    if (!page) return arrive({ kind: generated.has(path) ? 'found' : 'no-file' });
    return arrive(onPage(page, fragment));
  };

  return {
    pageAt,
    frontPage,
    hasSource: (path) => files.has(path) || folders().has(path),
    anchors,
    redirects,
    mount,
    locate,
    locateLink: (from, url) => locate(from, rewrittenUrl(url)),
    visit: (address) => visit(address),
    visitRedirect: (redirect) => follow(redirect),
  };
}
