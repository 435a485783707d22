// Decides `!X` and "except" in syntax productions, each by a chart of its own that is kept.
import { indexAtOrBefore } from '../../base/span.js';
import type { Budget } from '../../grammar/budget.js';
import { CannotRun, orGap } from '../gaps.js';
import type { Gap, Node, NodeOf } from '../nodes.js';
import type { Grouping } from '../precedence/grouping.js';
import type { Recognizers } from '../recognizers.js';
import type { Automaton, Guards, Nonterminal } from './automaton.js';
import { Chart, CHART_FRAMES } from './chart.js';
import type { Surroundings } from './items.js';
import type { Lookahead, Prediction } from './lookahead.js';
import type { PairTable } from './pair-table.js';
import type { Places, TokenKind } from './token-kinds.js';

/** On the stack, for each node that is tested for being empty. */
const EMPTY_FRAMES = 5;

/** How many tokens an "except" looks beyond twice the span that it was asked about. */
const LOOK_FURTHER = 16;

interface Matches extends Pick<Chart, 'ends' | 'gaps'> {
  /** Those that end later are not among them. */
  until: number;
}

const NO_MATCHES: Matches = { ends: new Map(), gaps: new Set(), until: Infinity };

function circular({ owner, sources }: Node): Gap {
  const message = `\`${owner}\` has a condition here that depends on its own match. Rewrite it without that cycle.`;
  return { production: owner, span: sources[0], message };
}

/** "No", unless a gap hid the answer. Those gaps are then the asker's too. */
function surelyNot(matched: boolean, hidden: ReadonlySet<Gap>, gaps: Set<Gap>): boolean {
  if (!matched) for (const gap of hidden) gaps.add(gap);
  return !matched && hidden.size === 0;
}

export class Conditions implements Surroundings {
  readonly kinds: readonly TokenKind[];
  readonly stride: number;
  readonly spareTables: PairTable[] = [];
  private readonly known = new Map<number, Matches | 'being found'>();
  private readonly deciding = new Map<Node, Set<number>>();

  constructor(
    private readonly automaton: Automaton,
    private readonly lexical: Recognizers,
    private readonly places: Places,
    readonly nothingPredicted: Prediction,
    readonly budget: Budget,
    readonly grouping: Grouping,
  ) {
    this.kinds = places.kinds;
    this.stride = Math.max(automaton.states.length, automaton.nonterminals.length);
  }

  endsWith(node: Node, to: number): boolean {
    const { starts, ends } = this.places;
    return this.lexical.matchesWhole(node, starts[to - 1] ?? 0, ends[to - 1] ?? 0);
  }

  endsOf(node: Node, from: number, gaps: Set<Gap>): number[] {
    const { starts } = this.places;
    const ends = orGap(() => this.lexical.prefixesOf(node, starts[from] ?? 0));
    if (ends instanceof CannotRun) gaps.add(ends.gap);
    return ends instanceof CannotRun ? [] : ends.map((end) => indexAtOrBefore(starts, end, Number));
  }

  holds(guards: Guards, at: number, gaps: Set<Gap>): boolean {
    for (const node of guards ?? [])
      if (!(this.byToken(node, at) ?? this.isEmpty(node, at, gaps))) return false;
    return true;
  }

  /** Most lookaheads are decided by the token that they stand before. */
  private byToken(node: Node, at: number): boolean | undefined {
    const symbol = node.kind === 'not' ? this.automaton.operands.get(node.body) : undefined;
    const kind = this.kinds[at];
    if (!symbol || !kind || symbol.mayBeEmpty) return undefined;
    if (!kind.lookahead().canBegin(symbol)) return true;
    for (const { to, guards } of symbol.entries)
      if (
        !guards &&
        to.terminal &&
        kind.steps[to.terminal.id] === 1 &&
        to.exits.includes(undefined)
      )
        return false;
    return undefined;
  }

