// One input on which the grammar and another parser differ, and the cause under which it is grouped.
import { compareText, groupBy } from '../../base/collections.js';
import type { Engine } from '../../engine/engine.js';
import type { Progress } from '../check.js';
import type { Location } from '../results.js';

export interface Case {
  /** Whether it is the grammar that accepts the input. */
  loose: boolean;
  input: string;
  production: string;
  message: string;
  cause: string;
}

export interface Difference extends Partial<Location> {
  /**
   * `too-strict`: the grammar rejects what the other takes. `too-loose`: it accepts what the other
   * rejects. `parser-only`: it rejects what rustc's parser takes, but no such program compiled.
   */
  kind: 'too-strict' | 'too-loose' | 'parser-only';
  /** The smallest that was found. */
  input: string;
  production: string;
  /** From whichever of the two rejects the input. */
  message: string;
  /** The number of inputs with this cause. */
  count: number;
}

export interface ComparisonOptions {
  variant?: string | undefined;
  seed: number;
  inputs: number;
  progress?: Progress | undefined;
}

export interface Compared {
  seed: number;
  inputs: number;
  /** The inputs on which the grammar gave no verdict. */
  undecided: number;
  differences: Difference[];
}

const MAX_CAUSES_OF_A_PRODUCTION = 6;

export function smallestFirst(a: Case, b: Case): number {
  return a.input.length - b.input.length || compareText(a.input, b.input);
}

export function strictCase(engine: Engine, input: string): Case | undefined {
  const outcome = engine.parse(input);
  if (outcome.verdict !== 'rejected') return undefined;
  const { message, inProgress } = outcome;
  const production = inProgress[0]?.name ?? engine.rule().name;
  return { loose: false, input, production, message, cause: `${production} ${message}` };
}

export function byKindAndProduction(a: Difference, b: Difference): number {
  return (
    compareText(b.kind, a.kind) ||
    compareText(a.production, b.production) ||
    compareText(a.input, b.input)
  );
}

/** Where the other parser takes almost any token, as in the body of a macro, the token is not the cause. */
export function merged(groups: readonly Case[][]): Case[][] {
  return [...groupBy(groups, ([first]) => first?.production).values()].flatMap((same) =>
    same.length > MAX_CAUSES_OF_A_PRODUCTION ? [same.flat().sort(smallestFirst)] : same,
  );
}
