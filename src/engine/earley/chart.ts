// Earley's algorithm over the automaton. A production that has taken no token yet is no item here:
// a place only records which symbols it predicts, and an item starts when its first symbol ends.
import { append } from '../../base/collections.js';
import type { Gap } from '../nodes.js';
import { type Grouping, type KnownShape, PLAIN, type Transitions } from '../precedence/grouping.js';
import { type Conflict, NEEDS_PARENTHESES, STRONGEST } from '../precedence/shapes.js';
import type { Guards, Nonterminal, State } from './automaton.js';
import { type Forest, NONE, tokenAt } from './forest.js';
import type { Item, Place, Refusal, Scanned, Surroundings, Task } from './items.js';
import { type Corner, type Lookahead, type Moves, ONLY_ENDS } from './lookahead.js';
import { PairTable } from './pair-table.js';
import { type TokenKind, UNKNOWN, VARIES } from './token-kinds.js';

interface ChartOptions {
  /** Whether a match may end before the text does. */
  open?: boolean;
  forest?: Forest | undefined;
  /** The last place to look at. */
  until?: number;
  /** Stops at this place, as if it held a token of this kind, and keeps its items. */
  probe?: { at: number; kind: TokenKind };
}

/** An item that waits stays in memory, which the budget thus limits too. */
const STEPS_PER_WAIT = 32;
/** A longer chain of productions that end together goes on in a task, and not on the stack. */
const MAX_CHAIN = 16;
const RING = 8;
/** The most stack frames between a chart and one that it starts. */
export const CHART_FRAMES = 2 * MAX_CHAIN + 8;

export class Chart {
  /** For each place at which a match of the goal ends, its number in the forest. */
  readonly ends = new Map<number, number>();
  readonly gaps = new Set<Gap>();
  /** From the first place on. One at which nothing can begin is left out. */
  readonly places: (Place | undefined)[] = [];
  readonly probed: Item[] = [];
  /** The latest. */
  refused: Refusal | undefined = undefined;
  /** The latest step that precedence forbade, and where the operator at fault begins. */
  conflict: { at: number; from: number; reason: Conflict } | undefined = undefined;
  furthest: number;
  /** By the place that they reach. */
  private readonly scanned = Array<Scanned | undefined>(RING).fill(undefined);
  /** Those that reach further than the ring does. */
  private far: Map<number, Scanned[]> | undefined = undefined;
  private readonly seen: PairTable;
  private readonly roles: Grouping['roles'];
  private readonly forest: Forest | undefined;
  private tasks: Task | undefined = undefined;
  private count = 0;
  private at: number;

  constructor(
    private readonly around: Surroundings,
    private readonly goal: Nonterminal,
    private readonly from: number,
    { open = false, forest, probe, until = around.kinds.length }: ChartOptions = {},
  ) {
    this.forest = forest;
    this.roles = around.grouping.roles;
    this.seen = around.spareTables.pop() ?? new PairTable();
    this.at = this.furthest = from;
    for (const last = probe ? probe.at - 1 : until; this.at <= Math.min(this.furthest, last);)
      this.advance(around.kinds[this.at], open, false);
    if (probe) this.advance(probe.kind, open, true);
    around.spareTables.push(this.seen);
  }

  private advance(kind: TokenKind | undefined, open: boolean, isProbed: boolean): void {
    const { at } = this;
    if (this.far) for (const item of this.far.get(at) ?? []) this.arrive(at, item);
    const isReached = at === this.from || this.scanned[at % RING];
    if (kind && isReached)
      this.fill(kind, open ? kind.openLookahead() : kind.lookahead(), isProbed);
    else this.places.push(undefined);
    this.at++;
  }

