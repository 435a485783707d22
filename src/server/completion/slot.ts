// Tells from the start of a line what is being typed at its end. A half-typed link has no tree yet.

export interface Slot {
  kind:
    | 'include'
    | 'marker'
    | 'admonition'
    | 'footnote'
    | 'destination'
    /** A destination in which no name is looked up. */
    | 'url'
    | 'image'
    | 'label'
    | 'shortcut'
    | 'grammar';
  /** What stands in the slot so far, up to the cursor. */
  typed: string;
  /** Whether it is the destination of a definition that starts its line. */
  isPlainDefinition?: boolean;
}

/** Enough for the longest label, and it bounds the patterns' work on an endless line. */
const REACH = 1100;

const INCLUDE = /\{\{\s*#(?:include|rustdoc_include|playground)\s+([^\s:}]*)$/;
const GRAMMAR_NAME = /(?<![\p{L}\p{N}_])[\p{L}\p{N}_]*$/u;
const PLAIN_DEFINITION = /^\[[^\]]+\]: +[^\s<]*$/;
const CODE_SPAN = /`[^`]*`/g;

const IN_PROSE: readonly [Slot['kind'], RegExp][] = [
  ['marker', /^r\[([^\][\s]*)$/],
  ['admonition', />\s*\[!([\w-]*)$/],
  ['footnote', /\[\^([^\][\s]*)$/],
  ['image', /!\[[^\][]*\]\(<?([^\s()<>]*)$/],
  ['destination', /\]\(<?([^\s()<>]*)$/],
  ['destination', /^[\s>]*\[(?!\^)[^\]]+\]:\s*<?([^\s<>]*)$/],
  ['url', /\bhref=["']([^"'\s]*)$/],
  ['image', /\bsrc=["']([^"'\s]*)$/],
  ['label', /\]\[([^\][]*)$/],
  ['shortcut', /(?<!\\)\[([^\][]*)$/],
];

function isInCodeSpan(before: string): boolean {
  return before.replace(CODE_SPAN, '').includes('`');
}

/** `block` is the kind of code block that the line stands in, if any. */
export function slotAt(line: string, block: 'grammar' | 'code' | undefined): Slot | undefined {
  const before = line.slice(-REACH);
  const included = INCLUDE.exec(before)?.[1];
  if (included !== undefined) return { kind: 'include', typed: included };
  if (block === 'code') return undefined;
  if (block === 'grammar')
    return isInCodeSpan(before)
      ? undefined
      : { kind: 'grammar', typed: GRAMMAR_NAME.exec(before)?.[0] ?? '' };
  for (const [kind, pattern] of IN_PROSE) {
    const match = pattern.exec(before);
    if (match && !isInCodeSpan(before.slice(0, match.index)))
      return { kind, typed: match[1] ?? '', isPlainDefinition: PLAIN_DEFINITION.test(before) };
  }
  return undefined;
}
