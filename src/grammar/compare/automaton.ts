// Finds the sequences that one regular expression over symbols matches and another does not.
import type { Budget } from '../budget.js';

/** An empty choice matches no sequence at all. */
export type Regex =
  | { kind: 'symbol'; symbol: string }
  | { kind: 'sequence' | 'choice'; parts: Regex[] }
  | { kind: 'repeat'; body: Regex; min: number; max: number | null }
  /** The body of a production, in which `again` is a use of that production itself. */
  | { kind: 'production'; body: Regex }
  /** At the very start or end of the body, that is a loop. Elsewhere it is `otherwise`. */
  | { kind: 'again'; otherwise: Regex };

export const EMPTY: Regex = { kind: 'sequence', parts: [] };
export const NEVER: Regex = { kind: 'choice', parts: [] };

/** In steps of the budget. */
const STATE_COST = 10;

interface State {
  id: number;
  free: State[];
  edges: { symbol: string; to: State }[];
}

function automatonOf(
  root: Regex,
  create: () => State,
  budget: Budget,
): { first: State; last: State } {
  const link = budget.recursive(
    3,
    (regex: Regex, from: State, to: State, own: readonly State[]): void => {
      const then = (part: Regex, at: State, next = create()): State => {
        link(part, at, next, own);
        return next;
      };
      if (regex.kind === 'symbol') from.edges.push({ symbol: regex.symbol, to });
      else if (regex.kind === 'choice') for (const part of regex.parts) link(part, from, to, own);
      else if (regex.kind === 'production') {
        const [first, last] = [create(), create()];
        from.free.push(first);
        last.free.push(to);
        link(regex.body, first, last, [first, last]);
      } else if (regex.kind === 'again') {
        const [first, last] = own;
        if (first && to === last) from.free.push(first);
        else if (last && from === first) last.free.push(to);
        else link(regex.otherwise, from, to, own);
      } else if (regex.kind === 'repeat') {
        let at = from;
        for (let count = 0; count < (regex.max ?? regex.min); count++) {
          if (count >= regex.min) at.free.push(to);
          at = then(regex.body, at, count + 1 === regex.max ? to : create());
        }
        if (regex.max === null) {
          const loop = create();
          at.free.push(loop);
          at = then(regex.body, loop, loop);
        }
        if (at !== to) at.free.push(to);
      } else if (regex.parts.length === 0) from.free.push(to);
      else {
        let at = from;
        for (const [index, part] of regex.parts.entries())
          at = then(part, at, index === regex.parts.length - 1 ? to : create());
      }
    },
  );
  const [first, last] = [create(), create()];
  link(root, first, last, []);
  return { first, last };
}

/** The states that both automata are in after some sequence. */
interface Pair {
  left: State[];
  right: State[];
  from?: { pair: Pair; symbol: string };
}

function sequenceTo(end: Pair): string[] {
  const symbols: string[] = [];
  for (let step = end.from; step; step = step.pair.from) symbols.push(step.symbol);
  return symbols.reverse();
}

/** Sequences that `left` matches and `right` does not, the shortest first. None means that there is none. */
export function* differences(left: Regex, right: Regex, budget: Budget): Generator<string[]> {
  let count = 0;
  const create = (): State => {
    budget.spend(STATE_COST);
    return { id: count++, free: [], edges: [] };
  };
  const [ours, theirs] = [automatonOf(left, create, budget), automatonOf(right, create, budget)];
  const close = (start: State[]): State[] => {
    const reached = new Set(start);
    for (const state of reached) for (const next of state.free) reached.add(next);
    budget.spend(reached.size + STATE_COST);
    return [...reached]
      .filter((state) => state.edges.length > 0 || state === ours.last || state === theirs.last)
      .sort((a, b) => a.id - b.id);
  };
  const move = (from: State[], symbol: string): State[] => {
    budget.spend(from.length);
    return close(
      from.flatMap(({ edges }) =>
        edges.filter((edge) => edge.symbol === symbol).map(({ to }) => to),
      ),
    );
  };
  const keyOf = (pair: Pair): string => [...pair.left, ...pair.right].map(({ id }) => id).join();

  const first: Pair = { left: close([ours.first]), right: close([theirs.first]) };
  const pairs = new Map([[keyOf(first), first]]);
  for (const pair of pairs.values()) {
    if (pair.left.includes(ours.last) && !pair.right.includes(theirs.last)) yield sequenceTo(pair);
    const symbols = pair.left.flatMap(({ edges }) => edges.map(({ symbol }) => symbol));
    for (const symbol of new Set(symbols)) {
      const next: Pair = {
        left: move(pair.left, symbol),
        right: move(pair.right, symbol),
        from: { pair, symbol },
      };
      if (!pairs.has(keyOf(next))) pairs.set(keyOf(next), next);
    }
  }
}
