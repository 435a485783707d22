// A leaf's text, and the mark that stands at each place in it.
import type { InlineCode, PhrasingContent } from 'mdast';
import type { Leaf, Reader } from '../blocks/reader.js';
import type { Host } from '../host.js';
import { mathEnd } from '../math.js';
import { isTightList, spanOf } from '../nodes.js';
import type { Brackets } from './brackets.js';
import { type Content, type Mark, runAt } from './marks.js';

// remark ends an attribute's value at a slash unless it is quoted, and so refuses `<a href=./b.html>`.
const TAG_ON_ONE_LINE =
  /<[A-Za-z][A-Za-z\d-]*(?: +[A-Za-z_:][\w.:-]*(?: *= *(?:"[^"\n]*"|'[^'\n]*'|[^\s"'=<>`]+))?){1,50} *\/?>/y;
const UNQUOTED_SLASH = /= *[^\s"'=<>`]+\/[^>]/;

/** Tells which mark stands at an offset of the chapter. It must be asked from left to right. */
export type FindMark = (offset: number) => Mark | undefined;

export function contentOf({ text, host }: Reader, { node, spans, aboveNoteIn }: Leaf): Content {
  const base = spans[0]?.start ?? 0;
  let typed = '';
  for (const { start, end } of spans)
    typed = (start > base ? `${typed}\n` : '').padEnd(start - base) + text.slice(start, end);
  const runsIntoNote = host.version === '0.4' && isTightList(aboveNoteIn);
  return { text: typed, base, inTable: node.type === 'tableCell', runsIntoNote };
}

/** The value of a code span, where mdBook's is not remark's. */
export function codeOf(text: string, { node, spans }: Leaf, code: InlineCode): string {
  const { value } = code;
  if (node.type === 'tableCell') return value.replaceAll('\\|', '|');
  if (spans.length === 1) return value;
  // To mdBook a CRLF is two spaces, so one is left where remark took it off as padding.
  const { start, end } = spanOf(code);
  const ticks = text.slice(start, end).search(/[^`]/);
  const isCrlf = (at: number): boolean => text.startsWith('\r\n', at);
  const above = spans[spans.findIndex((span) => span.start === end - ticks) - 1];
  const before = isCrlf(start + ticks) && !value.startsWith('\r') ? ' ' : '';
  return before + value + (above && isCrlf(above.end) && !value.endsWith('\n') ? ' ' : '');
}

/** The characters at which `markAt` can find something. */
export function markStarts({ math }: Host): string[] {
  return [...new Set([...'[]!<*_~\\'.split(''), ...math.map(({ open }) => open.charAt(0))])];
}

function whole(start: number, length: number, node: PhrasingContent): Mark {
  return { kind: 'whole', start, end: start + length, node };
}

export function markAt(
  content: Content,
  offset: number,
  brackets: Brackets,
  host: Host,
): Mark | undefined {
  const { text } = content;
  const at = offset - content.base;
  const math = host.math.find(({ open }) => text.startsWith(open, at));
  const end = math && mathEnd(text, at + math.open.length, math);
  if (end !== undefined) {
    const value = text.slice(at, end).replace(/\n +/g, '\n');
    return whole(offset, end - at, { type: 'mathSpan', value });
  }
  switch (text[at]) {
    case '[':
      return brackets.open(at, false);
    case '!':
      return text[at + 1] === '[' ? brackets.open(at, true) : undefined;
    case ']':
      return brackets.close(at);
    case '\\':
      return content.inTable && text.startsWith('\\\\|', at)
        ? whole(offset, 3, { type: 'text', value: '|' })
        : undefined;
    case '<': {
      TAG_ON_ONE_LINE.lastIndex = at;
      const value = TAG_ON_ONE_LINE.exec(text)?.[0];
      return value && UNQUOTED_SLASH.test(value)
        ? whole(offset, value.length, { type: 'html', value })
        : undefined;
    }
    case '~':
      return host.commonMark ? undefined : runAt(content, at);
    case '*':
    case '_':
      return runAt(content, at);
    default:
      return undefined;
  }
}
