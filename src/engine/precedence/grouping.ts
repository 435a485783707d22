// Precedence as a chart asks about it. Shapes decide what is accepted. The two bounds only keep the
// chart from building what no shape would allow, which makes a chain of operators take linear time.
import { append } from '../../base/collections.js';
import type { Expression } from '../../grammar/ast.js';
import type { Precedence } from '../bindings.js';
import type { Automaton, Nonterminal, State } from '../earley/automaton.js';
import type { Lookahead } from '../earley/lookahead.js';
import type { Node } from '../nodes.js';
import { type Role, roleOf } from './roles.js';
import { ATOM, type Conflict, extended, finished, type Shape, STRONGEST } from './shapes.js';
import { around, isFirst, type Table, tableOf } from './tables.js';

/** Equal shapes are one object. A chart tells items apart by its number. */
export interface KnownShape extends Shape {
  id: number;
}

/** All have the same fields in the same order, which keeps the chart's code fast. */
function numbered(shape: Shape, id: number): KnownShape {
  const { head, tail, is, has, sign, operator, hasLeftOperand, hasOneSymbol } = shape;
  return { id, head, tail, is, has, sign, operator, hasLeftOperand, hasOneSymbol };
}

export const PLAIN = numbered(ATOM, 0);

/** A role with what was found for it so far, by the numbers of shapes. */
export interface Transitions extends Role {
  extensions: ((KnownShape | Conflict | undefined)[] | undefined)[];
  ends: (KnownShape | undefined)[];
}

/** V8 compiles the chart again for each kind of array that it meets, and `[]` changes its kind as it fills. */
function emptyTable(): undefined[] {
  return Array<undefined>(1).fill(undefined);
}

function keyOf({ head, tail, is, has, sign, operator, ...rest }: Shape): string {
  const { hasLeftOperand = false, hasOneSymbol = false } = rest;
  const levels = [head, tail, operator?.level, operator?.left, operator?.right];
  return [...levels, is, has, hasLeftOperand, hasOneSymbol, sign].join();
}

export class Grouping {
  /** By state. */
  readonly roles: (Transitions | undefined)[];
  private readonly shapes = new Map([[keyOf(PLAIN), PLAIN]]);
  private readonly markings = new Map<string, KnownShape>();
  private readonly tails = new Map<Lookahead, Int32Array>();
  /** By symbol. */
  private readonly tableOf: (Table | undefined)[];
  /** By state, for the expressions that its symbol is, unless as a right operand, or can begin with. */
  private readonly floors: Int32Array;

  constructor(
    private readonly automaton: Automaton,
    precedence: ReadonlyMap<string, Precedence>,
    resolve: (expression: Expression) => Node,
  ) {
    const tables = [...precedence].flatMap(([name, written]) => {
      const root = automaton.named.get(name);
      return root ? tableOf(root, written, automaton, resolve) : [];
    });
    this.tableOf = automaton.nonterminals.map((symbol) =>
      tables.find(({ members }) => members.has(symbol)),
    );
    this.roles = Array<undefined>(automaton.states.length).fill(undefined);
    const symbols = tables.flatMap(({ members, signs }) => [...members, ...signs]);
    for (const state of new Set(symbols.flatMap(({ own, states }) => [...own, ...states]))) {
      const role = roleOf(state, tables);
      this.roles[state.id] =
        role && Object.assign(role, { extensions: emptyTable(), ends: emptyTable() });
    }
    this.floors = this.findFloors();
  }

  private known(shape: Shape): KnownShape {
    const key = keyOf(shape);
    const found = this.shapes.get(key) ?? numbered(shape, this.shapes.size);
    this.shapes.set(key, found);
    return found;
  }

  /** A match as one of the productions that the restrictions with these bits name. */
  marked(shape: KnownShape, bits: number): KnownShape {
    const key = `${shape.id} ${bits}`;
    const found = this.markings.get(key) ?? this.known({ ...shape, is: shape.is | bits });
    this.markings.set(key, found);
    return found;
  }

