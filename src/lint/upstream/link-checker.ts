// The verdicts of upstream's link checker on the site that the Rust mdbook-spec builds.
import { memoize } from '../../base/collections.js';
import { type Address, addressOf, isExternal } from '../../spec/urls.js';
import { redirectIn } from '../helpers/built-page.js';
import type { PublishedDocs } from '../helpers/siblings.js';

/** What the site has at a path. `unknown` is not looked into. */
export type Entry =
  | { kind: 'page'; hasId(id: string): boolean }
  | { kind: 'redirect'; target: string }
  | { kind: 'folder' | 'missing' | 'unknown' };

export interface LinkChecker {
  /** Why it rejects a link to an address, as a sentence with the remedy. */
  faultOfAddress(address: Address): string | undefined;
  /** The same for an `href` on the page at `from`. */
  faultOfUrl(from: string, url: string): string | undefined;
}

const SKIPPED_SCHEME = /^(?:https?|javascript|ftp|irc|data|mailto):/;
/** A page beside the books, apart from the few that are there. */
const TOP_PAGE = /^(?!(?:index|error-index|releases)\.html)[^/]+\.html$/;
/** It takes these for the line numbers of a source listing. */
const LINE_NUMBERS = /^\d*(?:-\d*)?$/;

export function entryOfHtml(html: string): Entry {
  const target = redirectIn(html);
  if (target !== undefined) return { kind: 'redirect', target };
  return {
    kind: 'page',
    hasId: (id) => html.includes(` id="${id}"`) || html.includes(` id='${id}'`),
  };
}

function entryInDocs(docs: PublishedDocs | undefined, name: string): Entry {
  // Without the docs, only a link with one `../` too many can be told from one into another book.
  if (!docs) return { kind: TOP_PAGE.test(name) ? 'missing' : 'unknown' };
  const text = docs.read(name);
  if (text !== undefined) return name.endsWith('.html') ? entryOfHtml(text) : { kind: 'unknown' };
  return { kind: docs.read(`${name}/index.html`) === undefined ? 'missing' : 'folder' };
}

/** Paths count from the root of our book, which lies in the folder `folder` of the docs. */
export function openLinkChecker(
  ownEntry: (path: string) => Entry,
  docs: PublishedDocs | undefined,
  folder: string | undefined,
): LinkChecker {
  const ownPrefix = `../${folder ?? ''}/`;
  const entryAt = memoize((path: string): Entry => {
    if (/(?:^|\/)\.{0,2}$/.test(path)) return { kind: 'folder' };
    if (path.startsWith(ownPrefix)) return ownEntry(path.slice(ownPrefix.length));
    return path.startsWith('../') ? entryInDocs(docs, path.slice('../'.length)) : ownEntry(path);
  });

  /** It follows one redirect, and takes the whole target for the name of a file. */
  const follow = (path: string, target: string): Entry | undefined => {
    const entry = /^\/|[:#?]/.test(target) ? undefined : entryAt(addressOf(path, target).path);
    return entry?.kind === 'page' || entry?.kind === 'unknown' ? entry : undefined;
  };

  const faultOfAddress: LinkChecker['faultOfAddress'] = ({ path, fragment = '' }) => {
    const first = entryAt(path);
    if (first.kind === 'missing') return `It finds no ${path}. Correct the path.`;
    if (first.kind === 'folder') return 'It does not accept a link to a folder. Add `index.html`.';
    const entry = first.kind === 'redirect' ? follow(path, first.target) : first;
    if (!entry)
      return `It follows the redirect of ${path} only if that leads straight to a page, with no anchor. Link to the new place.`;
    if (entry.kind !== 'page' || LINE_NUMBERS.test(fragment) || entry.hasId(fragment))
      return undefined;
    return `It finds no element with the id \`${fragment}\` in ${path}, and follows no redirect of an anchor. Link to an id that is there.`;
  };

  return {
    faultOfAddress,
    faultOfUrl(from, url) {
      if (SKIPPED_SCHEME.test(url)) return undefined;
      if (isExternal(url) || url.startsWith('/'))
        return 'It accepts only relative links, and URLs such as `https:` and `mailto:`. Write one of those.';
      if (/^[^#?]*%/.test(url)) return 'It does not decode `%` in a path. Write the character.';
      return faultOfAddress(addressOf(from, url));
    },
  };
}
