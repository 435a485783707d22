// Turns `> [!NOTE]` and its kin into boxes.
import type { Admonition } from '../src/markdown/admonitions.js';
import { type Edit, htmlLine, replaceBlock } from '../src/markdown/edits.js';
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

const CONTAINER_MARK = /^(?:(?:[-*+]|\d+[.)])(?:\s|$)|>|\[\^)/;
/** Shows nothing, and the line below goes on from it as from the name of a box. */
const BLANK_DEFINITION = '[spec box]: <> ""';

/** What must stand before the line that went on from the name, for it to be read as it was. */
function leadIn(text: string, { body }: Admonition): string {
  if (!body) return '';
  const looksLikeMark = body.isText && CONTAINER_MARK.test(text.slice(body.start, body.start + 12));
  return looksLikeMark ? `\n> ${BLANK_DEFINITION}\n>     ` : '\n> ';
}

function closing({ tight, endsBlank }: Admonition): string {
  if (!tight) return '\n\n</div>\n';
  const end = `\n${htmlLine('</div>')}`;
  // The blank line moves past the end of the box, so that it loosens the same list.
  return endsBlank ? `\n> ${htmlLine('')}${end}\n` : end;
}

/** Wraps each of our admonitions in its box. The quote stays Markdown, where the author put it. */
export const admonitions: Transform = ({ facts, chapter }) =>
  // Inner boxes first, since they close first where two end at the same offset.
  facts.admonitions.toReversed().flatMap((admonition): Edit[] => {
    const { kind, start, end, nameSpan, body, prefix, tight } = admonition;
    const title = titleOf(admonition);
    if (title === undefined) return [];
    const box = `<div class="alert alert-${kind}">`;
    const opening = `${tight ? htmlLine(box) : `${box}\n`}\n> <p class="alert-title">${title}</p>\n>`;
    return [
      replaceBlock(
        { start, end: body?.start ?? nameSpan.end },
        prefix,
        opening + leadIn(chapter.text, admonition),
      ),
      replaceBlock({ start: end, end }, prefix, closing(admonition)),
    ];
  });
