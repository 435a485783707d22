import type { DiffPart, ProductionChange } from './types.js';

// What a report says, apart from whether it is written as Markdown or as HTML.

/** A string is plain text, whoever wrote it. */
export type Inline = string | { code: string; href?: string | undefined } | { strong: string };

export type Block =
  | { kind: 'paragraph'; content: Inline[] }
  | { kind: 'list'; items: Inline[][] }
  | { kind: 'code'; language: string; text: string }
  | { kind: 'diff'; parts: DiffPart[] }
  | { kind: 'production'; change: ProductionChange };

export interface Section {
  title: string;
  /** Each is about one thing, and is shown whole or not at all. */
  entries: Block[][];
  needsAction?: boolean;
}

export interface Document {
  headline: string;
  sections: Section[];
}

const CONTEXT = 90;
const MAX_CHANGE = 2400;

/** Leaves out the middle of a long text, at spaces where there are any. */
function elide(text: string, head: number, tail: number): string {
  if (text.length <= head + tail + CONTEXT / 3) return text;
  const start = head === 0 ? '' : text.slice(0, head).replace(/\s\S{0,30}$|[\uD800-\uDBFF]$/, '');
  const end = tail === 0 ? '' : text.slice(-tail).replace(/^\S{0,30}\s|^[\uDC00-\uDFFF]/, '');
  return [start, '[…]', end].filter(Boolean).join(' ');
}

/** Keeps only the words around each change. With `capped`, a very long change loses its middle too. */
export function abridge(parts: readonly DiffPart[], capped: boolean): DiffPart[] {
  return parts.map(({ kind, text }, index) => {
    if (kind === 'same')
      return {
        kind,
        text: elide(text, index === 0 ? 0 : CONTEXT, index === parts.length - 1 ? 0 : CONTEXT),
      };
    return { kind, text: capped ? elide(text, MAX_CHANGE - CONTEXT, CONTEXT) : text };
  });
}
