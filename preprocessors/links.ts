// Gives links by name their URLs.
import type { Edit } from '../src/markdown/edits.js';
import { isBareGeneric, type Link } from '../src/markdown/links.js';
import { writeDestination } from '../src/markdown/remark/write.js';
import { namedHref } from '../src/spec/names.js';
import type { Page } from '../src/spec/page.js';
import type { Target } from '../src/spec/resolve.js';
import { toRoot } from '../src/spec/urls.js';
import type { BuildContext, Transform } from './transform.js';

/** The URL of a rule, production or standard library item, as seen from a page. */
export function hrefOf(
  from: Page,
  target: Target,
  { relativeStdLinks }: BuildContext,
): string | undefined {
  if (target.kind === 'rule' || target.kind === 'production') return namedHref(from, target);
  if (target.kind !== 'std') return undefined;
  return (relativeStdLinks ? `../${toRoot(from.url)}` : target.base) + target.url;
}

/** In `[Vec<T>]` without backticks, `<T>` would be taken for an HTML tag. */
function keepGenerics(text: string, link: Link): Edit[] {
  if (!isBareGeneric(link)) return [];
  return Array.from(text.slice(link.start, link.textEnd).matchAll(/(?<!\\)</g), ({ index }) => {
    return { start: link.start + index, end: link.start + index + 1, text: '&lt;' };
  });
}

/** Gives each link to a rule, production or standard library item its URL, in place. */
export const links: Transform = (page, context) =>
  page.facts.links.flatMap((link): Edit[] => {
    if (link.inGrammar || (link.form === 'reference' && page.definition(link.label))) return [];
    const href = hrefOf(page, context.spec.resolve(page, link), context);
    if (href === undefined) return [];
    const destination = writeDestination(href);
    if (link.form !== 'reference') return [{ ...link.destinationSpan, text: destination }];
    return [
      ...keepGenerics(page.chapter.text, link),
      { start: link.textEnd, end: link.end, text: `](${destination})` },
    ];
  });
