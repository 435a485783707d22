// Runs syntax productions over the tokens of a text, as a context-free grammar.
import type { Span } from '../base/span.js';
import type { Expression } from '../grammar/ast.js';
import { GaveUp } from '../grammar/budget.js';
import {
  type Automaton,
  buildAutomaton,
  type Nonterminal,
  type State,
  type Trail,
} from './earley/automaton.js';
import type { Bindings } from './bindings.js';
import { CannotRun, orGap } from './gaps.js';
import { Chart } from './earley/chart.js';
import { Conditions } from './earley/conditions.js';
import { emptiness } from './earley/emptiness.js';
import { ambiguitiesAmong, stepsOf } from './earley/derivations.js';
import { Grouping } from './precedence/grouping.js';
import { Forest, NONE } from './earley/forest.js';
import { Prediction } from './earley/lookahead.js';
import { markUsed, type Node } from './nodes.js';
import { type Acceptance, excepted, type Outcome, type Rejection, unexpected } from './outcome.js';
import type { Recognizers } from './recognizers.js';
import { expectedAt, inProgressAt, refusalText } from './earley/rejection.js';
import type { Resolved } from './resolve.js';
import { plainSyntax } from './earley/syntax-rules.js';
import { type Places, spanOf, tokenKinds, type TokenKinds } from './earley/token-kinds.js';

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

/** How many skipped characters a rejection looks at. */
const MAX_SKIPPED = 100;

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
      return this.reject(around, goal, places, chart, brief);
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

  private reject(
    around: Conditions,
    goal: Nonterminal,
    places: Places,
    { furthest: at, refused, conflict }: Chart,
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
    const except = excluded?.symbol.except;
    if (except && places.areCharacters)
      return excepted(text, spanOf(places, excluded.from, at), except.owner, inProgress);
    const rejection = unexpected(text, span, { expected, inProgress });
    if (except) rejection.message += ` What stands before it is ${refusalText(except)}.`;
    else if (conflict) {
      // An operator that is a production of its own is only judged once it has been read.
      const isRead = conflict.from < conflict.at;
      const from = isRead ? conflict.from : (places.heads[at] ?? at);
      const operator = spanOf(places, from, isRead ? at : to);
      const found = unexpected(text, to > at || isRead ? operator : span, {
        expected: [],
        inProgress,
      });
      if (isRead ? conflict.at === at && expected.length === 0 : conflict.at >= from)
        return { ...found, message: `${found.message} ${conflict.reason}` };
    }
    if (places.areCharacters)
      return this.withCharacterHint(rejection, terminals, chart.ends.has(at));
    const skipped = this.skippedAmong(terminals, tail, places.starts[at] ?? tail);
    if (skipped)
      rejection.message += ` ${skipped} was skipped here as white space. To keep it, set \`tokens.skip\` in the bindings, or \`tokens.mode = "characters"\` if the grammar has no tokens.`;
    return rejection;
  }

  /** `couldEnd` if the text matches up to the rejection. */
  private withCharacterHint(
    rejection: Rejection,
    terminals: ReadonlyMap<string, Node>,
    couldEnd: boolean,
  ): Rejection {
    const { text } = this.lexical.cursor;
    if (couldEnd && text.slice(rejection.start) === '\n')
      return {
        ...rejection,
        message: `${rejection.message} The text matches without its final line break.`,
      };
    const names = [...terminals.values()].filter(({ kind }) => kind === 'name');
    const trace = orGap(() =>
      this.lexical.trace(
        rejection.start,
        names.map((node) => ({ node, path: [] })),
      ),
    );
    return (trace instanceof CannotRun ? undefined : trace.excepted(text)) ?? rejection;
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
