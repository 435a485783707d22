// What the automaton can do before one kind of token. Each table is filled when it is first read.
import type { Automaton, Edge, Guards, Nonterminal, State } from './automaton.js';

/** A list of edges. Unlike an array, it has one form in V8, and a loop over it is quick to compile. */
interface Edges extends Edge {
  next: Edges | null;
}

export interface Moves {
  /** The edges that take the token. */
  scans: Edges | null;
  /** The edges to a symbol that can begin with it. */
  waits: Edges | null;
  /** Whether the production can end, with no guard, and the token can follow it. */
  ends: boolean;
  /** Otherwise, the guards under which it can, if there are any. */
  exits: Guards[] | undefined;
}

/** A list of the edges by which a production begins with a symbol, and can go on. */
export interface Corner extends Edge {
  owner: number;
  moves: Moves;
  /** No other edge leads to its state, so each match of the symbol makes a new item. */
  isOnlyWay: boolean;
  next: Corner | null;
}

const NO_MOVES: Moves = { scans: null, waits: null, ends: false, exits: undefined };
/** The item can do nothing but end its production, as in `Statement -> Item`. */
export const ONLY_ENDS: Moves = {
  scans: null,
  waits: null,
  ends: true,
  exits: undefined,
};

function listOf(edges: readonly Edge[], isWanted: (to: State) => unknown): Edges | null {
  return edges.reduceRight<Edges | null>(
    (next, { to, guards }) => (isWanted(to) ? { to, guards, next } : next),
    null,
  );
}

export class Lookahead {
  /** The edges by which a production can begin with the token. */
  private readonly openers: Edge[];
  private readonly predicted = new Map<Prediction, Edges | null>();
  /** The states whose symbol can begin with the token. */
  readonly reached: State[] = [];
  private readonly begins: Uint8Array;
  private readonly follows: Uint8Array;
  private readonly moves: (Moves | undefined)[];
  private readonly corners: (Corner | null | undefined)[];

  /** `steps` is not zero for each terminal that the token may match. If `open`, anything may end before it. */
  constructor(
    { states, terminals, nonterminals }: Automaton,
    private readonly steps: Uint8Array,
    readonly open: boolean,
  ) {
    this.begins = new Uint8Array(nonterminals.length);
    this.follows = new Uint8Array(nonterminals.length).fill(open ? 1 : 0);
    this.moves = Array<undefined>(states.length).fill(undefined);
    this.corners = Array<undefined>(nonterminals.length).fill(undefined);
    const { reached } = this;
    for (const terminal of terminals)
      if (steps[terminal.id]) for (const state of terminal.states) reached.push(state);
    this.openers = reached.flatMap(({ entries }) => entries);
    const followed: Nonterminal[] = [];
    const follow = (symbol: Nonterminal | undefined): void => {
      if (!symbol || this.follows[symbol.id]) return;
      this.follows[symbol.id] = 1;
      followed.push(symbol);
    };
    for (const { owner, entries, previous } of reached) {
      for (const { symbol } of previous) follow(symbol);
      if (entries.length === 0 || this.begins[owner.id]) continue;
      this.begins[owner.id] = 1;
      for (const state of owner.states) reached.push(state);
    }
    for (const { lasts } of followed) lasts.forEach(follow);
  }

  /** The edges by which a predicted symbol can begin with the token. */
  openersIn(prediction: Prediction): Edges | null {
    let edges = this.predicted.get(prediction);
    if (edges === undefined) {
      edges = listOf(this.openers, ({ owner }) => prediction.has[owner.id]);
      this.predicted.set(prediction, edges);
    }
    return edges;
  }

  canBegin({ id }: Nonterminal): boolean {
    return this.begins[id] === 1;
  }

  /** Nothing, if the state is a dead end before this token. */
  movesOf(state: State): Moves | undefined {
    const moves = (this.moves[state.id] ??= this.findMoves(state));
    return moves === NO_MOVES ? undefined : moves;
  }

  private findMoves({ next, exits, owner }: State): Moves {
    const scans = listOf(next, ({ terminal }) => terminal && this.steps[terminal.id]);
    const waits = listOf(next, ({ symbol }) => symbol && this.begins[symbol.id]);
    const mayEnd = exits.length > 0 && this.follows[owner.id] === 1;
    const ends = mayEnd && exits.includes(undefined);
    if (mayEnd && !ends) return { scans, waits, ends, exits };
    if (scans || waits) return { scans, waits, ends, exits: undefined };
    return ends ? ONLY_ENDS : NO_MOVES;
  }

  cornersOf(symbol: Nonterminal): Corner | null {
    const known = this.corners[symbol.id];
    return known === undefined ? (this.corners[symbol.id] = this.findCorners(symbol)) : known;
  }

  private findCorners({ states }: Nonterminal): Corner | null {
    let next: Corner | null = null;
    for (const to of states.toReversed()) {
      const moves = to.entries.length > 0 && this.movesOf(to);
      if (!moves) continue;
      const isOnlyWay = to.entries.length + to.previous.length === 1;
      for (const { guards } of to.entries.toReversed())
        next = { to, guards, owner: to.owner.id, moves, isOnlyWay, next };
    }
    return next;
  }
}

/** The symbols that may begin at a place. Places with the same needs share one. */
export class Prediction {
  private readonly wider = new Map<Nonterminal, Prediction>();

  constructor(readonly has: Uint8Array) {}

  with(symbol: Nonterminal): Prediction {
    if (this.has[symbol.id]) return this;
    const known = this.wider.get(symbol);
    if (known) return known;
    const made = new Prediction(this.has.slice());
    const pending = [symbol];
    for (const { id, entries } of pending) {
      if (made.has[id]) continue;
      made.has[id] = 1;
      for (const { to } of entries) if (to.symbol) pending.push(to.symbol);
    }
    this.wider.set(symbol, made);
    return made;
  }
}
