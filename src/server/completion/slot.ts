// Tells from the text of a line what is being typed at the cursor. A half-typed link has no tree yet.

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
  /** The rest of the name after the cursor. It is empty while the slot is open, since prose may follow. */
  rest: string;
  /** Whether it is a destination in angle brackets, which may hold spaces. */
  isInAngles?: boolean;
  /** Whether it is the destination of a definition that starts its line. */
  isPlainDefinition?: boolean;
}

/** Enough for the longest label, and it bounds the patterns' work on an endless line. */
const REACH = 1100;

const PLAIN_DEFINITION = /^\[[^\]]+\]: +[^\s<]*$/;
const CODE_SPAN = /`[^`]*`/g;

/** A slot, the text before the cursor that opens it, and the rest of its name after the cursor. */
type Form = [kind: Slot['kind'], before: RegExp, after: RegExp];

const INCLUDE: Form = [
  'include',
  /\{\{\s*#(?:include|rustdoc_include|playground)\s+([^\s:}]*)$/,
  /^[^\s:}]*(?=[^{}]*\}\})/,
];
const GRAMMAR: Form = ['grammar', /(?<![\p{L}\p{N}_])([\p{L}\p{N}_]*)$/u, /^[\p{L}\p{N}_]*/u];

// A name ends before a fragment, a query or the next segment of a standard library path.
const REST_IN_ANGLES = /^[^<>#?:]*(?=[^<>]*>)/;
const REST_IN_PARENTHESES = /^[^\s()<>#?:]*(?=[^\s[\]]*(?:\)| +["']))/;
const REST_IN_QUOTES = /^[^"'<>#?]*(?=[^<>]*["'])/;
const REST_OF_LABEL = /^[\p{L}\p{N}\p{M}_.-]*(?=[^\][]*\])/u;

const IN_PROSE: readonly Form[] = [
  // What is offered there is a prefix, so the last part of the id stays.
  ['marker', /^r\[([^\][\s]*)$/, /^[^\][\s]*\./],
  ['admonition', />\s*\[!([\w.+-]*)$/, REST_OF_LABEL],
  ['footnote', /\[\^([^\][\s]*)$/, REST_OF_LABEL],
  ['image', /!\[[^\][]*\]\(<([^<>]*)$/, REST_IN_ANGLES],
  ['image', /!\[[^\][]*\]\(([^\s()<>]*)$/, REST_IN_PARENTHESES],
  ['destination', /(?:\]\(|^[\s>]*\[(?!\^)[^\]]+\]:\s*)<([^<>]*)$/, REST_IN_ANGLES],
  ['destination', /\]\(([^\s()<>]*)$/, REST_IN_PARENTHESES],
  ['destination', /^[\s>]*\[(?!\^)[^\]]+\]:\s*([^\s<>]*)$/, /^[^\s<>#?:]*/],
  ['url', /\bhref=["']([^"'<>]*)$/, REST_IN_QUOTES],
  ['image', /\bsrc=["']([^"'<>]*)$/, REST_IN_QUOTES],
  ['label', /\]\[([^\][]*)$/, REST_OF_LABEL],
  ['shortcut', /(?<!\\)\[([^\][]*)$/, REST_OF_LABEL],
];

function isInCodeSpan(before: string): boolean {
  return before.replace(CODE_SPAN, '').includes('`');
}

/** The line is cut at the cursor. `block` is the kind of code block that it stands in, if any. */
export function slotAt(
  head: string,
  tail: string,
  block: 'grammar' | 'code' | undefined,
): Slot | undefined {
  const [before, after] = [head.slice(-REACH), tail.slice(0, REACH)];
  const forms = block === 'grammar' ? [GRAMMAR] : block === 'code' ? [] : IN_PROSE;
  for (const [kind, opening, rest] of [INCLUDE, ...forms]) {
    const match = opening.exec(before);
    // mdBook expands an include in code too.
    if (!match || (kind !== 'include' && isInCodeSpan(before.slice(0, match.index)))) continue;
    return {
      kind,
      typed: match[1] ?? '',
      rest: rest.exec(after)?.[0] ?? '',
      isInAngles: rest === REST_IN_ANGLES,
      isPlainDefinition: PLAIN_DEFINITION.test(before),
    };
  }
  return undefined;
}
