import type { Admonition } from '../src/markdown/admonitions.js';
import { type Edit, replaceBlock } from '../src/markdown/edits.js';
import type { Transform } from './transform.js';

function icon(strokes: string): string {
  return `<svg width="18" height="18" viewBox="0 0 18 18" aria-hidden="true"><path d="${strokes}" fill="none" stroke="currentColor" stroke-width="1.6" stroke-linecap="round" stroke-linejoin="round"/></svg>`;
}

function titleOf({ kind, year }: Admonition): string | undefined {
  switch (kind) {
    case 'note':
      return `${icon('M9 2a7 7 0 1 0 0 14A7 7 0 1 0 9 2M9 8.5v4M9 5.5v.1')}Note`;
    case 'warning':
      return `${icon('M9 2l7.5 13.5h-15zM9 7v3.5M9 13v.1')}Warning`;
    case 'example':
      return `${icon('M5 5L1 9l4 4M13 5l4 4-4 4M10.5 3l-3 12')}Example`;
    case 'edition':
      return `<span class="alert-title-edition">${year}</span> Edition differences`;
    default:
      return undefined;
  }
}

/** Wraps each of our admonitions in its box. The quote stays Markdown, where the author put it. */
export const admonitions: Transform = (page) =>
  // Inner boxes first, since they close first where two end at the same offset.
  page.facts.admonitions.toReversed().flatMap((admonition): Edit[] => {
    const { kind, start, end, nameSpan, prefix } = admonition;
    const title = titleOf(admonition);
    if (title === undefined) return [];
    return [
      replaceBlock(
        { start, end: nameSpan.end },
        prefix,
        `<div class="alert alert-${kind}">\n\n> <p class="alert-title">${title}</p>\n>`,
      ),
      replaceBlock({ start: end, end }, prefix, '\n\n</div>\n'),
    ];
  });