  private fill(kind: TokenKind, look: Lookahead, isProbed: boolean): void {
    const { at, around } = this;
    let prediction = around.nothingPredicted;
    if (at === this.from) prediction = prediction.with(this.goal);
    let waiting: Item | undefined;
    let floor = at === this.from ? 0 : STRONGEST;
    this.seen.clear();
    for (let item = this.scanned[at % RING]; item; item = item.next) {
      const moves = look.movesOf(item.state);
      if (moves) this.add(moves, item.state, item.origin, item.shape, item.id, tokenAt(item.from));
    }
    this.scanned[at % RING] = undefined;

    for (let task = this.tasks; task; task = this.tasks) {
      this.tasks = task.next;
      const { origin, id, shape, moves } = task;
      if (isProbed) this.probed.push(task);
      let steps = 1;
      for (let edge = moves.scans; edge; edge = edge.next, steps++)
        if (this.holds(edge.guards, at)) this.scan(kind, edge.to, task);
      for (let edge = moves.waits; edge; edge = edge.next, steps += STEPS_PER_WAIT) {
        const { to, guards } = edge;
        if (!to.symbol || !this.holds(guards, at)) continue;
        waiting = { state: to, origin, id, shape, next: waiting };
        prediction = prediction.with(to.symbol);
        if (floor > 0) floor = Math.min(floor, around.grouping.floorOf(to, shape));
      }
      around.budget.spend(steps);
      if (moves.ends || (moves.exits && this.anyHolds(moves.exits))) {
        const whole = this.shapeAtEnd(look, task.state, shape, moves);
        this.complete(look, task.state, origin, id, whole, 0);
      }
    }
    if (prediction === around.nothingPredicted) {
      this.places.push(undefined);
      return;
    }
    this.places.push({ prediction, floor: floor === STRONGEST ? 0 : floor, waiting });
    for (let edge = look.openersIn(prediction); edge; edge = edge.next)
      if (this.holds(edge.guards, at)) this.scan(kind, edge.to, undefined);
  }

  private anyHolds(exits: readonly Guards[]): boolean {
    return exits.some((guards) => this.holds(guards, this.at));
  }

  private holds(guards: Guards, at: number): boolean {
    return guards === undefined || this.around.holds(guards, at, this.gaps);
  }

  /** The shape of an item once it takes a symbol that begins at `from`. Nothing, if precedence forbids that. */
  private shapeAfter(
    state: State,
    before: Item | undefined,
    child: KnownShape,
    from: number,
  ): KnownShape | undefined {
    const role = this.roles[state.id];
    if (!role) return PLAIN;
    return role.passesOn ? child : this.extend(role, before, child, from);
  }

  private extend(
    role: Transitions,
    before: Item | undefined,
    child: KnownShape,
    from: number,
  ): KnownShape | undefined {
    const { at, around } = this;
    let marks = 0;
    for (const { bit, ending } of role.marks)
      if (!ending || around.endsWith(ending, at)) marks |= bit;
    const part = marks === 0 ? child : around.grouping.marked(child, marks);
    const shape = around.grouping.extend(role, before?.shape, part);
    const floor = (before && this.places[before.origin - this.from]?.floor) ?? 0;
    if (typeof shape !== 'string' && shape.head >= floor) return shape;
    const reason = typeof shape === 'string' ? shape : NEEDS_PARENTHESES;
    this.conflict = { at, from: child.sign === undefined ? at : from, reason };
    return undefined;
  }

  /** `before` is absent if the token begins a production. */
  private scan(kind: TokenKind, state: State, before: Item | undefined): void {
    const { terminal } = state;
    const shape = this.shapeAfter(state, before, PLAIN, this.at);
    if (!terminal || !shape) return;
    const steps = kind.steps[terminal.id] ?? 0;
    if (steps === UNKNOWN) {
      const gap = kind.gaps.get(terminal.id);
      if (gap) this.gaps.add(gap);
    } else if (steps !== VARIES) this.reach(this.at + steps, state, before, shape);
    else
      for (const to of this.around.endsOf(terminal.node, this.at, this.gaps))
        this.reach(to, state, before, shape);
  }

  private reach(to: number, state: State, before: Item | undefined, shape: KnownShape): void {
    const { at } = this;
    if (to > this.furthest) this.furthest = to;
    const origin = before ? before.origin : at;
    const item = { state, origin, id: before ? before.id : NONE, shape, from: at, next: undefined };
    if (to - at < RING) this.arrive(to, item);
    else append((this.far ??= new Map<number, Scanned[]>()), to, item);
  }

