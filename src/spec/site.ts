// Predicts the built site: its pages, anchors and redirects.
import { posix } from 'node:path';
import { lazy, memoize } from '../base/collections.js';
import type { Book } from '../book/book.js';
import { anchorsOf } from './anchors.js';
import type { Names } from './names.js';
import type { Page } from './page.js';
import { type Address, addressOf, formatAddress, isExternal } from './urls.js';

export type Arrival =
  /** `page` is absent for a file that is not a chapter. */
  | { kind: 'found'; page?: Page }
  | { kind: 'external'; url: string }
  /** Outside the site, in a book that is published beside it. */
  | { kind: 'sibling' }
  | { kind: 'no-file' }
  | { kind: 'no-anchor'; page: Page }
  | { kind: 'loop' };

/** Where a reader ends up, and whether a redirect took them there. */
export type Visit = Arrival & { address: Address; redirected: boolean };

/** What the built site will hold, known without building it. */
export interface Site {
  pageAt(url: string): Page | undefined;
  /** Whether the source folder has this file or folder. */
  hasSource(path: string): boolean;
  anchors(page: Page): ReadonlySet<string>;
  visit(address: Address): Visit;
  /** Follows a redirect's own target, which counts from the old page. */
  visitRedirect(key: string, target: string): Visit;
}

const GENERATED = new Set(['index.html', 'print.html', 'toc.html', '404.html']);

export function openSite({ config, inventory }: Book, pages: readonly Page[], names: Names): Site {
  const listed = pages.filter((page) => page.chapter.listed);
  const byUrl = new Map(listed.map((page) => [page.url, page]));
  const anchors = memoize((page: Page) => anchorsOf(page, names, config.host));
  const folders = lazy(
    () =>
      new Set(
        [...inventory.files].flatMap((path) =>
          path.split('/').map((_, depth, parts) => parts.slice(0, depth).join('/')),
        ),
      ),
  );

  const visitRedirect = (
    key: string,
    target: string,
    seen: ReadonlySet<string> = new Set(),
    fragment?: string,
  ): Visit => {
    const from = addressOf('', key);
    if (isExternal(target))
      return { kind: 'external', url: target, address: from, redirected: true };
    if (seen.has(key)) return { kind: 'loop', address: from, redirected: true };
    const to = addressOf(from.path, target);
    return {
      ...visit({ path: to.path, fragment: to.fragment ?? fragment }, new Set([...seen, key])),
      redirected: true,
    };
  };

  const visit = (typed: Address, seen?: ReadonlySet<string>): Visit => {
    const isFolder = /(?:^|\/)\.{0,2}$/.test(typed.path) || folders().has(typed.path);
    const address = isFolder ? { ...typed, path: posix.join(typed.path, 'index.html') } : typed;
    const { path } = address;
    // What follows `:~:` tells the browser which words to highlight.
    const fragment = address.fragment?.split(':~:', 1)[0];
    const arrive = (arrival: Arrival): Visit => ({ ...arrival, address, redirected: false });
    if (path.startsWith('../')) return arrive({ kind: 'sibling' });
    const page = byUrl.get(path) ?? (path === 'index.html' ? listed[0] : undefined);
    // On a live page only a key with a fragment and the leading slash takes effect.
    const keys = page
      ? fragment
        ? [`/${formatAddress(address)}`]
        : []
      : [formatAddress(address), path].flatMap((key) => [`/${key}`, key]);
    for (const key of keys) {
      const target = Object.hasOwn(config.redirects, key) ? config.redirects[key] : undefined;
      if (target !== undefined)
        return visitRedirect(key, target, seen, key.includes('#') ? undefined : fragment);
    }
    if (page)
      return arrive({
        kind:
          !fragment || fragment === 'top' || anchors(page).has(fragment) ? 'found' : 'no-anchor',
        page,
      });
    return arrive({
      kind:
        GENERATED.has(path) || (inventory.files.has(path) && !path.endsWith('.md'))
          ? 'found'
          : 'no-file',
    });
  };

  return {
    pageAt: (url) => byUrl.get(url),
    hasSource: (path) => inventory.files.has(path) || folders().has(path),
    anchors,
    visit: (address) => visit(address),
    visitRedirect: (key, target) => visitRedirect(key, target),
  };
}
