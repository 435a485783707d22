// Runs syntax productions over the tokens of a text, as a context-free grammar.
import type { Span } from '../base/span.js';
import type { Expression } from '../grammar/ast.js';
import { type Automaton, buildAutomaton, type Nonterminal, type Trail } from './automaton.js';
import type { Splitting } from './bindings.js';
import { GaveUp } from './budget.js';
import { Chart } from './chart.js';
import { Conditions } from './conditions.js';
import { emptiness } from './emptiness.js';
import { Forest, NONE, type Part } from './forest.js';
import { Prediction } from './lookahead.js';
import { markUsed } from './nodes.js';
import { type Outcome, type Rejection, type Step, unexpected } from './outcome.js';
import { describeNode } from './describe.js';
import type { Recognizers } from './recognizers.js';
import { expectedAt, inProgressAt } from './rejection.js';
import type { Resolved } from './resolve.js';
import { plainSyntax } from './syntax-rules.js';
import { type Places, tokenKinds, type TokenKinds } from './token-kinds.js';

export interface Wanted {
  /** Gives an accepted text one of its derivations. */
  tree?: boolean | undefined;
  /** Receives each expression that some derivation of an accepted text goes through. */
  used?: Set<Expression> | undefined;
  /** Leaves out what a rejection expected and was in, which takes a second run. */
  brief?: boolean | undefined;
}

function spanOf({ starts, ends }: Places, from: number, to: number): Span {
  const start = starts[from] ?? 0;
  return { start, end: to > from ? (ends[to - 1] ?? start) : start };
}

export class Parser {
  private readonly automaton: Automaton;
  private readonly kinds: TokenKinds;
  private readonly nothing: Prediction;

  constructor(
    { rules, resolve }: Resolved,
    private readonly lexical: Recognizers,
    split: Splitting | undefined,
  ) {
    const plain = plainSyntax(rules);
    this.automaton = buildAutomaton(plain, emptiness(plain, lexical.first), split?.in ?? []);
    const pieces = split && { tokens: resolve(split.tokens), into: resolve(split.into) };
    this.kinds = tokenKinds(this.automaton, lexical, pieces);
    this.nothing = new Prediction(new Uint8Array(this.automaton.nonterminals.length));
  }

  /** `bounds` holds the start and end of each token of the cursor's text. */
  run(start: string, bounds: readonly number[], { tree, used, brief }: Wanted): Outcome {
    const { automaton, lexical } = this;
    const { budget } = lexical.cursor;
    const goal = automaton.named.get(start) as Nonterminal;
    const places = this.kinds.place(bounds);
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
    const expected = expectedAt(chart, at, this.automaton);
    if (chart.ends.has(at)) expected.push('the end of the text');
    const excluded = refused?.to === at ? refused : undefined;
    const inProgress = inProgressAt(chart, goal, this.nothing, excluded).map(({ name, place }) => ({
      name,
      start: places.starts[place] ?? 0,
    }));
    const rejection = unexpected(text, span, { expected, inProgress });
    const except = excluded?.symbol.except;
    if (except) rejection.message += ` What stands before it is no ${describeNode(except)}.`;
    return rejection;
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
