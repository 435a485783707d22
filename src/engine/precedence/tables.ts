// Finds the symbols of the automaton that a precedence table governs, and the level of each operator.
import type { Expression } from '../../grammar/ast.js';
import { reachable } from '../../grammar/reachable.js';
import type { Precedence, Restriction } from '../bindings.js';
import type { Automaton, Nonterminal, State } from '../earley/automaton.js';
import { branchesOf, type Node, terminalKey } from '../nodes.js';

/** Levels count from 1, the weakest. `left` and `right` are the weakest that its operands may have. */
export interface Operator {
  level: number;
  left: number;
  right: number;
}

export interface Ban extends Restriction {
  /** Its own bit among the restrictions of its table. */
  bit: number;
  ending: Node | undefined;
  /** The weakest level that `tighterThan` allows. */
  floor: number;
}

export interface Table {
  /** The production of an operand, and all that lie between it and its own operands. */
  members: ReadonlySet<Nonterminal>;
  /** Symbols such as `BinOp`, which stand for the terminal within them. */
  signs: ReadonlySet<Nonterminal>;
  byProduction: ReadonlyMap<string, Operator>;
  /** By `terminalKey`. */
  infix: ReadonlyMap<string, Operator>;
  prefix: ReadonlyMap<string, Operator>;
  bans: readonly Ban[];
}

export const isFirst = ({ entries }: State): boolean => entries.length > 0;
const isLast = ({ exits }: State): boolean => exits.length > 0;
const isEdge = (state: State): boolean => isFirst(state) || isLast(state);
const isAlone = (state: State): boolean => isFirst(state) && isLast(state);

/** The symbols that `from` holds at any depth, in such places. */
function within(from: Iterable<Nonterminal>, where: (state: State) => boolean): Set<Nonterminal> {
  return reachable(from, ({ own }) => own.filter(where).flatMap(({ symbol }) => symbol ?? []));
}

/** The symbols that hold one of `from` at any depth, in such places. */
export function around(
  from: Iterable<Nonterminal>,
  where: (state: State) => boolean,
): Set<Nonterminal> {
  return reachable(from, ({ states }) => states.filter(where).map(({ owner }) => owner));
}

export function tableOf(
  root: Nonterminal,
  { levels, restrictions }: Precedence,
  { rules, named, terminals }: Automaton,
  resolve: (expression: Expression) => Node,
): Table {
  const atEdges = within([root], isEdge);
  const recursive = around([root], isEdge);
  const kinds = within([root], isAlone);
  const isExpression = (name: string): boolean => {
    const symbol = named.get(name);
    return !!symbol && (kinds.has(symbol) || (atEdges.has(symbol) && recursive.has(symbol)));
  };
  /** A name stands for its alternatives too: other expressions, or else terminals. */
  const listed = (expression?: Expression): { productions: string[]; keys: string[] } => {
    const [productions, keys]: [string[], string[]] = [[], []];
    for (const { node, path } of expression ? branchesOf(resolve(expression), rules) : []) {
      const names = path.flatMap((step) => (step.kind === 'name' ? step.name : []));
      if (names.some(isExpression)) productions.push(...names.filter(isExpression));
      else keys.push(...[...path, node].flatMap((step) => terminalKey(step) ?? []));
    }
    return { productions, keys };
  };

  const byProduction = new Map<string, Operator>();
  const [infix, prefix] = [new Map<string, Operator>(), new Map<string, Operator>()];
  for (const [index, { associativity, ...written }] of levels.entries()) {
    const level = levels.length - index;
    const left = associativity === 'left' ? level : level + 1;
    const right = associativity === 'right' ? level : level + 1;
    for (const [expression, byKey, operator] of [
      [written.operators, infix, { level, left, right }],
      [written.prefix, prefix, { level, left, right: level }],
    ] as const) {
      const { productions, keys } = listed(expression);
      for (const name of productions) byProduction.set(name, operator);
      for (const key of keys) byKey.set(key, operator);
    }
  }

  const bans = restrictions.map((restriction, index): Ban => {
    const { productions, keys } = listed(restriction.tighterThan);
    const operator = byProduction.get(productions[0] ?? '') ?? infix.get(keys[0] ?? '');
    const ending = restriction.endingWith && resolve(restriction.endingWith);
    return { bit: 1 << index, ending, floor: operator ? operator.level + 1 : 0, ...restriction };
  });
  const leveled = [...byProduction.keys()].flatMap((name) => named.get(name) ?? []);
  const members = [...around([root, ...leveled], isEdge)].filter((symbol) => atEdges.has(symbol));
  const holders = terminals
    .filter(({ node }) => [infix, prefix].some((byKey) => byKey.has(terminalKey(node) ?? '')))
    .flatMap(({ states }) => states.map(({ owner }) => owner));
  const nesting = around([root], () => true);
  const holding = around(holders, () => true);
  const isSign = ({ symbol }: State): boolean =>
    !!symbol && holding.has(symbol) && !nesting.has(symbol) && !kinds.has(symbol);
  const signs = [...within(members, isSign)].filter((symbol) => !members.includes(symbol));
  return { members: new Set(members), signs: new Set(signs), byProduction, infix, prefix, bans };
}
