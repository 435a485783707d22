// Converts between addresses in the site and the URLs that a page needs for them.
import { posix } from 'node:path';

/** A place in the site, or beside it when `path` starts with `../`. Both parts are decoded. */
export interface Address {
  path: string;
  fragment: string | undefined;
}

export function isExternal(url: string): boolean {
  return /^(?:[a-z][a-z0-9+.-]*:|\/\/)/i.test(url);
}

export function decodeUrlPart(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** Steps up, then plain names. Nearly every link is so, and `posix.join` is slow to warm up. */
const PLAIN_PATH = /^((?:\.\.\/)*)((?:[\w-]+\/)*[\w-][\w.-]*)$/;

function pathFrom(from: string, file: string): string {
  const plain = from.startsWith('.') ? null : PLAIN_PATH.exec(file);
  if (!plain) return posix.join(file.startsWith('/') ? '.' : posix.dirname(from), file);
  const folders = from.split('/');
  const depth = folders.length - 1 - (plain[1]?.length ?? 0) / '../'.length;
  return (
    (depth > 0 ? `${folders.slice(0, depth).join('/')}/` : '../'.repeat(-depth)) + (plain[2] ?? '')
  );
}

/** Where a relative URL on the page at `from` leads. One that starts with `/` counts from the site's root. */
export function addressOf(from: string, url: string): Address {
  const hash = url.indexOf('#');
  const file = decodeUrlPart((hash === -1 ? url : url.slice(0, hash)).replace(/\?.*/, ''));
  const path = file === '' ? from : pathFrom(from, file);
  return { path, fragment: hash === -1 ? undefined : decodeUrlPart(url.slice(hash + 1)) };
}

/** What mdBook makes of a link's path: it drops whatever follows the last `.md`. */
export function published({ path, fragment }: Address): Address {
  return { path: path.replace(/\.md(?!.*\.md)[^/]*$/, '.html'), fragment };
}

/** The last `.md` anywhere, and what follows unless it is a fragment. */
const LAST_MD = /\.md(?![^]*\.md)(?:(#[^]*)|[^]*)/;

/** A URL in a chapter, as mdBook writes it into the page. */
export function rewrittenUrl(url: string): string {
  return /^(?:#|[a-z][a-z0-9+.-]*:)/.test(url) ? url : url.replace(LAST_MD, '.html$1');
}

/** Where a link in a chapter leads once mdBook has rewritten it. `from` is the URL of that page. */
export function linkAddress(from: string, url: string): Address {
  return addressOf(from, rewrittenUrl(url));
}

/** A browser takes `:~:` and what follows as text to highlight, and no part of the anchor. */
export function anchorIn(fragment: string | undefined): string | undefined {
  const directive = fragment?.indexOf(':~:') ?? -1;
  return directive === -1 ? fragment : fragment?.slice(0, directive) || undefined;
}

export function formatAddress({ path, fragment }: Address): string {
  return fragment ? `${path}#${fragment}` : path;
}

/** mdBook turns the last `.md` anywhere in a URL into `.html`, so every other one is hidden from it. */
export function encodeUrlPart(part: string): string {
  return part.replace(
    /[%#?\\]|\.(?=md)/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** The way up from the page at `from` to the root of the site. */
export function toRoot(from: string): string {
  return '../'.repeat(from.split('/').length - 1);
}

/** The relative URL of an address, for a link on the page at `from`. */
export function urlFrom(from: string, { path, fragment }: Address): string {
  const hash = fragment ? `#${encodeUrlPart(fragment)}` : '';
  if (path === from && hash) return hash;
  const here = from.split('/').slice(0, -1);
  const there = path.split('/');
  while (there.length > 1 && here.length > 0 && here[0] === there[0]) {
    here.shift();
    there.shift();
  }
  const [, stem = '', extension = ''] =
    /^([^]*?)(\.md)?$/.exec('../'.repeat(here.length) + there.join('/')) ?? [];
  return (isExternal(stem) ? './' : '') + encodeUrlPart(stem) + extension + hash;
}

/** The key of a redirect is compared with `location.hash`, which a browser keeps encoded. */
export function redirectKey({ path, fragment }: Address): string {
  return `/${formatAddress({ path, fragment: fragment && encodeURI(fragment) })}`;
}

/** The target of a redirect counts from the old page. */
export function redirectTarget(page: string, to: Address): string {
  const root = '/_'.repeat(to.path.split('/').length);
  const path = posix.relative(posix.join(root, posix.dirname(page)), posix.join(root, to.path));
  return encodeURI(formatAddress({ ...to, path: path + (to.path.endsWith('/') ? '/' : '') }));
}
