// The ordinary destinations of a book, and how an author should write one.
import { escapeHtml } from '../../base/escape.js';
import type { Link } from '../../markdown/links.js';
import { writeDestination } from '../../markdown/remark/write.js';
import { type Page, pageHref } from '../../spec/page.js';
import type { Visit } from '../../spec/site.js';
import type { Spec } from '../../spec/spec.js';
import { type Address, isExternal, linkAddress, urlFrom } from '../../spec/urls.js';

export interface WrittenUrl {
  page: Page;
  link: Exclude<Link, { form: 'reference' }>;
  url: string;
  /** Where it leads a reader; `undefined` for a URL on the web. */
  visit: Visit | undefined;
}

/** Every ordinary destination in the book, where it is written. */
export function writtenUrls(spec: Spec): WrittenUrl[] {
  const found: WrittenUrl[] = [];
  for (const page of spec.focus) {
    for (const link of page.facts.links) {
      if (link.form === 'reference' || spec.resolve(page, link).kind !== 'url') continue;
      const url = link.destination;
      const visit = isExternal(url) ? undefined : spec.site.visit(linkAddress(page.url, url));
      found.push({ page, link, url, visit });
    }
  }
  return found;
}

/** The link that an author should write on `page` for an address of the site. */
export function idealUrl(spec: Spec, page: Page, address: Address): string {
  const target = spec.site.pageAt(address.path);
  return target ? pageHref(page, target, address.fragment) : urlFrom(page.chapter.path, address);
}

/** A URL as it must be typed in the place of a link's destination. */
export function typedUrl({ form }: WrittenUrl['link'], url: string): string {
  return form === 'html' ? escapeHtml(url.replaceAll(' ', '%20')) : writeDestination(url);
}