  private arrive(to: number, item: Scanned): void {
    item.next = this.scanned[to % RING];
    this.scanned[to % RING] = item;
  }

  private add(
    moves: Moves,
    state: State,
    origin: number,
    shape: KnownShape,
    before: number,
    child: number,
  ): void {
    const id = this.seen.claim(state.id + shape.id * this.around.stride, origin, this.count);
    if (id === this.count) {
      this.count++;
      this.tasks = { state, origin, id, shape, moves, next: this.tasks };
      this.forest?.add(state, origin, this.at);
    }
    this.forest?.link(id, before, child);
  }

  /** The shape of the match that an item ends. Nothing, if the operator that follows must come first. */
  private shapeAtEnd(
    look: Lookahead,
    state: State,
    shape: KnownShape,
    moves: Moves,
  ): KnownShape | undefined {
    const { at, around } = this;
    const role = this.roles[state.id];
    if (!role || role.passesOn) return shape;
    const whole = around.grouping.finish(role, shape, moves.waits !== null);
    if (whole.tail === STRONGEST) return whole;
    if (whole.tail >= (around.grouping.weakestTails(look)[state.owner.id] ?? 0)) return whole;
    this.conflict = { at, from: at, reason: NEEDS_PARENTHESES };
    return undefined;
  }

  private complete(
    look: Lookahead,
    { owner: symbol }: State,
    origin: number,
    item: number,
    shape: KnownShape | undefined,
    chain: number,
  ): void {
    const { at, around } = this;
    if (!shape) return;
    if (symbol.except && !around.allows(symbol.except, origin, at, look, this.gaps)) {
      this.refused = { symbol, from: origin, to: at };
      return;
    }
    if (symbol === this.goal && origin === this.from) this.reachGoal(item);
    const id = this.seen.claim(~(symbol.id + shape.id * around.stride), origin, this.count);
    const isNew = id === this.count;
    if (isNew) this.forest?.add(undefined, origin, at);
    this.forest?.link(id, item, NONE);
    const place = this.places[origin - this.from];
    if (!isNew || !place) return;
    this.count++;
    let steps = 1;
    for (let parent = place.waiting; parent; parent = parent.next, steps++) {
      const moves = parent.state.symbol === symbol && look.movesOf(parent.state);
      const next = moves && this.shapeAfter(parent.state, parent, shape, origin);
      if (next) this.add(moves, parent.state, parent.origin, next, parent.id, id);
    }
    around.budget.spend(steps);
    const { has } = place.prediction;
    for (let corner = look.cornersOf(symbol); corner; corner = corner.next) {
      if (!has[corner.owner] || !this.holds(corner.guards, origin)) continue;
      const next = this.shapeAfter(corner.to, undefined, shape, origin);
      if (next && corner.isOnlyWay) this.begin(look, corner, origin, next, id, chain);
      else if (next) this.add(corner.moves, corner.to, origin, next, NONE, id);
    }
  }

  /** Matches of different shapes stay apart, so the goal has one more that gathers them. */
  private reachGoal(item: number): void {
    const known = this.ends.get(this.at);
    const id = known ?? this.count++;
    if (known === undefined) this.forest?.add(undefined, this.from, this.at);
    this.ends.set(this.at, id);
    this.forest?.link(id, item, NONE);
  }

  /** As `add`, for an item that must be new. */
  private begin(
    look: Lookahead,
    { to, moves }: Corner,
    origin: number,
    shape: KnownShape,
    child: number,
    chain: number,
  ): void {
    const id = this.count++;
    this.forest?.add(to, origin, this.at);
    this.forest?.link(id, NONE, child);
    if (moves === ONLY_ENDS && chain < MAX_CHAIN)
      this.complete(look, to, origin, id, this.shapeAtEnd(look, to, shape, moves), chain + 1);
    else this.tasks = { state: to, origin, id, shape, moves, next: this.tasks };
  }
}
