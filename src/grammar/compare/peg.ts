// Turns a PEG into a program that says, for each place in a text, what a match from there comes to.
import { memoize } from '../../base/collections.js';
import type { Expression, Repeat } from '../ast.js';
import type { Budget } from '../budget.js';
import { EVERY_CHARACTER, type Range } from './characters.js';

/** `unknown` comes of prose, a suffix, a named count or deep recursion, and is never taken for another. */
const OUTCOME = { fails: 0, cut: 1, unknown: 2, matches: 3, endsAtMark: 4 } as const;
export const { fails: FAILS, cut: CUT, unknown: UNKNOWN, matches: MATCHES } = OUTCOME;
/** The step that matches, and tells whether it does so at the one marked place of the text. */
export const MARK = OUTCOME.endsAtMark;

/** Steps refer to others by index. The first five are the outcomes. */
export type Step =
  | { kind: 'outcome' }
  | { kind: 'letter'; ranges: readonly Range[]; next: number }
  | { kind: 'branch'; test: number; then: number; otherwise: number }
  /** Matches if one of them does, and takes a failed cut for no match. */
  | { kind: 'any'; options: number[] };

export interface Reader {
  /** For a leaf: the letters that it takes, one set after another. */
  letters(node: Expression): (readonly Range[])[] | undefined;
  body(name: string): Expression | undefined;
}

export interface Compiler {
  /** The step that runs `node`, and then `next` from where that ended. */
  run(node: Expression, next: number): number;
  /** The step that tells whether one of the alternatives takes all the rest of the text. */
  whole(alternatives: readonly Expression[]): number;
}

const MAX_UNROLLED = 24;
/** In steps of the budget. */
const STEP_COST = 50;

export function newProgram(): Step[] {
  return Object.keys(OUTCOME).map(() => ({ kind: 'outcome' }));
}

/** `nesting` is how often a production may be entered within itself. */
export function compiler(steps: Step[], reader: Reader, budget: Budget, nesting = 0): Compiler {
  const add = (step: Step): number => {
    budget.spend(STEP_COST);
    return steps.push(step) - 1;
  };
  const branch = (test: number, then: number, otherwise: number): number =>
    add({ kind: 'branch', test, then, otherwise });
  const spell = (sets: (readonly Range[])[], next: number): number =>
    sets.reduceRight((after, ranges) => add({ kind: 'letter', ranges, next: after }), next);
  const open: string[] = [];
  const known = memoize<Expression, Map<string, number>>(() => new Map());

  /** Unknown, unless what the node must start with is not there. */
  const doubt = budget.recursive(
    4,
    (node: Expression | undefined, seen: readonly string[]): number => {
      const sets = node && reader.letters(node);
      if (sets) return spell(sets, UNKNOWN);
      if (node?.kind === 'nonterminal' && !seen.includes(node.name))
        return doubt(reader.body(node.name), [...seen, node.name]);
      if (node?.kind === 'sequence') return doubt(node.items[0], seen);
      if (node?.kind === 'group') return doubt(node.body, seen);
      if (node?.kind !== 'choice') return UNKNOWN;
      return add({ kind: 'any', options: node.alternatives.map((each) => doubt(each, seen)) });
    },
  );

  const choose = (options: readonly Expression[], next: number): number =>
    options.reduceRight(
      (rest, each) =>
        rest === FAILS ? run(each, next) : branch(run(each, MATCHES), run(each, next), rest),
      FAILS as number,
    );

  const follow = budget.recursive(2, (items: readonly Expression[], next: number): number => {
    const cut = items.findIndex(({ kind }) => kind === 'cut');
    if (cut < 0) return items.reduceRight((after, item) => run(item, after), next);
    const rest = items.slice(cut + 1);
    return follow(items.slice(0, cut), branch(follow(rest, MATCHES), follow(rest, next), CUT));
  });

  const repeat = ({ body, min, max, count, binds, lazy }: Repeat, next: number): number => {
    if (binds && min > 0) return run(body, UNKNOWN);
    if (count || binds || lazy) return UNKNOWN;
    const test = run(body, MATCHES);
    let at = (max ?? min) > MAX_UNROLLED ? UNKNOWN : next;
    if (max === null && at === next) {
      at = branch(test, FAILS, next);
      steps[at] = { kind: 'branch', test, then: run(body, at), otherwise: next };
    }
    for (let done = Math.min(max ?? min, MAX_UNROLLED) - 1; done >= 0; done--)
      at = done < min ? run(body, at) : branch(test, run(body, at), next);
    return at;
  };

  const enter = (node: Expression & { name: string }, next: number): number => {
    const body = reader.body(node.name);
    if (!body || new Set([...open, node.name]).size + nesting <= open.length)
      return doubt(node, []);
    open.push(node.name);
    const step = run(body, next);
    open.pop();
    return step;
  };

  const compile = (node: Expression, next: number): number => {
    const sets = reader.letters(node);
    if (sets) return spell(sets, next);
    switch (node.kind) {
      case 'nonterminal':
        return enter(node, next);
      case 'group':
        return run(node.body, next);
      case 'choice':
        return choose(node.alternatives, next);
      case 'charset':
        return choose(node.members, next);
      case 'sequence':
        return follow(node.items, next);
      case 'repeat':
        return repeat(node, next);
      case 'lookahead':
        return branch(run(node.body, MATCHES), FAILS, next);
      case 'exclusion':
        return branch(run(node.body, MATCHES), FAILS, spell([EVERY_CHARACTER], next));
      case 'annotated':
        return run(node.body, UNKNOWN);
      default:
        return UNKNOWN;
    }
  };

  const run = budget.recursive(6, (node: Expression, next: number): number => {
    const key = `${next} ${open.length - new Set(open).size}`;
    const byNext = known(node);
    const step = byNext.get(key) ?? compile(node, next);
    byNext.set(key, step);
    return step;
  });

  return {
    run,
    whole(alternatives) {
      const end = branch(spell([EVERY_CHARACTER], MATCHES), FAILS, MATCHES);
      return add({ kind: 'any', options: alternatives.map((each) => run(each, end)) });
    },
  };
}
