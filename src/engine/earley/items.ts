// What a chart is made of, and what it asks of the text around it.
import type { Budget } from '../../grammar/budget.js';
import type { Gap, Node, NodeOf } from '../nodes.js';
import type { Grouping, KnownShape } from '../precedence/grouping.js';
import type { Guards, Nonterminal, State } from './automaton.js';
import type { Lookahead, Moves, Prediction } from './lookahead.js';
import type { PairTable } from './pair-table.js';
import type { TokenKind } from './token-kinds.js';

/** What all charts over one text share. The two tests add to `gaps` what keeps them from a yes. */
export interface Surroundings {
  kinds: readonly TokenKind[];
  budget: Budget;
  nothingPredicted: Prediction;
  grouping: Grouping;
  /** Those of finished charts. Making one costs more than most charts of an "except" do. */
  spareTables: PairTable[];
  /** The number of states, or of symbols if that is greater. */
  stride: number;
  /** Whether the token before a place matches. */
  endsWith(node: Node, to: number): boolean;
  /** The places at which a terminal ends whose length `VARIES`. */
  endsOf(node: Node, from: number, gaps: Set<Gap>): number[];
  holds(guards: Guards, at: number, gaps: Set<Gap>): boolean;
  allows(
    except: NodeOf<'except'>,
    from: number,
    to: number,
    look: Lookahead,
    gaps: Set<Gap>,
  ): boolean;
}

export interface Item {
  state: State;
  origin: number;
  /** Its number, or for an item that is still to come, that of the item before it. */
  id: number;
  shape: KnownShape;
  next: Item | undefined;
}

/** A match that could have gone on, but for its "except". */
export interface Refusal {
  symbol: Nonterminal;
  from: number;
  to: number;
}

export interface Place {
  prediction: Prediction;
  /** No operator that is weaker takes a left operand that begins here. */
  floor: number;
  /** The items to add when the symbol of their state has matched from here. */
  waiting: Item | undefined;
}

export interface Scanned extends Item {
  from: number;
  next: Scanned | undefined;
}

export interface Task extends Item {
  moves: Moves;
  next: Task | undefined;
}
