// Rewrites the URLs in chapters whose page, or whose target, has a new address.
import { type WrittenUrl, writtenUrls } from '../../lint/helpers/written-links.js';
import { isExternal, addressOf, type Address, linkAddress, urlFrom } from '../../spec/urls.js';
import { withoutAngles } from '../../spec/link-spans.js';
import type { Spec } from '../../spec/spec.js';
import type { Relocation } from './relocation.js';
import type { Splices } from './splices.js';

/** What means something in a destination, an attribute of HTML or a cell of a table. */
const UNSAFE = /[ ()<>"'&|]/g;

export function safeUrl(url: string): string {
  return url.replace(
    UNSAFE,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** The path to write on the page at `from`, in the manner of the one that stands there. */
function pathLike(typed: string, from: string, path: string): string {
  const isRooted = typed.startsWith('/');
  const url = safeUrl(urlFrom(isRooted ? '' : from, { path, fragment: undefined })) || './';
  return isRooted ? `/${url}` : typed.startsWith('./') && !url.startsWith('.') ? `./${url}` : url;
}

function rewrite({ page, link }: WrittenUrl, relocation: Relocation, splices: Splices): void {
  const { text, path: home } = page.chapter;
  const span = withoutAngles(text, link.destinationSpan);
  const typed = text.slice(span.start, span.end);
  const written = addressOf(home, link.destination);
  const old = linkAddress(page.url, link.destination);
  const now = relocation.of(old);
  const hash = typed.search(/(?<!&)#/);
  if (now.fragment !== old.fragment && hash !== -1) {
    const fragment = safeUrl(urlFrom('', { path: '', fragment: now.fragment }));
    splices.addOn(page, { start: span.start + hash, end: span.end }, fragment);
  }
  const pathEnd = typed.search(/\?|(?<!&)#|$/);
  if (pathEnd === 0) return;
  const newHome = relocation.paths.get(home) ?? home;
  // A link may reach a chapter without its name, as by its folder, or by `a.mdx`, which mdBook cuts short.
  const otherwise = now.path === old.path ? written.path : now.path.replace(/\.html$/, '.md');
  const path = relocation.paths.get(written.path) ?? otherwise;
  if (addressOf(newHome, link.destination).path !== path)
    splices.addOn(
      page,
      { start: span.start, end: span.start + pathEnd },
      pathLike(typed, newHome, path),
    );
}

/** Gives the address of each link as it was. */
export function rewriteUrls(spec: Spec, relocation: Relocation, splices: Splices): Address[] {
  const inBook = writtenUrls(spec).filter(({ url }) => !isExternal(url));
  for (const written of inBook) rewrite(written, relocation, splices);
  return inBook.map(({ page, url }) => linkAddress(page.url, url));
}
