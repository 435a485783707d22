// What the automaton can do before one kind of token. Each table is filled when it is first read.
import type { Automaton, Edge, Guards, Nonterminal, State } from './automaton.js';

export interface Moves {
  /** The edges that take the token. */
  scans: Edge[];
  /** The edges to a symbol that can begin with it. */
  waits: Edge[];
  /** The ways to end the production, if the token can follow it. */
  exits: Guards[];
}

/** An edge by which a production begins with a symbol, and can go on. */
export interface Corner extends Edge {
  owner: number;
  moves: Moves;
  /** No other edge leads to its state, so each match of the symbol makes a new item. */
  isOnlyWay: boolean;
  /** That item can do nothing but end its production, as in `Statement -> Item`. */
  onlyEnds: boolean;
}

const NO_MOVES: Moves = { scans: [], waits: [], exits: [] };

export class Lookahead {
  /** The edges by which a production can begin with the token. */
  private readonly openers: Edge[] = [];
  private readonly predicted = new Map<Prediction, Edge[]>();
  /** The states whose symbol can begin with the token. */
  readonly reached: State[];
  private readonly begins: Uint8Array;
  private readonly follows: Uint8Array;
  private readonly moves: (Moves | undefined)[];
  private readonly corners: (Corner[] | undefined)[];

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
    const reached = terminals.flatMap((terminal) => (steps[terminal.id] ? terminal.states : []));
    this.reached = reached;
    for (const { entries } of reached) this.openers.push(...entries);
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
  openersIn(prediction: Prediction): Edge[] {
    let edges = this.predicted.get(prediction);
    if (!edges) {
      edges = this.openers.filter(({ to }) => prediction.has[to.owner.id]);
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
    const moves = {
      scans: next.filter(({ to }) => to.terminal && this.steps[to.terminal.id]),
      waits: next.filter(({ to }) => to.symbol && this.begins[to.symbol.id]),
      exits: this.follows[owner.id] ? exits : NO_MOVES.exits,
    };
    return moves.scans.length + moves.waits.length + moves.exits.length > 0 ? moves : NO_MOVES;
  }

  cornersOf(symbol: Nonterminal): Corner[] {
    return (this.corners[symbol.id] ??= this.findCorners(symbol));
  }

  private findCorners({ states }: Nonterminal): Corner[] {
    const corners: Corner[] = [];
    for (const to of states) {
      const moves = to.entries.length > 0 && this.movesOf(to);
      if (!moves) continue;
      const isOnlyWay = to.entries.length + to.previous.length === 1;
      const onlyEnds =
        moves.scans.length + moves.waits.length === 0 && moves.exits.includes(undefined);
      for (const { guards } of to.entries)
        corners.push({ to, guards, owner: to.owner.id, moves, isOnlyWay, onlyEnds });
    }
    return corners;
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
