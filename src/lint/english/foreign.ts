// Finds the text that HTML marks as being in another language than English.
import { isWithin, type Span } from '../../base/span.js';
import { htmlTokens } from '../../markdown/html.js';
import { spanOf } from '../../markdown/nodes.js';
import type { Chapter } from '../lint.js';

/** The text nodes inside an element such as `<span lang="fr">`. */
export function foreignText({ text, nodes }: Chapter): Span[] {
  if (!nodes('html').some(({ value }) => value.includes('lang'))) return [];
  const elements: Span[] = [];
  let open: { name: string; start: number; depth: number } | undefined;
  for (const tag of nodes('html').flatMap((node) => htmlTokens(text, node))) {
    if (tag.kind !== 'tag' || tag.selfClosing) continue;
    const language = tag.attributes.find(({ name }) => name === 'lang')?.value;
    if (!open) {
      if (language && !/^en\b/i.test(language)) open = { name: tag.name, start: tag.end, depth: 1 };
    } else if (tag.name === open.name) {
      open.depth += tag.closing ? -1 : 1;
      if (open.depth > 0) continue;
      elements.push({ start: open.start, end: tag.start });
      open = undefined;
    }
  }
  return nodes('text')
    .map(spanOf)
    .filter(({ start }) => isWithin(elements, start));
}
