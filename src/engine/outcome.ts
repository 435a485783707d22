// What running a text gives. Offsets count UTF-16 code units in the text as it was given.
import type { Span } from '../base/span.js';
import type { Gap } from './nodes.js';

/** A line of a derivation. The lines are in reading order, and a child follows its parent. */
export interface Step extends Span {
  depth: number;
  /** A production, or a terminal as the grammar writes it. */
  name: string;
  /** Whether it is a token, or a part of one. */
  token: boolean;
}

export interface InProgress {
  name: string;
  /** Where in the text it began. */
  start: number;
}

/** A production that matches a span in two ways, and that is the smallest such of its name in the text. */
export interface Ambiguity extends Span {
  production: string;
  /** The number of spans that it matches in two ways. */
  count: number;
  /** A part that both have is one step, with `token` set and nothing below it. */
  trees: [Step[], Step[]];
}

export interface Acceptance {
  verdict: 'accepted';
  /** One derivation, if it was asked for, and whether the text has others. */
  derivation?: Step[];
  ambiguous?: boolean;
  /** If they were asked for, and the text is not too large to keep its derivations. */
  ambiguities?: Ambiguity[];
}

/** The span is the furthest place that any derivation reached. */
export interface Rejection extends Span {
  verdict: 'rejected';
  message: string;
  /** Terminals and names, as the grammar writes them. */
  expected: string[];
  /** Innermost first. */
  inProgress: InProgress[];
}

export type Undecided =
  { verdict: 'gave-up'; message: string } | { verdict: 'cannot-run'; gaps: Gap[] };

export type Outcome = Acceptance | Rejection | Undecided;
export type Verdict = Outcome['verdict'];

const MAX_QUOTED = 30;

/** A rejection at what a span holds. An empty span is the end of the text. */
export function unexpected(
  text: string,
  { start, end }: Span,
  inProgress: InProgress[] = [],
  expected: string[] = [],
): Rejection {
  const found = text.slice(start, end);
  const shown = found.length > MAX_QUOTED ? `${found.slice(0, MAX_QUOTED)}…` : found;
  const what = /^[\s\p{C}]$/u.test(found)
    ? `U+${found.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`
    : `\`${shown.trimEnd()}\``;
  const message = found === '' ? 'The text ends too early.' : `Unexpected ${what}.`;
  return { verdict: 'rejected', start, end, message, expected, inProgress };
}

export function saying(rejection: Rejection, more: string): Rejection {
  return { ...rejection, message: `${rejection.message} ${more}` };
}

/** A rejection of a span that `owner` would match but for its "except". */
export function excepted(
  text: string,
  span: Span,
  owner: string,
  inProgress: InProgress[],
): Rejection {
  return saying(unexpected(text, span, inProgress), `An "except" in ${owner} excludes it.`);
}

export function characterAt(text: string, start: number): Span {
  const code = text.codePointAt(start);
  return { start, end: start + (code === undefined ? 0 : code > 0xffff ? 2 : 1) };
}
