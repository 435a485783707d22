// Runs a PEG's program on one text, or on all texts at once.
//
// The outcomes at one place follow from the letter there and the outcomes at the next place. So
// reading from the end makes a finite automaton, and visiting all its states is a proof.
import { groupBy, memoize } from '../../base/collections.js';
import { indexAtOrBefore } from '../../base/span.js';
import type { Budget } from '../budget.js';
import { holds, oddness, plainest, type Range, stretchesOf } from './characters.js';
import { FAILS, MARK, MATCHES, type Step, UNKNOWN } from './peg.js';

const END = -1;
const PENDING = 255;
/** A longer chain of steps has an unknown outcome. A choice has a step for each alternative. */
const MAX_CHAIN = 1500;
/** A plain letter is among the first stretches of its kind. */
const MAX_STRETCHES = 20;

/** Gives the outcomes at a place from its letter and the outcomes at the next. Those of the roots come first. */
type Machine = (letter: number, marked: boolean, later: readonly number[]) => number[];

function machineOf(steps: readonly Step[], roots: readonly number[]): Machine {
  const targets = new Set(steps.filter((step) => step.kind === 'letter').map(({ next }) => next));
  const wanted = [...roots, ...targets];
  const slots = new Map(wanted.map((step, slot) => [step, slot]));
  /** For each step that takes the letter, where its outcome stands among the later ones. */
  const sourcesFor = memoize((letter: number) => {
    const takes = memoize((ranges: readonly Range[]) => holds(ranges, letter));
    return steps.map((step) =>
      step.kind === 'letter' && takes(step.ranges) ? slots.get(step.next) : undefined,
    );
  });
  const values = new Uint8Array(steps.length);

  return (letter, marked, later) => {
    const sources = sourcesFor(letter);
    values.fill(PENDING);
    const value = (index: number, chain: number): number => {
      if (values[index] !== PENDING) return values[index] ?? UNKNOWN;
      const step = steps[index];
      if (!step || step.kind === 'outcome') return index === MARK && !marked ? MATCHES : index;
      if (chain > MAX_CHAIN) return UNKNOWN;
      // A repeat of something empty comes back here, and what that means is left open.
      values[index] = UNKNOWN;
      let result: number;
      if (step.kind === 'letter') {
        const source = sources[index];
        result = source === undefined ? FAILS : (later[source] ?? UNKNOWN);
      } else if (step.kind === 'branch') {
        const test = value(step.test, chain + 1);
        const next = test === FAILS ? step.otherwise : step.then;
        result = test === FAILS || test >= MATCHES ? value(next, chain + 1) : test;
      } else {
        const best = step.options.reduce((most, each) => Math.max(most, value(each, chain + 3)), 0);
        result = best < UNKNOWN ? FAILS : best;
      }
      return (values[index] = result);
    };
    return wanted.map((index) => value(index, 0));
  };
}

/** The outcome on a text, in which `mark` letters stand before the marked place. */
export type Run = (text: readonly number[], mark?: number) => number;

export function runner(steps: readonly Step[], root: number): Run {
  const before = machineOf(steps, [root]);
  return (text, mark) =>
    text.reduceRight(
      (later, letter, at) => before(letter, at === mark, later),
      before(END, mark === text.length, []),
    )[0] ?? UNKNOWN;
}

/** One letter of each kind that the program tells apart, the plainest first. */
function alphabetOf(steps: readonly Step[]): number[] {
  const all = steps.flatMap((step) => (step.kind === 'letter' ? [step.ranges] : []));
  const sets = [...new Map(all.map((set) => [set.length > 2 ? set : set.join(), set])).values()];
  const stretches = stretchesOf(sets.flat()).map((range) => ({ range, sets: '' }));
  const placeOf = (code: number): number =>
    indexAtOrBefore(stretches, code, ({ range }) => range[0]);
  for (const [index, set] of sets.entries()) {
    for (const [first, last] of set)
      for (const stretch of stretches.slice(placeOf(first), placeOf(last) + 1))
        if (stretch.range[0] >= first) stretch.sets += `${index} `;
  }
  return [...groupBy(stretches, ({ sets }) => sets).values()]
    .flatMap((kind) => plainest(kind.slice(0, MAX_STRETCHES).map(({ range }) => range)) ?? [])
    .sort((a, b) => oddness(a) - oddness(b));
}

export interface Case {
  text: number[];
  /** How many letters stand before the marked place, if there is one. */
  mark: number | undefined;
  /** One for each root. */
  outcomes: number[];
}

/** A shortest text for each combination of outcomes that any text has. */
export function* cases(
  steps: readonly Step[],
  roots: readonly number[],
  marks: boolean,
  budget: Budget,
): Generator<Case> {
  const before = machineOf(steps, roots);
  const alphabet = alphabetOf(steps);
  const states = new Map<string, Case>();
  const visit = (letter: number, later: Case): void => {
    for (const marked of marks && later.mark === undefined ? [false, true] : [false]) {
      budget.spend(steps.length);
      const outcomes = before(letter, marked, later.outcomes);
      const mark = marked ? 0 : later.mark === undefined ? undefined : later.mark + 1;
      const key = `${mark === undefined}${String.fromCharCode(...outcomes)}`;
      if (!states.has(key))
        states.set(key, { text: letter === END ? [] : [letter, ...later.text], mark, outcomes });
    }
  };
  visit(END, { text: [], mark: undefined, outcomes: [] });
  for (const state of states.values()) {
    yield { ...state, outcomes: state.outcomes.slice(0, roots.length) };
    for (const letter of alphabet) visit(letter, state);
  }
}
