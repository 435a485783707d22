// The quotes that open with `[!NAME]`: which of them are boxes, and whose.
import type { Blockquote } from 'mdast';
import type { Span } from '../base/span.js';
import type { Setting } from './edits.js';
import type { DeclaredKind, Host } from './host.js';
import { spanOf } from './nodes.js';

export const OWN_KINDS = ['note', 'warning', 'example'] as const;
export const MDBOOK_KINDS = ['tip', 'important', 'caution'] as const;

/** Where the title of a declared kind shows what follows its name, as the `5.4` of `VERSION-5.4`. */
export const SUFFIX = '{}';

/** A block quote that opens with `[!NAME]`. */
export interface Admonition extends Span, Setting {
  /** `malformed` has more on the line of its name, or more than one space before it. */
  kind: (typeof OWN_KINDS)[number] | 'edition' | 'declared' | 'mdbook' | 'unknown' | 'malformed';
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

/** Whether a book may not declare this name. */
export function isBuiltInKind(name: string): boolean {
  return /^edition$/i.test(name) || kindOf(name) !== 'unknown';
}

/** The kind that a book has declared for this name, with any suffix in its title. The longest name wins. */
export function declaredBox(name: string, { declaredKinds = {} }: Host): DeclaredKind | undefined {
  const kinds = Object.entries(declaredKinds).sort(([a], [b]) => b.length - a.length);
  for (const [key, { title, style }] of kinds) {
    if (name.slice(0, key.length).toLowerCase() !== key.toLowerCase()) continue;
    const rest = name.slice(key.length);
    if (title.includes(SUFFIX) ? /^-[\w.+-]+$/.test(rest) : rest === '')
      return { style, title: title.replaceAll(SUFFIX, rest.slice(1)) };
  }
  return undefined;
}

/** Whether we or mdBook make a box of a quote with this name. */
export function isBoxName(name: string, host: Host): boolean {
  const kind = kindOf(name);
  if (host.commonMark) return false;
  if (kind === 'unknown') return declaredBox(name, host) !== undefined;
  return kind !== 'mdbook' || host.admonitions;
}

export function admonitionOf(text: string, quote: Blockquote): Admonition | undefined {
  const [first, second] = quote.children;
  if (first?.type !== 'paragraph' && first?.type !== 'heading' && first?.type !== 'defList')
    return undefined;
  const { start } = spanOf(first);
  const [, name, alone] = OPENING.exec(text.slice(start)) ?? [];
  // `[![badge](a.png)](b)` is a linked image.
  if (name === undefined || name.startsWith('[')) return undefined;
  const isBox = quote.data?.admonition !== undefined;
  const builtIn = kindOf(name);
  const kind = isBox && builtIn === 'unknown' ? 'declared' : builtIn;
  const year = EDITION.exec(name)?.[1];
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
