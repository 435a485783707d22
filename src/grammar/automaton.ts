/** A regular expression over symbols. An empty choice matches no sequence at all. */
export type Regex =
  | { kind: 'symbol'; symbol: string }
  /** Any sequence of any symbols. */
  | { kind: 'anything' }
  | { kind: 'sequence' | 'choice'; parts: Regex[] }
  | { kind: 'repeat'; body: Regex; min: number; max: number | null };

const MAX_STATES = 20_000;
const MAX_STEPS = 3_000_000;
const MAX_EXAMPLES = 8;

/** Thrown when a comparison would take too long. */
export class OverBudget extends Error {}

interface State {
  id: number;
  free: State[];
  /** `symbol` is absent for an edge that takes any. */
  edges: { symbol?: string; to: State }[];
}

/** Thompson's construction, built backwards from the state that follows. */
function build(regex: Regex, next: State, create: () => State): State {
  const state = create();
  if (regex.kind === 'symbol') state.edges.push({ symbol: regex.symbol, to: next });
  else if (regex.kind === 'anything') {
    state.edges.push({ to: state });
    state.free.push(next);
  } else if (regex.kind === 'choice')
    state.free = regex.parts.map((part) => build(part, next, create));
  else if (regex.kind === 'repeat') {
    let tail = state;
    if (regex.max === null) state.free.push(next, build(regex.body, state, create));
    else state.free.push(next);
    for (let count = regex.min; count < (regex.max ?? 0); count++) {
      const optional = create();
      optional.free.push(next, build(regex.body, tail, create));
      tail = optional;
    }
    for (let count = 0; count < regex.min; count++) tail = build(regex.body, tail, create);
    return tail;
  } else
    state.free.push(regex.parts.reduceRight((after, part) => build(part, after, create), next));
  return state;
}

/** The sets of states that both automata are in after some sequence. */
interface Pair {
  left: State[];
  right: State[];
  depth: number;
  /** Every way to get here by a shortest sequence. */
  from: { pair: Pair; symbol: string }[];
}

function* sequencesTo(pair: Pair): Generator<string[]> {
  const pending = [{ pair, symbols: undefined as Chain }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { symbols } = next;
    if (next.pair.depth === 0) yield [...unchain(symbols)];
    for (const step of next.pair.from.toReversed())
      pending.push({ pair: step.pair, symbols: { symbol: step.symbol, rest: symbols } });
  }
}

type Chain = { symbol: string; rest: Chain } | undefined;

function* unchain(chain: Chain): Generator<string> {
  for (let link = chain; link; link = link.rest) yield link.symbol;
}

/** Some of the shortest sequences that `left` matches and `right` does not. `left` holds no `anything`. */
export function shortestDifference(left: Regex, right: Regex): string[][] {
  let states = 0;
  let steps = 0;
  const create = (): State => {
    if (++states > MAX_STATES) throw new OverBudget();
    return { id: states, free: [], edges: [] };
  };
  const accept = create();
  const close = (start: State[]): State[] => {
    const reached = new Set(start);
    for (const state of reached) for (const next of state.free) reached.add(next);
    if ((steps += reached.size) > MAX_STEPS) throw new OverBudget();
    return [...reached]
      .filter((state) => state.edges.length > 0 || state === accept)
      .sort((a, b) => a.id - b.id);
  };
  const move = (from: State[], symbol: string): State[] => {
    steps += from.length;
    return close(
      from.flatMap(({ edges }) =>
        edges.filter((edge) => (edge.symbol ?? symbol) === symbol).map(({ to }) => to),
      ),
    );
  };
  const keyOf = (pair: Pair): string =>
    `${pair.left.map(({ id }) => id).join()}/${pair.right.map(({ id }) => id).join()}`;

  const first: Pair = {
    left: close([build(left, accept, create)]),
    right: close([build(right, accept, create)]),
    depth: 0,
    from: [],
  };
  const seen = new Map([[keyOf(first), first]]);
  for (let level = [first]; level.length > 0;) {
    const examples: string[][] = [];
    for (const pair of level.filter(
      (each) => each.left.includes(accept) && !each.right.includes(accept),
    )) {
      for (const sequence of sequencesTo(pair))
        if (examples.push(sequence) === MAX_EXAMPLES) return examples;
    }
    if (examples.length > 0) return examples;
    const nextLevel: Pair[] = [];
    for (const pair of level) {
      for (const symbol of new Set(
        pair.left.flatMap(({ edges }) => edges.flatMap((edge) => edge.symbol ?? [])),
      )) {
        const fresh: Pair = {
          left: move(pair.left, symbol),
          right: move(pair.right, symbol),
          depth: pair.depth + 1,
          from: [],
        };
        const key = keyOf(fresh);
        const known = seen.get(key) ?? fresh;
        if (known.depth === fresh.depth) known.from.push({ pair, symbol });
        if (known !== fresh) continue;
        if (seen.set(key, fresh).size > MAX_STATES) throw new OverBudget();
        nextLevel.push(fresh);
      }
    }
    level = nextLevel;
  }
  return [];
}
