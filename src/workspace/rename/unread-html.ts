// Finds the URLs in HTML that a rename breaks and does not rewrite, since the linter does not read them.
import { describePlace } from '../../book/source.js';
import { type Attribute, htmlTokens } from '../../markdown/html.js';
import { findNodes } from '../../markdown/nodes.js';
import type { Page } from '../../spec/page.js';
import type { Spec } from '../../spec/spec.js';
import { addressOf, formatAddress, isExternal } from '../../spec/urls.js';
import type { Relocation } from './relocation.js';

const URL_ATTRIBUTES = ['href', 'xlink:href', 'src', 'srcset', 'poster', 'data'];
/** Spares most pages the making of their tree. */
const MAY_HOLD_ONE = new RegExp(`\\s(?:${URL_ATTRIBUTES.join('|')})\\s*=`, 'i');

function unreadAttributes(page: Page): Attribute[] {
  const { text } = page.chapter;
  if (!MAY_HOLD_ONE.test(text)) return [];
  const read = new Set(page.facts.links.map(({ start }) => start));
  return findNodes(page.tree(), 'html')
    .flatMap((node) => htmlTokens(text, node))
    .flatMap((token) => (token.kind === 'tag' ? token.attributes : []))
    .filter(({ name, start }) => URL_ATTRIBUTES.includes(name) && !read.has(start));
}

/** A `srcset` lists several, each with its size. */
function urlsOf({ name, value }: Attribute): string[] {
  if (name !== 'srcset') return [value];
  return value.split(/,\s+|(?<=\d[wx]),/).map((each) => each.trim().replace(/\s.*/s, ''));
}

export function unreadHtmlNotices(spec: Spec, relocation: Relocation): string[] {
  const notices = spec.pages.flatMap((page) => {
    const home = relocation.paths.get(page.url) ?? page.url;
    const isBroken = (url: string): boolean =>
      !isExternal(url) &&
      formatAddress(relocation.of(addressOf(page.url, url))) !==
        formatAddress(addressOf(home, url));
    return unreadAttributes(page)
      .filter((attribute) => urlsOf(attribute).some(isBroken))
      .map(
        (attribute) =>
          `The \`${attribute.name}\` at ${describePlace(page.place(attribute))} is not rewritten, and still has the old address. Edit it yourself.`,
      );
  });
  return [...new Set(notices)];
}
