// Runs syntax productions over the tokens of a text, as a context-free grammar.
import type { Span } from '../base/span.js';
import type { Expression } from '../grammar/ast.js';
import { GaveUp } from '../grammar/budget.js';
import type { Bindings } from './bindings.js';
import {
  type Automaton,
  buildAutomaton,
  type Nonterminal,
  type State,
  type Trail,
} from './earley/automaton.js';
import { Chart } from './earley/chart.js';
import { Conditions } from './earley/conditions.js';
import { ambiguitiesAmong, stepsOf } from './earley/derivations.js';
import { emptiness } from './earley/emptiness.js';
import { rejectionOf } from './earley/explain.js';
import { Forest, NONE } from './earley/forest.js';
import { Prediction } from './earley/lookahead.js';
import { plainSyntax } from './earley/syntax-rules.js';
import { type Places, spanOf, tokenKinds, type TokenKinds } from './earley/token-kinds.js';
import { markUsed } from './nodes.js';
import { type Acceptance, type Outcome } from './outcome.js';
import { Grouping } from './precedence/grouping.js';
import type { Recognizers } from './recognizers.js';
import type { Resolved } from './resolve.js';

export interface Wanted {
  /** Gives an accepted text one of its derivations. */
  tree?: boolean | undefined;
  /** Receives each expression that some derivation of an accepted text goes through. */
  used?: Set<Expression> | undefined;
  /** Gives an accepted text the places at which it has two derivations. */
  ambiguities?: boolean | undefined;
  /** Leaves out what a rejection expected and was in, which takes a second run. */
  brief?: boolean | undefined;
}

export class Parser {
  private readonly automaton: Automaton;
  private readonly kinds: TokenKinds;
  private readonly grouping: Grouping;
  private readonly nothing: Prediction;
  private readonly skipsByDefault: boolean;

  constructor(
    { rules, resolve }: Resolved,
    private readonly lexical: Recognizers,
    bindings: Bindings,
  ) {
    const { split, skip, characters = false, precedence = new Map() } = bindings;
    this.skipsByDefault = !skip && !characters;
    const plain = plainSyntax(rules);
    this.automaton = buildAutomaton(plain, emptiness(plain, lexical.first), bindings);
    this.grouping = new Grouping(this.automaton, precedence, resolve);
    const pieces = split && { tokens: resolve(split.tokens), into: resolve(split.into) };
    this.kinds = tokenKinds(this.automaton, lexical, pieces, characters);
    this.nothing = new Prediction(new Uint8Array(this.automaton.nonterminals.length));
  }

  /** `bounds` holds the start and end of each token of the cursor's text, up to a `faulty` one. */
  run(start: string, bounds: readonly number[], wanted: Wanted, faulty?: Span): Outcome {
    const { automaton, lexical } = this;
    const { tree, used, ambiguities, brief } = wanted;
    const { budget } = lexical.cursor;
    const goal = automaton.named.get(start) as Nonterminal;
    const places = this.kinds.place(bounds, faulty);
    const last = places.kinds.length - 1;
    const around = new Conditions(automaton, lexical, places, this.nothing, budget, this.grouping);
    const forest = tree || used || ambiguities ? new Forest(automaton.states) : undefined;
    const chart = new Chart(around, goal, 0, { forest });
    const match = chart.ends.get(last);
    if (match === undefined && !(last === 0 && around.isEmpty(goal.body, 0, chart.gaps))) {
      if (chart.gaps.size > 0) return { verdict: 'cannot-run', gaps: [...chart.gaps] };
      const probe = (): Chart =>
        new Chart(around, goal, 0, { probe: { at: chart.furthest, kind: this.kinds.wildcard() } });
      const { nothing, skipsByDefault } = this;
      return rejectionOf(
        { automaton, lexical, nothing, skipsByDefault, goal, places, chart },
        brief ? undefined : probe(),
      );
    }
    if (tree && forest?.isFull)
      throw new GaveUp('The text is accepted, but has too many derivations to show one.');
    if (!forest || forest.isFull) return { verdict: 'accepted' };
    const matches: number[] = [];
    const ambiguous = match !== undefined && this.mark(forest, match, places, used, matches);
    const accepted: Acceptance = { verdict: 'accepted' };
    if (ambiguities)
      accepted.ambiguities = ambiguous ? ambiguitiesAmong(forest, matches, places) : [];
    if (!tree) return accepted;
    const root = { depth: 0, name: start, token: false, ...spanOf(places, 0, last) };
    const steps = match === undefined ? [] : stepsOf(forest, forest.partsOf(match), places);
    return { ...accepted, derivation: [root, ...steps], ambiguous };
  }

  /** Adds to `used`, and all matches to `matches`. Says whether there are several derivations. */
  private mark(
    forest: Forest,
    root: number,
    places: Places,
    used: Set<Expression> | undefined,
    matches: number[],
  ): boolean {
    const seen = new Uint8Array(this.automaton.states.length);
    const onItem = ({ id, trail, terminal }: State, place: number, to: number): void => {
      if (!used) return;
      const test = terminal?.node;
      if (place !== NONE && (test?.kind === 'name' || test?.kind === 'except')) {
        const { start, end } = spanOf(places, place, to);
        this.lexical.markWhole(test, start, end, used);
      }
      if (seen[id]) return;
      seen[id] = 1;
      for (let at: Trail | undefined = trail; at; at = at.outer) markUsed(at.node, used);
    };
    return forest.visit(root, onItem, (match) => matches.push(match));
  }
}
