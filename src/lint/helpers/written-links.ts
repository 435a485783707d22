// The ordinary destinations of a book, and how an author should write one.
import type { Diagnosis } from '../../base/diagnosis.js';
import { escapeHtml } from '../../base/escape.js';
import { anchorMaker } from '../../book/config/preprocessors.js';
import type { Link } from '../../markdown/links.js';
import { writeDestination } from '../../markdown/remark/write.js';
import { type Page, pageHref } from '../../spec/page.js';
import type { Visit } from '../../spec/site.js';
import type { Spec } from '../../spec/spec.js';
import { type Address, addressOf, isExternal, published, urlFrom } from '../../spec/urls.js';

export interface WrittenUrl {
  page: Page;
  link: Exclude<Link, { form: 'reference' }>;
  url: string;
  /** Where it leads a reader; `undefined` for a URL elsewhere on the web. */
  visit: Visit | undefined;
}

/** Every ordinary destination in the book, where it is written. */
export function writtenUrls(spec: Spec): WrittenUrl[] {
  const found: WrittenUrl[] = [];
  for (const page of spec.focus) {
    for (const link of page.facts.links) {
      if (link.form === 'reference' || spec.resolve(page, link).kind !== 'url') continue;
      const url = link.destination;
      const address = spec.site.locateLink(page.url, url);
      found.push({ page, link, url, visit: address && spec.site.visit(address) });
    }
  }
  return found;
}

/** The address that is meant by a path which leaves out the folder of the site, as `/cat.html` for `/zoo/cat.html`. */
export function meantInSite({ site, book }: Spec, url: string): Address | undefined {
  if (!url.startsWith('/') || isExternal(url) || site.locate('', url)) return undefined;
  const address = published(addressOf('', url));
  const { path } = address;
  // The server has a front page of its own.
  const isOurs = path !== 'index.html' && (site.pageAt(path) ?? book.inventory.files.has(path));
  return isOurs ? address : undefined;
}

/** A missing anchor is only a guess where another preprocessor may make it. */
export function unlessMadeByOthers({ book }: Spec, page: Page, diagnosis: Diagnosis): Diagnosis {
  const maker = anchorMaker(book.config.site.others, page.chapter.text);
  if (!maker) return diagnosis;
  const message = `${diagnosis.message} If the preprocessor \`${maker.name}\` makes this anchor, nothing is wrong.`;
  return { ...diagnosis, message, unsure: true };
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
