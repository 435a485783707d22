// Finds the links that a toolchain's docs have into one of their books.
import fs from 'node:fs';
import path from 'node:path';
import { type Address, addressOf, isExternal } from '../../spec/urls.js';
import { hrefsIn, redirectIn } from './built-page.js';

/** The address counts from the root of the book that is linked to. */
export interface InboundLink extends Address {
  /** The page that has the link, from the root of the docs. */
  from: string;
  /** Whether upstream's link checker follows it. It skips absolute URLs and redirect pages. */
  isChecked: boolean;
}

/** A URL with a version number leads to a copy that no longer changes. */
const CURRENT_DOCS = /^https?:\/\/doc\.rust-lang\.org\/(?:(?:stable|beta|nightly)\/)?/;
/** It holds the listings of source files, which link to no book. */
const SOURCE_FOLDER = 'src';

function* pagesIn(root: string, folder: string, skipped: readonly string[]): Generator<string> {
  for (const entry of fs.readdirSync(path.join(root, folder), { withFileTypes: true })) {
    const name = folder + entry.name;
    if (skipped.includes(name)) continue;
    if (entry.isDirectory()) yield* pagesIn(root, `${name}/`, skipped);
    else if (entry.isFile() && name.endsWith('.html')) yield name;
  }
}

/** `book` is the folder of the book in the docs. */
export function linksOn(from: string, html: string, book: string): InboundLink[] {
  const prefix = `${book}/`;
  const redirect = redirectIn(html);
  const urls = redirect ? [redirect] : hrefsIn(html).map(({ url }) => url);
  return [...new Set(urls)].flatMap((url) => {
    const isAbsolute = CURRENT_DOCS.test(url);
    if (!url.includes(prefix) || (!isAbsolute && isExternal(url))) return [];
    const { path: target, fragment } = addressOf(from, url.replace(CURRENT_DOCS, '/'));
    if (!target.startsWith(prefix)) return [];
    return {
      from,
      path: target.slice(prefix.length),
      fragment,
      isChecked: !redirect && !isAbsolute,
    };
  });
}

export function scanDocs(root: string, book: string): InboundLink[] {
  return [...pagesIn(root, '', [book, SOURCE_FOLDER])].sort().flatMap((page) => {
    const bytes = fs.readFileSync(path.join(root, page));
    return bytes.includes(`${book}/`) ? linksOn(page, bytes.toString(), book) : [];
  });
}
