// Finds the text that HTML marks as being in another language than English.
import { indexAtOrBefore, isWithin, type Span } from '../../base/span.js';
import { type HtmlToken, htmlTokens } from '../../markdown/html.js';
import { spanOf } from '../../markdown/nodes.js';
import type { Chapter } from '../lint.js';

type Tag = HtmlToken & { kind: 'tag' };

function isForeign({ attributes }: Tag): boolean {
  return attributes.some(({ name, value }) => name === 'lang' && !/^(?:en\b|$)/i.test(value));
}

/** Where the element ends that `tags[from]` opens, or `limit` if that comes first. */
function endOf(tags: readonly Tag[], from: number, limit: number): number {
  let depth = 0;
  for (let at = from, tag = tags[at]; tag && tag.start < limit; tag = tags[++at]) {
    if (tag.name === tags[from]?.name) depth += tag.closing ? -1 : 1;
    if (depth === 0) return tag.start;
  }
  return limit;
}

/**
 * The text nodes inside an element such as `<span lang="fr">`. It counts only up to the next marker
 * or heading, since an editor lints the parts between those one at a time.
 */
export function foreignText({ text, nodes, tree }: Chapter): Span[] {
  if (!nodes('html').some(({ value }) => value.includes('lang'))) return [];
  const tags = nodes('html')
    .flatMap((node) => htmlTokens(text, node))
    .filter((token) => token.kind === 'tag');
  const breaks = tree.children
    .filter(({ type }) => type === 'ruleMarker' || type === 'heading')
    .map((node) => spanOf(node).start);
  const elements: Span[] = [];
  for (const [index, tag] of tags.entries()) {
    if (!isForeign(tag) || isWithin(elements, tag.start)) continue;
    const limit = breaks[indexAtOrBefore(breaks, tag.start, Number) + 1] ?? text.length;
    elements.push({ start: tag.end, end: endOf(tags, index, limit) });
  }
  return nodes('text')
    .map(spanOf)
    .filter(({ start }) => isWithin(elements, start));
}
