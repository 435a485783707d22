// Earley's algorithm over the automaton. A production that has taken no token yet is no item here:
// a place only records which symbols it predicts, and an item starts when its first symbol ends.
import type { Guards, Nonterminal, State } from './automaton.js';
import type { Budget } from '../../grammar/budget.js';
import { type Forest, NONE, tokenAt } from './forest.js';
import type { Corner, Lookahead, Moves, Prediction } from './lookahead.js';
import type { Gap, NodeOf } from '../nodes.js';
import { PairTable } from './pair-table.js';
import { MAX_PIECES, type TokenKind, UNKNOWN } from './token-kinds.js';

/** What all charts over one text share. The two tests add to `gaps` what keeps them from a yes. */
export interface Surroundings {
  kinds: readonly TokenKind[];
  budget: Budget;
  nothingPredicted: Prediction;
  holds(guards: Guards, at: number, gaps: Set<Gap>): boolean;
  allows(except: NodeOf<'except'>, from: number, to: number, gaps: Set<Gap>): boolean;
}

export interface Item {
  state: State;
  origin: number;
  /** Its number, or for an item that is still to come, that of the item before it. */
  id: number;
  next: Item | undefined;
}

/** A match that could have gone on, but for its "except". */
export interface Refusal {
  symbol: Nonterminal;
  from: number;
  to: number;
}

interface Place {
  prediction: Prediction;
  /** The items to add when the symbol of their state has matched from here. */
  waiting: Item | undefined;
}

interface Scanned extends Item {
  from: number;
  next: Scanned | undefined;
}

interface Task extends Item {
  moves: Moves;
  next: Task | undefined;
}

export interface ChartOptions {
  /** Whether a match may end before the text does. */
  open?: boolean;
  forest?: Forest | undefined;
  /** Stops at this place, as if it held a token of this kind, and keeps its items. */
  probe?: { at: number; kind: TokenKind };
}

/** An item that waits stays in memory, which the budget thus limits too. */
const STEPS_PER_WAIT = 32;
/** A longer chain of productions that end together goes on in a task, and not on the stack. */
const MAX_CHAIN = 16;
const RING = MAX_PIECES + 1;
/** The most stack frames between a chart and one that it starts. */
export const CHART_FRAMES = 2 * MAX_CHAIN + 8;

export class Chart {
  /** For each place at which a match of the goal ends, its number in the forest. */
  readonly ends = new Map<number, number>();
  readonly gaps = new Set<Gap>();
  /** From the first place on. */
  readonly places: (Place | undefined)[] = [];
  readonly probed: Item[] = [];
  /** The latest. */
  refused: Refusal | undefined = undefined;
  furthest: number;
  private readonly scanned = Array<Scanned | undefined>(RING).fill(undefined);
  private readonly seen = new PairTable();
  private readonly forest: Forest | undefined;
  private tasks: Task | undefined = undefined;
  private count = 0;
  private at: number;

  constructor(
    private readonly around: Surroundings,
    private readonly goal: Nonterminal,
    private readonly from: number,
    { open, forest, probe }: ChartOptions = {},
  ) {
    this.forest = forest;
    this.at = this.furthest = from;
    for (; this.at <= this.furthest; this.at++) {
      const isProbed = this.at === probe?.at;
      const kind = isProbed ? probe.kind : around.kinds[this.at];
      const isReached = this.at === from || this.scanned[this.at % RING];
      if (!kind || !isReached) this.places.push(undefined);
      else this.fill(kind, open ? kind.openLookahead() : kind.lookahead(), isProbed);
      if (isProbed) break;
    }
  }

