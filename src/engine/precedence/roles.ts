// What each state of the automaton has to do with precedence.
import type { State } from '../earley/automaton.js';
import { terminalKey } from '../nodes.js';
import type { Ban, Operator, Table } from './tables.js';

export interface Role {
  state: State;
  /** The table of which its owner is a member. */
  table: Table | undefined;
  /** Whether its owner stands for the terminal within it. */
  inSign: boolean;
  /** The key of its terminal, if a table lists that. */
  sign: string | undefined;
  /** That of the production that it is written in. */
  operator: Operator | undefined;
  /** Whether its symbol is a member of that table too. */
  isOperand: boolean;
  /** Whether it is in a production with a level and no operand, such as a range with no ends. */
  isBare: boolean;
  /** Whether a match that ends here is its symbol's alone, and has the same shape. */
  passesOn: boolean;
  /** The restrictions that apply to an expression here. */
  bans: Ban[];
  /** The restrictions that name its symbol. */
  marks: Ban[];
  /** The bits of the restrictions that let its production have such an operand. */
  exempt: number;
  /** The bits of the restrictions that reach right operands too. */
  anywhere: number;
}

function bitsOf(bans: readonly Ban[]): number {
  return bans.reduce((bits, { bit }) => bits | bit, 0);
}

/** Nothing, for a state that precedence does not concern. */
export function roleOf(state: State, tables: readonly Table[]): Role | undefined {
  const { owner, symbol, terminal, trail } = state;
  const table = tables.find(({ members }) => members.has(owner));
  const inSign = !table && tables.some(({ signs }) => signs.has(owner));
  const production = trail.node.owner;
  const used = symbol && tables.find(({ members }) => members.has(symbol));
  const bans = used?.bans.filter((ban) => ban.in.includes(production)) ?? [];
  if (!table && !inSign && bans.length === 0) return undefined;

  const key = (terminal && terminalKey(terminal.node)) ?? '';
  const isListed = tables.some(({ infix, prefix }) => infix.has(key) || prefix.has(key));
  const all = table?.bans ?? [];
  const operator = table?.byProduction.get(production);
  const marks = all.filter((ban) =>
    (ban.noOperand ?? ban.noLeftOperand)?.includes(symbol?.name ?? ''),
  );
  const isOperand = !!table && used === table;
  const isAlone = state.previous.length + state.next.length + bans.length + marks.length === 0;
  if (isAlone && table && !isOperand && !operator) return undefined;
  return {
    state,
    table,
    inSign,
    sign: isListed ? key : undefined,
    operator,
    isOperand,
    passesOn: isAlone && isOperand,
    isBare: !!operator && !owner.own.some((each) => each.symbol && table?.members.has(each.symbol)),
    bans,
    marks,
    exempt: bitsOf(all.filter(({ unless }) => unless?.includes(production))),
    anywhere: bitsOf(all.filter(({ noOperand }) => noOperand)),
  };
}
