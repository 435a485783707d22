// Each syntax production as an automaton with one state for each symbol that is written in it.
// A symbol here always takes a token: one that can be empty is stepped over instead.
import type { Bindings } from '../bindings.js';
import { branchesOf, type Node, nodeOf, type NodeOf, type Rules, terminalKey } from '../nodes.js';
import { ALWAYS, NEVER } from './emptiness.js';

/** Nodes that must match no tokens at a place, for a step there to be taken. */
export type Guards = readonly Node[] | undefined;

export interface Edge {
  to: State;
  guards: Guards;
}

/** A test of one token. */
export interface Terminal {
  id: number;
  node: Node;
  /** Whether it may take the start of a longer token. */
  splits: boolean;
  states: State[];
}

export interface Nonterminal {
  id: number;
  /** None for a part of a production that needs a symbol of its own. */
  name: string | undefined;
  body: Node;
  /** What each match of it has to pass. */
  except: NodeOf<'except'> | undefined;
  /** If not, every match of it takes a token. */
  mayBeEmpty: boolean;
  entries: Edge[];
  /** The states that it is the symbol of. */
  states: State[];
  /** The states of its own body. */
  own: State[];
  /** The symbols that it can end with, and what its "except" tests for, which ends where it does. */
  lasts: Nonterminal[];
}

/** The nodes around a state, innermost first. */
export interface Trail {
  node: Node;
  outer: Trail | undefined;
}

/** The place just after a symbol. */
export interface State {
  id: number;
  owner: Nonterminal;
  terminal: Terminal | undefined;
  symbol: Nonterminal | undefined;
  trail: Trail;
  next: Edge[];
  /** The ways in which the owner can end here. */
  exits: Guards[];
  /** The edges that lead here from the start of the owner. */
  entries: Edge[];
  previous: State[];
}

export interface Automaton {
  rules: Rules;
  states: State[];
  terminals: Terminal[];
  nonterminals: Nonterminal[];
  named: ReadonlyMap<string, Nonterminal>;
  /** The symbol for what a `!` or an "except" tests for. */
  operands: ReadonlyMap<Node, Nonterminal>;
}

interface Fragment {
  first: Edge[];
  last: Edge[];
}

function both(a: Guards, b: Guards): Guards {
  return a && b ? [...a, ...b] : (a ?? b);
}

/** The edges, for when these nodes must match no tokens too. */
function guarded(edges: Edge[], nodes: readonly Node[]): Edge[] {
  return nodes.length === 0
    ? edges
    : edges.map(({ to, guards }) => ({ to, guards: both(guards, nodes) }));
}

function connect(from: readonly Edge[], to: readonly Edge[]): void {
  for (const before of from) {
    for (const after of to) {
      before.to.next.push({ to: after.to, guards: both(before.guards, after.guards) });
      after.to.previous.push(before.to);
    }
  }
}

export function buildAutomaton(
  rules: Rules,
  emptinessOf: (node: Node) => number,
  { split, characters }: Bindings,
): Automaton {
  const states: State[] = [];
  const nonterminals: Nonterminal[] = [];
  const terminals = new Map<unknown, Terminal>();
  const named = new Map<string, Nonterminal>();
  const operands = new Map<Node, Nonterminal>();

  const nonterminal = (body: Node, name?: string, except?: NodeOf<'except'>): Nonterminal => {
    const made = {
      id: nonterminals.length,
      name,
      body,
      except,
      mayBeEmpty: emptinessOf(body) !== NEVER,
      entries: [],
      states: [],
      own: [],
      lasts: [],
    };
    nonterminals.push(made);
    return made;
  };
  const terminalOf = (node: Node): Terminal => {
    const splits = split?.in.includes(node.owner) ?? false;
    const written = terminalKey(node);
    const key = written ? `${splits} ${written}` : node;
    const found = terminals.get(key) ?? {
      id: terminals.size,
      node: written ? { ...node, sources: [] } : node,
      splits,
      states: [],
    };
    terminals.set(key, found);
    return found;
  };
  /** Whether all its matches are one token, so that the token's text decides. */
  const isOneToken = (root: Node): boolean =>
    branchesOf(root, rules).every(
      ({ node, path }) =>
        ['text', 'range', 'property'].includes(node.kind) ||
        path.some((outer) => outer.kind === 'name' && rules.get(outer.name)?.lexer),
    );

  const leaf = (trail: Trail, owner: Nonterminal, symbol?: Nonterminal): Fragment => {
    const id = states.length;
    const terminal = symbol ? undefined : terminalOf(trail.node);
    const to = {
      id,
      owner,
      terminal,
      symbol,
      trail,
      next: [],
      exits: [],
      entries: [],
      previous: [],
    };
    states.push(to);
    owner.own.push(to);
    (terminal ?? symbol)?.states.push(to);
    return { first: [{ to, guards: undefined }], last: [{ to, guards: undefined }] };
  };

  const sequence = (items: readonly Node[], owner: Nonterminal, trail: Trail): Fragment => {
    const whole: Fragment = { first: [], last: [] };
    // The guards for stepping over all items so far, if that can be done.
    let skipped: Node[] | undefined = [];
    for (const item of items) {
      const { first, last } = build(item, owner, trail);
      connect(whole.last, first);
      if (skipped) whole.first = whole.first.concat(guarded(first, skipped));
      const emptiness = emptinessOf(item);
      const guards = emptiness === ALWAYS ? [] : [item];
      whole.last = emptiness === NEVER ? last : guarded(whole.last, guards).concat(last);
      skipped = emptiness === NEVER ? undefined : skipped && guards.concat(skipped);
    }
    return whole;
  };

  const build = (node: Node, owner: Nonterminal, outer: Trail | undefined): Fragment => {
    const trail = { node, outer };
    switch (node.kind) {
      case 'name':
        return leaf(trail, owner, named.get(node.name));
      case 'choice': {
        const parts = node.items.map((item) => build(item, owner, trail));
        return {
          first: parts.flatMap(({ first }) => first),
          last: parts.flatMap(({ last }) => last),
        };
      }
      case 'sequence':
        return sequence(node.items, owner, trail);
      case 'repeat': {
        const part = build(node.body, owner, trail);
        if (node.max > 1) connect(part.last, part.first);
        return part;
      }
      case 'not':
        if (!operands.has(node.body)) operands.set(node.body, nonterminal(node.body));
        return { first: [], last: [] };
      case 'except': {
        if (!characters && !node.ending && isOneToken(node.body) && isOneToken(node.other))
          return leaf(trail, owner);
        const other = operands.get(node.other) ?? nonterminal(node.other);
        const symbol = nonterminal(node.body, undefined, node);
        operands.set(node.other, other);
        symbol.lasts.push(other);
        return leaf(trail, owner, symbol);
      }
      case 'gap': {
        if (!node.body) return leaf(trail, owner);
        const { first, last } = build(node.body, owner, trail);
        const unknown = [nodeOf(node.owner, { kind: 'gap', gap: node.gap })];
        return { first, last: guarded(last, unknown) };
      }
      default:
        return leaf(trail, owner);
    }
  };

  for (const [key, { name, lexer, body }] of rules)
    if (!lexer) named.set(key, nonterminal(body, name));
  for (const symbol of nonterminals) {
    const { first, last } = build(symbol.body, symbol, undefined);
    symbol.entries = first;
    for (const edge of first) edge.to.entries.push(edge);
    for (const { to, guards } of last) {
      to.exits.push(guards);
      if (to.symbol) symbol.lasts.push(to.symbol);
    }
  }
  return { rules, states, terminals: [...terminals.values()], nonterminals, named, operands };
}
