// Turns `> [!NOTE]` and its kin into boxes.
import { escapeHtml } from '../src/base/escape.js';
import { type Admonition, declaredBox } from '../src/markdown/admonitions.js';
import { type Edit, htmlLine, replaceBlock } from '../src/markdown/edits.js';
import type { Host } from '../src/markdown/host.js';
import type { Transform } from './transform.js';

function icon(strokes: string): string {
  return `<svg width="18" height="18" viewBox="0 0 18 18" aria-hidden="true"><path d="${strokes}" fill="none" stroke="currentColor" stroke-width="1.6" stroke-linecap="round" stroke-linejoin="round"/></svg>`;
}

const ICONS = {
  note: icon('M9 2a7 7 0 1 0 0 14A7 7 0 1 0 9 2M9 8.5v4M9 5.5v.1'),
  warning: icon('M9 2l7.5 13.5h-15zM9 7v3.5M9 13v.1'),
  example: icon('M5 5L1 9l4 4M13 5l4 4-4 4M10.5 3l-3 12'),
  edition: '',
} as const;
const TITLES = { note: 'Note', warning: 'Warning', example: 'Example' } as const;

/** The opening tag and the title of a box, as HTML. */
function boxOf({ kind, name, year }: Admonition, host: Host): [string, string] | undefined {
  const tag = (style: string, more = ''): string => `<div class="alert alert-${style}"${more}>`;
  if (kind === 'note' || kind === 'warning' || kind === 'example')
    return [tag(kind), ICONS[kind] + TITLES[kind]];
  if (kind === 'edition')
    return [tag(kind), `<span class="alert-title-edition">${year}</span> Edition differences`];
  const declared = kind === 'declared' ? declaredBox(name, host) : undefined;
  if (!declared) return undefined;
  const { style, title } = declared;
  // It has the class of a built-in kind, so that any theme for our markup styles it.
  return [tag(style, ` data-kind="${name.toLowerCase()}"`), ICONS[style] + escapeHtml(title)];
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
export const admonitions: Transform = ({ facts, chapter }, { spec }) =>
  // Inner boxes first, since they close first where two end at the same offset.
  facts.admonitions.toReversed().flatMap((admonition): Edit[] => {
    const { start, end, nameSpan, body, prefix, tight } = admonition;
    const [box, title] = boxOf(admonition, spec.book.config.host) ?? [];
    if (box === undefined) return [];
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