  allows(
    { other, ending }: NodeOf<'except'>,
    from: number,
    to: number,
    { open }: Lookahead,
    gaps: Set<Gap>,
  ): boolean {
    const { heads, areCharacters } = this.places;
    const last = ending ? (heads[to - 1] ?? from) : from;
    const first = areCharacters ? from : last;
    this.budget.spend(last - first);
    for (let start = last; start >= first; start--) {
      const { ends, gaps: hidden } = this.matches(other, start, to, open);
      if (!surelyNot(ends.has(to), hidden, gaps)) return false;
    }
    return true;
  }

  /** Whether a node can match no tokens at a place. */
  isEmpty(node: Node, at: number, gaps: Set<Gap>, open: readonly string[] = []): boolean {
    this.budget.spend(1);
    this.budget.enter(EMPTY_FRAMES);
    const isEmpty = this.findEmpty(node, at, gaps, open);
    this.budget.leave(EMPTY_FRAMES);
    return isEmpty;
  }

  private findEmpty(node: Node, at: number, gaps: Set<Gap>, open: readonly string[]): boolean {
    const inner = (part: Node): boolean => this.isEmpty(part, at, gaps, open);
    switch (node.kind) {
      case 'name': {
        const rule = this.automaton.rules.get(node.name);
        if (!rule || open.includes(node.name)) return false;
        if (!rule.lexer) return this.isEmpty(rule.body, at, gaps, [...open, node.name]);
        const { lexical } = this;
        const start = this.places.starts[at] ?? 0;
        const end =
          lexical.first.of(node).empty &&
          orGap(() => lexical.matchPrefix(node, start, lexical.cursor.end));
        if (end instanceof CannotRun) gaps.add(end.gap);
        return end === start;
      }
      case 'sequence':
        return node.items.every(inner);
      case 'choice':
        return node.items.some(inner);
      case 'repeat':
        return node.min === 0 || inner(node.body);
      case 'not': {
        const { ends, gaps: hidden } = this.matches(node.body, at);
        return surelyNot(ends.size > 0, hidden, gaps) && this.isNotEmpty(node.body, at, gaps);
      }
      case 'except':
        return inner(node.body) && (node.ending || this.isNotEmpty(node.other, at, gaps));
      case 'gap':
        if (!node.body || inner(node.body)) gaps.add(node.gap);
        return false;
      default:
        return false;
    }
  }

  private isNotEmpty(node: Node, at: number, gaps: Set<Gap>): boolean {
    const places = this.deciding.get(node) ?? new Set();
    if (places.has(at)) return surelyNot(false, new Set([circular(node)]), gaps);
    this.deciding.set(node, places.add(at));
    const hidden = new Set<Gap>();
    const isEmpty = this.isEmpty(node, at, hidden);
    places.delete(at);
    return surelyNot(isEmpty, hidden, gaps);
  }

  /** Unless `open`, only the matches before a token that can follow the operand's "except". */
  private matches(operand: Node, from: number, to = this.kinds.length, open = true): Matches {
    const symbol = this.automaton.operands.get(operand) as Nonterminal;
    if (!this.kinds[from]?.lookahead().canBegin(symbol)) return NO_MATCHES;
    const key = 2 * (from * this.stride + symbol.id) + Number(open);
    const known = this.known.get(key);
    // Whatever asks for this while it is being found gets no answer.
    if (known === 'being found') return { ...NO_MATCHES, gaps: new Set([circular(operand)]) };
    if (known && known.until >= to) return known;
    this.budget.enter(CHART_FRAMES);
    this.known.set(key, 'being found');
    const until = 2 * to - from + LOOK_FURTHER;
    const { ends, gaps, furthest } = new Chart(this, symbol, from, { open, until });
    const found = { ends, gaps, until: furthest > until ? until : Infinity };
    this.known.set(key, found);
    this.budget.leave(CHART_FRAMES);
    return found;
  }
}