  extend(
    role: Transitions,
    before: KnownShape | undefined,
    child: KnownShape,
  ): KnownShape | Conflict {
    const byChild = (role.extensions[before ? before.id + 1 : 0] ??= emptyTable());
    const found = byChild[child.id];
    if (found) return found;
    const shape = extended(role, before, child);
    return (byChild[child.id] = typeof shape === 'string' ? shape : this.known(shape));
  }

  finish(role: Transitions, shape: KnownShape, couldGoOn: boolean): KnownShape {
    const at = 2 * shape.id + Number(couldGoOn);
    return (role.ends[at] ??= this.known(finished(role, shape, couldGoOn)));
  }

  /** The weakest operator that is of use where an item waits for the symbol of a state. */
  floorOf(state: State, { operator }: Shape): number {
    const role = this.roles[state.id];
    const within = this.floors[state.id] ?? 0;
    if (!role?.isOperand || state.exits.length === 0) return within;
    return Math.min(within, (operator ?? role.operator)?.right ?? 0);
  }

  private findFloors(): Int32Array {
    const { states } = this.automaton;
    const floors = new Int32Array(states.length).fill(STRONGEST);
    const lower = ({ id }: State, floor: number): void => {
      floors[id] = Math.min(floors[id] ?? 0, floor);
    };
    const beginners = new Map<number, Nonterminal[]>();
    for (const state of states) {
      if (!state.symbol || !this.tableOf[state.symbol.id]) continue;
      const { bans = [], isOperand } = this.roles[state.id] ?? {};
      const floor = Math.max(0, ...bans.map((ban) => ban.floor));
      if (!isOperand || state.exits.length === 0) lower(state, floor);
      if (!isOperand && isFirst(state)) append(beginners, floor, state.owner);
    }
    for (const [floor, owners] of beginners)
      for (const symbol of around(owners, isFirst))
        for (const state of symbol.states) lower(state, floor);
    return floors;
  }

  /** For each symbol, the weakest operator that a match of it can end in before this token. */
  weakestTails(look: Lookahead): Int32Array {
    let weakest = this.tails.get(look);
    if (!weakest) this.tails.set(look, (weakest = this.findWeakestTails(look)));
    return weakest;
  }

  private findWeakestTails(look: Lookahead): Int32Array {
    const weakest = new Int32Array(this.automaton.nonterminals.length).fill(
      look.open ? 0 : STRONGEST,
    );
    const pending: Nonterminal[] = [];
    const lower = (symbol: Nonterminal | undefined, level: number): void => {
      if (!symbol || level >= (weakest[symbol.id] ?? 0)) return;
      weakest[symbol.id] = level;
      pending.push(symbol);
    };
    for (const state of look.reached)
      for (const before of state.previous) lower(before.symbol, this.demandOn(before, state, look));
    for (const symbol of pending)
      for (const last of symbol.lasts)
        lower(
          last,
          this.tableOf[last.id] === this.tableOf[symbol.id] ? (weakest[symbol.id] ?? 0) : 0,
        );
    return weakest;
  }

  /** The weakest operator that the symbol of `before` can end in, if the token begins that of `state`. */
  private demandOn(before: State, state: State, look: Lookahead): number {
    const role = this.roles[state.id];
    const table = role?.table;
    if (!table || !this.roles[before.id]?.isOperand || before.previous.length > 0) return 0;
    if (role.operator) return role.operator.left;
    const isSign = state.symbol && table.signs.has(state.symbol);
    const signs = isSign
      ? look.reached.filter(({ terminal, owner }) => terminal && table.signs.has(owner))
      : [state];
    return signs
      .map(({ id }) => table.infix.get(this.roles[id]?.sign ?? '')?.left ?? 0)
      .reduce((least, level) => Math.min(least, level), STRONGEST);
  }
}