  private fill(kind: TokenKind, look: Lookahead, isProbed: boolean): void {
    const { at, around } = this;
    let prediction = around.nothingPredicted;
    if (at === this.from) prediction = prediction.with(this.goal);
    let waiting: Item | undefined;
    this.seen.clear();
    for (let item = this.scanned[at % RING]; item; item = item.next)
      this.add(look, item.state, item.origin, item.id, tokenAt(item.from));
    this.scanned[at % RING] = undefined;

    for (let task = this.tasks; task; task = this.tasks) {
      this.tasks = task.next;
      const { state, origin, id, moves } = task;
      if (isProbed) this.probed.push(task);
      around.budget.spend(1 + moves.scans.length + STEPS_PER_WAIT * moves.waits.length);
      for (const { to, guards } of moves.scans)
        if (this.holds(guards, at)) this.scan(kind, to, origin, id);
      for (const { to, guards } of moves.waits) {
        if (!to.symbol || !this.holds(guards, at)) continue;
        waiting = { state: to, origin, id, next: waiting };
        prediction = prediction.with(to.symbol);
      }
      for (const guards of moves.exits) {
        if (!this.holds(guards, at)) continue;
        this.complete(look, state.owner, origin, id);
        break;
      }
    }
    this.places.push({ prediction, waiting });
    if (prediction === around.nothingPredicted) return;
    for (const { to, guards } of look.openers)
      if (prediction.has[to.owner.id] && this.holds(guards, at)) this.scan(kind, to, at, NONE);
  }

  private holds(guards: Guards, at: number): boolean {
    return guards === undefined || this.around.holds(guards, at, this.gaps);
  }

  private scan(kind: TokenKind, state: State, origin: number, id: number): void {
    const terminal = state.terminal?.id ?? 0;
    const steps = kind.steps[terminal] ?? 0;
    if (steps === UNKNOWN) {
      const gap = kind.gaps.get(terminal);
      if (gap) this.gaps.add(gap);
      return;
    }
    const to = this.at + steps;
    this.scanned[to % RING] = { state, origin, id, from: this.at, next: this.scanned[to % RING] };
    if (to > this.furthest) this.furthest = to;
  }

  private add(look: Lookahead, state: State, origin: number, before: number, child: number): void {
    const moves = look.movesOf(state);
    if (!moves) return;
    const id = this.seen.claim(state.id, origin, this.count);
    if (id === this.count) {
      this.count++;
      this.tasks = { state, origin, id, moves, next: this.tasks };
      this.forest?.add(state, origin, this.at);
    }
    this.forest?.link(id, before, child);
  }

  private complete(
    look: Lookahead,
    symbol: Nonterminal,
    origin: number,
    item: number,
    chain = 0,
  ): void {
    const { at, around } = this;
    if (symbol.except && !around.allows(symbol.except, origin, at, this.gaps)) {
      this.refused = { symbol, from: origin, to: at };
      return;
    }
    const id = this.seen.claim(~symbol.id, origin, this.count);
    const isNew = id === this.count;
    if (isNew) this.forest?.add(undefined, origin, at);
    this.forest?.link(id, item, NONE);
    const place = this.places[origin - this.from];
    if (!isNew || !place) return;
    this.count++;
    if (symbol === this.goal && origin === this.from) this.ends.set(at, id);
    let steps = 1;
    for (let parent = place.waiting; parent; parent = parent.next, steps++)
      if (parent.state.symbol === symbol)
        this.add(look, parent.state, parent.origin, parent.id, id);
    around.budget.spend(steps);
    const { has } = place.prediction;
    for (const corner of look.cornersOf(symbol)) {
      if (!has[corner.owner] || !this.holds(corner.guards, origin)) continue;
      if (corner.isOnlyWay) this.begin(look, corner, origin, id, chain);
      else this.add(look, corner.to, origin, NONE, id);
    }
  }

  /** As `add`, for an item that must be new. */
  private begin(
    look: Lookahead,
    { to, moves, onlyEnds }: Corner,
    origin: number,
    child: number,
    chain: number,
  ): void {
    const id = this.count++;
    this.forest?.add(to, origin, this.at);
    this.forest?.link(id, NONE, child);
    if (onlyEnds && chain < MAX_CHAIN) this.complete(look, to.owner, origin, id, chain + 1);
    else this.tasks = { state: to, origin, id, moves, next: this.tasks };
  }
}
