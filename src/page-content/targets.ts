// Where a link takes a reader, as a text that is the same however the link is written.
import { lastAtOrBefore } from '../base/span.js';
import type { Config } from '../book/config/config.js';
import type { Link } from '../markdown/links.js';
import { namedUrl } from '../spec/names.js';
import type { Page } from '../spec/page.js';
import type { Spec } from '../spec/spec.js';
import { formatAddress, isExternal, linkAddress } from '../spec/urls.js';

const RUST_DOCS = /^https?:(\/\/doc\.rust-lang\.org\/)(?:stable\/)?/;

/** The link that a mark stands for. */
export function linkAt(page: Page, start: number): Link | undefined {
  const link = lastAtOrBefore(page.facts.links, start);
  return link?.start === start ? link : undefined;
}

/** The stable release is there with and without its name, and a folder is its index page. */
function onWeb(url: string, base?: string): string {
  const href = URL.parse(url, base)?.href ?? url;
  return href.replace(RUST_DOCS, 'https:$1').replace(/\/(?=#|$)/, '/index.html');
}

/** A path from the root of the site stays one, unless `book.toml` says where the site is. */
export function absoluteUrl(url: string, { publishedUrl }: Config['certain']): string {
  if (publishedUrl) return onWeb(url, publishedUrl.replace(/\/?$/, '/'));
  return isExternal(url) ? onWeb(url) : url;
}

/** Where a URL on a page leads, from the root of the site if it is relative. */
export function urlOnSite(page: Page, url: string): string {
  if (isExternal(url)) return url;
  // mdBook drops the query of a link to a chapter, and keeps any other.
  const query = url.includes('.md') ? '' : (/^[^#?]*(\?[^#]*)/.exec(url)?.[1] ?? '');
  const { path, fragment } = linkAddress(page.url, url);
  return (url.startsWith('/') ? '/' : '') + formatAddress({ path: path + query, fragment });
}

/** Whether a link leads nowhere, since the book has no such name or file. */
export function isDead(spec: Spec, page: Page, link: Link): boolean {
  const target = spec.resolve(page, link);
  const address = target.kind === 'url' && spec.site.locateLink(page.url, target.url);
  return address ? spec.site.visit(address).kind === 'no-file' : target.kind === 'unresolved';
}

/** `certain` is what may be relied on. What our preprocessor makes of a link counts only if it surely runs. */
export function targetOf(spec: Spec, page: Page, link: Link, certain: Config['certain']): string {
  const target = spec.resolve(page, link);
  if (target.kind === 'url') return absoluteUrl(urlOnSite(page, target.url), certain);
  if (target.kind === 'unresolved' || !certain.preprocessor) {
    const written = (link.form === 'reference' && page.definition(link.label)) || link;
    return written.form === 'reference'
      ? `no link ${page.chapter.text.slice(written.textEnd, written.end).replace(/\s[\s>]*/g, ' ')}`
      : `as typed ${written.destination}`;
  }
  if (target.kind !== 'std') return absoluteUrl(namedUrl(target), certain);
  const { options } = spec.book.config;
  if (options['relative-std-links']) return absoluteUrl(`../${target.url}`, certain);
  // rustdoc links to the docs of its own release, and another machine may have another.
  return options['std-links'] === 'index'
    ? onWeb(target.base + target.url)
    : `rustdoc's ${target.url}`;
}
