// The quotes that open with `[!NAME]`: which of them are boxes, and whose.
import type { Blockquote } from 'mdast';
import type { Span } from '../base/span.js';
import type { Setting } from './edits.js';
import type { Host } from './host.js';
import { spanOf } from './nodes.js';

export const OWN_KINDS = ['note', 'warning', 'example'] as const;
export const MDBOOK_KINDS = ['tip', 'important', 'caution'] as const;

/** A block quote that opens with `[!NAME]`. */
export interface Admonition extends Span, Setting {
  /** `malformed` has more on the line of its name, or more than one space before it. */
  kind: (typeof OWN_KINDS)[number] | 'edition' | 'mdbook' | 'unknown' | 'malformed';
  name: string;
  nameSpan: Span;
  year?: string;
  /** Whether its last line is a blank one that can make a list around it loose. */
  endsBlank?: true;
  /** The line below the name, if it goes on from the name, as it may without a `>` of its own. */
  body?: { start: number; isText: boolean };
}

const OPENING = /^\[!([^\]\r\n]{1,100})\]([ \t]*(?:[\r\n]|$))?/;
const EDITION = /^edition-(\d{4})$/i;

function kindOf(name: string): Admonition['kind'] {
  const lower = name.toLowerCase();
  if (EDITION.test(name)) return 'edition';
  if (MDBOOK_KINDS.some((kind) => kind === lower)) return 'mdbook';
  return OWN_KINDS.find((kind) => kind === lower) ?? 'unknown';
}

/** Whether we or mdBook make a box of a quote with this name. */
export function isBoxName(name: string, host: Host): boolean {
  const kind = kindOf(name);
  return !host.commonMark && (kind === 'mdbook' ? host.admonitions : kind !== 'unknown');
}

export function admonitionOf(text: string, quote: Blockquote): Admonition | undefined {
  const [first, second] = quote.children;
  if (first?.type !== 'paragraph' && first?.type !== 'heading' && first?.type !== 'defList')
    return undefined;
  const { start } = spanOf(first);
  const [, name, alone] = OPENING.exec(text.slice(start)) ?? [];
  // `[![badge](a.png)](b)` is a linked image.
  if (name === undefined || name.startsWith('[')) return undefined;
  const kind = kindOf(name);
  const year = EDITION.exec(name)?.[1];
  const isBox = quote.data?.admonition !== undefined;
  const isWellFormed = isBox || (kind === 'mdbook' && alone !== undefined);
  const bodyStart = quote.data?.bodyStart;
  const isText = second?.type !== 'thematicBreak';
  return {
    ...spanOf(quote),
    kind: isWellFormed || kind === 'unknown' ? kind : 'malformed',
    name,
    nameSpan: { start, end: start + name.length + '[!]'.length },
    prefix: quote.data?.prefix ?? '',
    ...(year && { year }),
    ...(quote.data?.endsBlank && { endsBlank: true }),
    ...(bodyStart !== undefined && { body: { start: bodyStart, isText } }),
  };
}
