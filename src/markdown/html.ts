// The tags and comments in raw HTML.
import type { Html } from 'mdast';
import type { Span } from '../base/span.js';
import { decode } from './labels.js';
import { shift, shiftsOf } from './nodes.js';

export interface Attribute extends Span {
  name: string;
  /** With the common character references decoded; the span covers it as typed. */
  value: string;
}

export type HtmlToken =
  | (Span & { kind: 'comment'; text: string })
  | (Span & {
      kind: 'tag';
      name: string;
      closing: boolean;
      selfClosing: boolean;
      attributes: Attribute[];
    });

const TOKEN =
  /<!--([^]*?)(?:-->|$)|<(\/?)([A-Za-z][\w:-]*)(?=[\s/>])((?:"[^"]*"|'[^']*'|[^"'<>])*)>/g;
const ATTRIBUTE = /(?<![^\s"'])([^\s=/"']+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;
const RAW_TEXT = new Set(['script', 'style', 'textarea']);
const COMMON_REFERENCE = /&(?:amp|lt|gt|quot|#39);/g;

/** The tags and comments of an HTML node, with their places in the chapter. */
export function htmlTokens(text: string, node: Html): HtmlToken[] {
  const shifts = shiftsOf(text, node);
  const at = (start: number, length: number): Span => shift(shifts, { start, end: start + length });
  const tokens: HtmlToken[] = [];
  let rawUntil: string | undefined;
  for (const match of node.value.matchAll(TOKEN)) {
    const [whole, comment, slash, typedName = '', rest = ''] = match;
    const name = typedName.toLowerCase();
    if (rawUntil !== undefined && !(slash && name === rawUntil)) continue;
    rawUntil = !slash && RAW_TEXT.has(name) ? name : undefined;
    const span = at(match.index, whole.length);
    if (comment !== undefined) {
      tokens.push({ kind: 'comment', text: comment.trim(), ...span });
      continue;
    }
    const restStart = match.index + whole.length - 1 - rest.length;
    const attributes = [...rest.matchAll(ATTRIBUTE)].map((found): Attribute => {
      const typed = found[2] ?? found[3] ?? found[4] ?? '';
      const end = restStart + found.index + found[0].length - (found[4] === undefined ? 1 : 0);
      const value = typed.replace(COMMON_REFERENCE, decode);
      return {
        name: (found[1] ?? '').toLowerCase(),
        value,
        ...at(end - typed.length, typed.length),
      };
    });
    tokens.push({
      kind: 'tag',
      name,
      closing: slash === '/',
      selfClosing: rest.endsWith('/'),
      attributes,
      ...span,
    });
  }
  return tokens;
}
