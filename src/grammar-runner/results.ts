// An outcome of the engine, with its offsets and productions turned into files and lines.
import type { Span } from '../base/span.js';
import { codeFrame } from '../book/code-frame.js';
import type { Place } from '../book/source.js';
import type { Gap } from '../engine/nodes.js';
import type { Ambiguity, Outcome, Rejection, Step, Verdict } from '../engine/outcome.js';
import type { AnyLanguage } from './language.js';

export interface Location {
  file: string;
  line: number;
  column: number;
}

export interface GapResult extends Partial<Location> {
  production: string;
  message: string;
  /** The lines to add to the bindings. */
  add?: string | undefined;
}

/** A node of a derivation. It ends before `endColumn`. */
export interface TreeNode {
  depth: number;
  name: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  text?: string | undefined;
}

/** A production that matches a text in two ways. Its own location is that of its definition. */
export interface AmbiguityResult extends Partial<Location> {
  production: string;
  /** The number of places at which it does so. */
  count: number;
  /** The smallest of them, and where that stands. */
  text: string;
  at: Location;
  trees: TreeNode[][];
}

/** As `--format json` prints it. The line and column are those of a rejection, or of an example. */
export interface GrammarResult {
  file: string;
  verdict: Verdict;
  variant?: string | undefined;
  line?: number;
  column?: number;
  message?: string;
  expected?: string[];
  /** Innermost first, each at its definition. One that only the bindings supply has no place. */
  inProgress?: ({ name: string } & Partial<Location>)[];
  gaps?: GapResult[];
  ambiguous?: boolean | undefined;
  derivation?: TreeNode[];
  /** For an example: the word on its fence that says that it need not be valid. */
  excuse?: string | undefined;
  /** Its acceptance is a failure. */
  mustBeRejected?: true | undefined;
  /** It is not text, and has no bearing on the exit status. */
  skipped?: true;
}

/** A result, and for a rejection, its line with carets under the place. */
export interface Ran {
  result: GrammarResult;
  frame?: string | undefined;
  ambiguities?: AmbiguityResult[] | undefined;
}

/** What a result means for the command. A rejection that a fence allows is `excused`. */
export function standingOf({
  result,
}: Ran): 'passed' | 'excused' | 'failed' | 'undecided' | 'skipped' {
  const { verdict, mustBeRejected, excuse, skipped } = result;
  if (skipped) return 'skipped';
  if (verdict === 'accepted') return mustBeRejected ? 'failed' : 'passed';
  if (verdict !== 'rejected') return 'undecided';
  if (mustBeRejected) return 'passed';
  return excuse === undefined ? 'failed' : 'excused';
}

/** A book's language, and how to name the book's files. */
export interface Shown {
  language: AnyLanguage;
  nameOf(file: string): string;
}

/** Finds a span of the text that was run. */
type PlaceOf = (span: Span) => Place;

export function locate({ language, nameOf }: Shown, name: string, span?: Span): Partial<Location> {
  const place = language.placeOf(name, span);
  return place ? { file: nameOf(place.file.path), ...place.file.position(place.start) } : {};
}

export function gapResults(shown: Shown, gaps: readonly Gap[]): GapResult[] {
  const all = gaps.map(({ production, span, message, lines }) => ({
    production,
    ...locate(shown, production, span),
    message,
    add: lines,
  }));
  return [...new Map(all.map((gap) => [JSON.stringify(gap), gap])).values()];
}

/** A string or a comment that is not closed fails far from its cause. */
function openToken({ language }: Shown, rejection: Rejection, placeOf: PlaceOf): string {
  const lineOf = (start: number): number => {
    const place = placeOf({ start, end: start });
    return place.file.position(place.start).line;
  };
  const open = rejection.inProgress.find(
    ({ name, start }) =>
      language.spec.productions.get(name)?.block.category === 'lexer' &&
      lineOf(start) !== lineOf(rejection.start),
  );
  return open ? ` This ${open.name} begins on line ${lineOf(open.start)}.` : '';
}

/** A slice would keep the whole file in memory, which a round through bytes does not. */
function copy(text: string): string {
  return Buffer.from(text).toString();
}

function treeOf(steps: readonly Step[], placeOf: PlaceOf): TreeNode[] {
  return steps.map((step) => {
    const { file, start, end } = placeOf(step);
    const { line: endLine, column: endColumn } = file.position(end);
    const text = step.token ? file.text.slice(start, end) : undefined;
    return {
      depth: step.depth,
      name: step.name,
      ...file.position(start),
      endLine,
      endColumn,
      text,
    };
  });
}

function ambiguityResult(
  shown: Shown,
  name: string,
  ambiguity: Ambiguity,
  placeOf: PlaceOf,
): AmbiguityResult {
  const { production, count, trees } = ambiguity;
  const { file, start, end } = placeOf(ambiguity);
  return {
    production,
    ...locate(shown, production),
    count,
    text: file.text.slice(start, end),
    at: { file: name, ...file.position(start) },
    trees: trees.map((steps) => treeOf(steps, placeOf)),
  };
}

export function ranOf(
  shown: Shown,
  subject: Omit<GrammarResult, 'verdict'>,
  outcome: Outcome,
  placeOf: PlaceOf,
): Ran {
  const { file, ...rest } = subject;
  const head = { file, verdict: outcome.verdict, ...rest };
  switch (outcome.verdict) {
    case 'accepted': {
      const { ambiguous } = outcome;
      const derivation = outcome.derivation && treeOf(outcome.derivation, placeOf);
      const ambiguities = outcome.ambiguities?.map((each) =>
        ambiguityResult(shown, file, each, placeOf),
      );
      return { result: derivation ? { ...head, ambiguous, derivation } : head, ambiguities };
    }
    case 'rejected': {
      const { expected } = outcome;
      const place = placeOf(outcome);
      const inProgress = outcome.inProgress.map(({ name }) => ({ name, ...locate(shown, name) }));
      const frame = copy(codeFrame(place));
      const position = place.file.position(place.start);
      const message = copy(outcome.message) + openToken(shown, outcome, placeOf);
      return { result: { ...head, ...position, message, expected, inProgress }, frame };
    }
    case 'gave-up':
      return { result: { ...head, message: outcome.message } };
    case 'cannot-run': {
      const message = 'The verdict depends on a part of the grammar that cannot be run.';
      return { result: { ...head, message, gaps: gapResults(shown, outcome.gaps) } };
    }
  }
}
