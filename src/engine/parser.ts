// Runs syntax productions over the tokens of a text, as a context-free grammar.
import type { Span } from '../base/span.js';
import type { Expression } from '../grammar/ast.js';
import { GaveUp } from '../grammar/budget.js';
import {
  type Automaton,
  buildAutomaton,
  type Nonterminal,
  type Trail,
} from './earley/automaton.js';
import type { Bindings } from './bindings.js';
import { orGap } from './gaps.js';
import { Chart } from './earley/chart.js';
import { Conditions } from './earley/conditions.js';
import { emptiness } from './earley/emptiness.js';
import { Forest, NONE, type Part } from './earley/forest.js';
import { Prediction } from './earley/lookahead.js';
import { markUsed, type Node } from './nodes.js';
import { type Outcome, type Rejection, type Step, unexpected } from './outcome.js';
import { describeNode } from './describe.js';
import type { Recognizers } from './recognizers.js';
import { expectedAt, inProgressAt, refusalText } from './earley/rejection.js';
import type { Resolved } from './resolve.js';
import { plainSyntax } from './earley/syntax-rules.js';
import { type Places, tokenKinds, type TokenKinds } from './earley/token-kinds.js';

export interface Wanted {
  /** Gives an accepted text one of its derivations. */
  tree?: boolean | undefined;
  /** Receives each expression that some derivation of an accepted text goes through. */
  used?: Set<Expression> | undefined;
  /** Leaves out what a rejection expected and was in, which takes a second run. */
  brief?: boolean | undefined;
}

/** How many skipped characters a rejection looks at. */
const MAX_SKIPPED = 100;

function spanOf({ starts, ends }: Places, from: number, to: number): Span {
  const start = starts[from] ?? 0;
  return { start, end: to > from ? (ends[to - 1] ?? start) : start };
}

export class Parser {
  private readonly automaton: Automaton;
  private readonly kinds: TokenKinds;
  private readonly nothing: Prediction;
  private readonly skipsByDefault: boolean;

  constructor(
    { rules, resolve }: Resolved,
    private readonly lexical: Recognizers,
    { split, skip }: Bindings,
  ) {
    this.skipsByDefault = !skip;
    const plain = plainSyntax(rules);
    this.automaton = buildAutomaton(plain, emptiness(plain, lexical.first), split?.in ?? []);
    const pieces = split && { tokens: resolve(split.tokens), into: resolve(split.into) };
    this.kinds = tokenKinds(this.automaton, lexical, pieces);
    this.nothing = new Prediction(new Uint8Array(this.automaton.nonterminals.length));
  }

  /** `bounds` holds the start and end of each token of the cursor's text, up to a `faulty` one. */
  run(
    start: string,
    bounds: readonly number[],
    { tree, used, brief }: Wanted,
    faulty?: Span,
  ): Outcome {
    const { automaton, lexical } = this;
    const { budget } = lexical.cursor;
    const goal = automaton.named.get(start) as Nonterminal;
    const places = this.kinds.place(bounds, faulty);
    const last = places.kinds.length - 1;
    const around = new Conditions(automaton, lexical, places, this.nothing, budget);
    const forest = tree || used ? new Forest(automaton.states) : undefined;
    const chart = new Chart(around, goal, 0, { forest });
    const match = chart.ends.get(last);
    if (match === undefined && !(last === 0 && around.isEmpty(goal.body, 0, chart.gaps))) {
      if (chart.gaps.size > 0) return { verdict: 'cannot-run', gaps: [...chart.gaps] };
      return this.reject(around, goal, places, chart, brief);
    }
    if (tree && forest?.isFull)
      throw new GaveUp('The text is accepted, but has too many derivations to show one.');
    if (!forest || forest.isFull) return { verdict: 'accepted' };
    const ambiguous = match !== undefined && this.mark(forest, match, places, used);
    if (!tree) return { verdict: 'accepted' };
    const root = { depth: 0, name: start, token: false, ...spanOf(places, 0, last) };
    const steps = match === undefined ? [] : this.derive(forest, match, places);
    return { verdict: 'accepted', derivation: [root, ...steps], ambiguous };
  }

  private reject(
    around: Conditions,
    goal: Nonterminal,
    places: Places,
    { furthest: at, refused }: Chart,
    brief = false,
  ): Rejection {
    const { text } = this.lexical.cursor;
    let to = Math.min(at + 1, places.heads.length - 1);
    while (to > at && places.heads[to] === places.heads[at]) to++;
    // What is missing at the end belongs after the last token, not after the last comment.
    const tail = places.ends[at - 1] ?? 0;
    const span = to > at ? spanOf(places, at, to) : { start: tail, end: tail };
    if (brief) return unexpected(text, span, { expected: [], inProgress: [] });
    const chart = new Chart(around, goal, 0, { probe: { at, kind: this.kinds.wildcard() } });
    const terminals = expectedAt(chart, at, this.automaton);
    const expected = [...terminals.keys()];
    if (chart.ends.has(at)) expected.push('the end of the text');
    const excluded = refused?.to === at ? refused : undefined;
    const inProgress = inProgressAt(chart, goal, this.nothing, excluded).map(({ name, place }) => ({
      name,
      start: places.starts[place] ?? 0,
    }));
    const rejection = unexpected(text, span, { expected, inProgress });
    const except = excluded?.symbol.except;
    if (except) rejection.message += ` What stands before it is ${refusalText(except)}.`;
    const skipped = this.skippedAmong(terminals, tail, places.starts[at] ?? tail);
    if (skipped)
      rejection.message += ` ${skipped} was skipped here as white space. To keep it, set \`tokens.skip\` in the bindings.`;
    return rejection;
  }

  /** The terminal that would have matched some white space, which nobody asked to have skipped. */
  private skippedAmong(
    terminals: ReadonlyMap<string, Node>,
    from: number,
    to: number,
  ): string | undefined {
    if (!this.skipsByDefault) return undefined;
    for (let at = from; at < Math.min(to, from + MAX_SKIPPED); at++)
      for (const [name, node] of terminals) {
        const end = node.kind !== 'any' && orGap(() => this.lexical.matchPrefix(node, at, to));
        if (typeof end === 'number' && end > at) return name;
      }
    return undefined;
  }

  private mark(forest: Forest, match: number, places: Places, used?: Set<Expression>): boolean {
    const seen = new Uint8Array(this.automaton.states.length);
    return forest.visit(match, ({ id, trail, terminal }, place, to) => {
      if (!used) return;
      const test = terminal?.node;
      if (place !== NONE && (test?.kind === 'name' || test?.kind === 'except')) {
        const { start, end } = spanOf(places, place, to);
        this.lexical.markWhole(test, start, end, used);
      }
      if (seen[id]) return;
      seen[id] = 1;
      for (let at: Trail | undefined = trail; at; at = at.outer) markUsed(at.node, used);
    });
  }

  private derive(forest: Forest, root: number, places: Places): Step[] {
    const steps: Step[] = [];
    const pending = forest.partsOf(root).map((part): [Part, number] => [part, 1]);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [{ state, from, to, match }, depth] = next;
      const token = match === undefined;
      const { node } = state.trail;
      const name = token
        ? describeNode(node.kind === 'except' ? node.body : node)
        : state.symbol?.name;
      if (name !== undefined) steps.push({ depth, name, token, ...spanOf(places, from, to) });
      for (const part of token ? [] : forest.partsOf(match))
        pending.push([part, name === undefined ? depth : depth + 1]);
    }
    return steps;
  }
}
