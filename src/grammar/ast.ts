// The tree of a production.
import type { Span } from '../base/span.js';

// Every span counts from the start of the grammar block's text.

/** Inline Markdown in a suffix, prose or comment, without its delimiters. */
export interface Note extends Span {
  text: string;
}

/** A stretch of a note with one style, ready to show. */
export interface NoteRun {
  text: string;
  code?: boolean;
  emphasis?: boolean;
  strong?: boolean;
  href?: string;
}

export interface Terminal extends Span {
  kind: 'terminal';
  text: string;
}

export interface Nonterminal extends Span {
  kind: 'nonterminal';
  name: string;
}

/** `U+0060`; `hex` holds the digits as written. */
export interface Unicode extends Span {
  kind: 'unicode';
  hex: string;
}

export interface CharacterRange extends Span {
  kind: 'range';
  from: Terminal | Unicode;
  to: Terminal | Unicode;
}

export interface Charset extends Span {
  kind: 'charset';
  members: (Terminal | Nonterminal | Unicode | CharacterRange)[];
}

export interface Repeat extends Span {
  kind: 'repeat';
  body: Expression;
  /** As written, without braces: `?`, `*`, `+`, `*?`, `+?`, `2..`, `n:1..=255` or `n`. */
  quantifier: string;
  min: number;
  /** Inclusive; `null` for no limit. */
  max: number | null;
  /** The old non-greedy `*?` and `+?`. */
  lazy?: true;
  /** The name that `{n:1..4}` gives to the count. */
  binds?: string;
  /** The count that `{n}` refers to; `min` is then 0 and `max` is `null`. */
  count?: string;
}

export interface Footnote extends Span {
  label: string;
}

export type Expression =
  | Terminal
  | Nonterminal
  | Unicode
  | CharacterRange
  | Charset
  | Repeat
  | (Span & { kind: 'choice'; alternatives: Expression[] })
  /** Breaks, comments and cuts appear only here, as items. */
  | (Span & { kind: 'sequence'; items: Expression[] })
  | (Span & { kind: 'group'; body: Expression })
  /** `~X`: any one character but these. */
  | (Span & { kind: 'exclusion'; body: Charset | Terminal | Nonterminal | Unicode })
  /** `!X` */
  | (Span & { kind: 'lookahead'; body: Expression })
  /** `^`: what follows in the sequence must match. */
  | (Span & { kind: 'cut' })
  | (Span & { kind: 'annotated'; body: Expression; suffix?: Note; footnote?: Footnote })
  | (Span & { kind: 'prose'; note: Note })
  | (Span & { kind: 'comment'; note: Note })
  /** The author's line break. One that precedes a `|` ends the alternative before it. */
  | (Span & { kind: 'break'; indent: number })
  /** The whole right-hand side of a production with a syntax error, and the names seen in it. */
  | (Span & { kind: 'invalid'; text: string; mentions: string[] });

export interface Production extends Span {
  name: string;
  nameStart: number;
  root: boolean;
  /** The comment lines above it. */
  comments: Note[];
  body: Expression;
}

export interface GrammarError extends Span {
  message: string;
}

export interface Grammar {
  productions: Production[];
  errors: GrammarError[];
}
