import type { Blockquote } from 'mdast';
import type { Span } from '../base/span.js';
import { continuationPrefix, spanOf } from './nodes.js';

export const OWN_KINDS = ['note', 'warning', 'example'] as const;
export const MDBOOK_KINDS = ['tip', 'important', 'caution'] as const;

/** A block quote that opens with `[!NAME]`. */
export interface Admonition extends Span {
  /** `malformed` has more on the line of its name. */
  kind: (typeof OWN_KINDS)[number] | 'edition' | 'mdbook' | 'unknown' | 'malformed';
  name: string;
  nameSpan: Span;
  year?: string;
  prefix: string;
}

const OPENING = /\[!([^\]\r\n]{1,100})\]([ \t]*(?:[\r\n]|$))?/y;

export function admonitionOf(text: string, quote: Blockquote): Admonition | undefined {
  const [first] = quote.children;
  if (first?.type !== 'paragraph' && first?.type !== 'heading') return undefined;
  const { start } = spanOf(first);
  OPENING.lastIndex = start;
  const [, name, alone] = OPENING.exec(text) ?? [];
  // `[![badge](a.png)](b)` is a linked image.
  if (name === undefined || name.startsWith('[')) return undefined;
  const lower = name.toLowerCase();
  const year = /^edition-(\d{4})$/.exec(lower)?.[1];
  const known = year
    ? 'edition'
    : (OWN_KINDS.find((kind) => kind === lower) ??
      (MDBOOK_KINDS.some((kind) => kind === lower) ? 'mdbook' : undefined));
  const span = spanOf(quote);
  return {
    ...span,
    kind: known ? (alone === undefined ? 'malformed' : known) : 'unknown',
    name,
    nameSpan: { start, end: start + name.length + '[!]'.length },
    ...(year && { year }),
    prefix: continuationPrefix(text, span.start),
  };
}
