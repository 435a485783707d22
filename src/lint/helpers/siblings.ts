// The books that are published beside this one, as a toolchain's `share/doc/rust/html` has them.
import fs from 'node:fs';
import path from 'node:path';
import { NO_CACHE, openCache, remember } from '../../base/cache.js';
import { memoize } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { isInside } from '../../book/paths.js';
import { type Address, addressOf, isExternal } from '../../spec/urls.js';
import { redirectIn } from './built-page.js';
import { type InboundLink, linksOn, scanDocs } from './docs-scan.js';

/** Tells what is wrong with an address in the docs beside the book, if anything. */
export type CheckSibling = (address: Address) => 'no-file' | 'no-anchor' | undefined;

export interface PublishedDocs {
  /** Follows redirects, as a browser does. The address counts from the root of our book. */
  check: CheckSibling;
  /** A file by its path from the root of the docs. */
  read(name: string): string | undefined;
  /** The links from the other books into the one in this folder. */
  linksInto(book: string): readonly InboundLink[];
}

const MAX_REDIRECTS = 8;

function checker(read: PublishedDocs['read']): CheckSibling {
  const check = ({ path: name, fragment }: Address, hops: number): ReturnType<CheckSibling> => {
    const html = read(name);
    if (html === undefined) return 'no-file';
    // An id, or a key of the table by which mdBook redirects fragments.
    if (
      fragment &&
      [`id="${fragment}"`, `name="${fragment}"`, `"#${fragment}":`].some((mark) =>
        html.includes(mark),
      )
    )
      return undefined;
    const target = redirectIn(html);
    if (target === undefined) return fragment ? 'no-anchor' : undefined;
    if (isExternal(target) || hops === MAX_REDIRECTS) return undefined;
    const next = addressOf(name, target);
    return check({ path: next.path, fragment: next.fragment ?? fragment }, hops + 1);
  };
  return (address) => check({ ...address, path: address.path.slice('../'.length) }, 0);
}

/** For the examples of a lint. */
export function docsInMemory(pages: ReadonlyMap<string, string>): PublishedDocs {
  const read: PublishedDocs['read'] = (name) => pages.get(name);
  const linksInto: PublishedDocs['linksInto'] = (book) =>
    [...pages].flatMap(([name, html]) => linksOn(name, html, book));
  return { check: checker(read), read, linksInto };
}

/** Whether a folder has pages at its top or in a book, which the folders above `html` do not. */
function holdsDocs(root: string): boolean {
  const hasPages = (folder: string): boolean => {
    try {
      return fs.readdirSync(path.join(root, folder)).some((name) => name.endsWith('.html'));
    } catch {
      return false;
    }
  };
  return hasPages('.') || fs.readdirSync(root).some((name) => name !== 'html' && hasPages(name));
}

export function openDocs(
  root: string,
  cacheAt: { directory: string; build: string } | undefined,
  notice: (line: string) => void,
): PublishedDocs {
  if (!fs.statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(
      `The docs folder ${root} does not exist. Name a toolchain's share/doc/rust/html.`,
    );
  }
  if (!holdsDocs(root))
    notice(
      `The docs folder ${root} holds no book, so the links to and from other books cannot be checked. Name a toolchain's share/doc/rust/html.`,
    );
  const read = memoize((name: string): string | undefined => {
    const file = path.resolve(root, name);
    return isInside(root, file) && fs.statSync(file, { throwIfNoEntry: false })?.isFile()
      ? fs.readFileSync(file, 'utf8')
      : undefined;
  });

  /** `version_info.html` names the toolchain's commit. A folder without it may change at any time. */
  const linksInto = memoize((book: string): InboundLink[] => {
    const version = read('version_info.html');
    const cache = version && cacheAt ? openCache(cacheAt.directory, cacheAt.build) : NO_CACHE;
    const key = `inbound ${JSON.stringify([root, version, book])}`;
    const links = remember(cache, key, () => scanDocs(root, book));
    cache.save();
    return links;
  });
  return { check: checker(read), read, linksInto };
}
