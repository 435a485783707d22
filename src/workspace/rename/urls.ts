// Rewrites the URLs in chapters whose page, or whose target, has a new address.
import { fromSiteRoot } from '../../book/config/mount.js';
import { type WrittenUrl, writtenUrls } from '../../lint/helpers/written-links.js';
import { addressOf, type Address, urlFrom } from '../../spec/urls.js';
import { urlSpan, withoutAngles } from '../../spec/link-spans.js';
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

function rewrite(
  { site }: Spec,
  { page, link }: WrittenUrl,
  old: Address,
  relocation: Relocation,
  splices: Splices,
): void {
  const { text, path: home } = page.chapter;
  const span = withoutAngles(text, urlSpan(link));
  const typed = text.slice(span.start, span.end);
  // What leads to the root of the site stays as it is typed.
  const rooted = fromSiteRoot(site.mount, link.destination);
  const local = rooted ?? link.destination;
  const lead = link.destination.slice(0, link.destination.length - local.length);
  const written = addressOf(rooted === undefined ? home : 'index.html', local);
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
  if ((rooted === undefined ? addressOf(newHome, local) : written).path !== path)
    splices.addOn(
      page,
      { start: span.start, end: span.start + pathEnd },
      lead + pathLike(rooted === undefined ? typed : '/', newHome, path),
    );
}

/** Gives the address of each link as it was. */
export function rewriteUrls(spec: Spec, relocation: Relocation, splices: Splices): Address[] {
  return writtenUrls(spec).flatMap((written) => {
    const old = spec.site.locateLink(written.page.url, written.url);
    if (old) rewrite(spec, written, old, relocation, splices);
    return old ?? [];
  });
}
