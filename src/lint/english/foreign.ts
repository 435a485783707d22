// Finds the text that HTML marks as being in another language than English.
import { isWithin, type Span } from '../../base/span.js';
import { type HtmlToken, htmlTokens } from '../../markdown/html.js';
import { spanOf } from '../../markdown/nodes.js';
import type { Chapter } from '../lint.js';

type Tag = HtmlToken & { kind: 'tag' };

function isForeign({ attributes }: Tag): boolean {
  return attributes.some(({ name, value }) => name === 'lang' && !/^(?:en\b|$)/i.test(value));
}

function closerOf(opener: Tag, tags: readonly Tag[]): Tag | undefined {
  let depth = 0;
  return tags
    .filter(({ name, start }) => name === opener.name && start >= opener.start)
    .find(({ closing }) => (depth += closing ? -1 : 1) === 0);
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
  for (const opener of tags.filter(isForeign)) {
    if (isWithin(elements, opener.start)) continue;
    const limit = breaks.find((start) => start > opener.start) ?? text.length;
    const end = Math.min(limit, closerOf(opener, tags)?.start ?? limit);
    elements.push({ start: opener.end, end });
  }
  return nodes('text')
    .map(spanOf)
    .filter(({ start }) => isWithin(elements, start));
}
