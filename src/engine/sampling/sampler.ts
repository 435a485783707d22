// Sentences of a grammar. Each has gone back through the engine, and was accepted.
import { lazy } from '../../base/collections.js';
import type { Expression } from '../../grammar/ast.js';
import type { Engine } from '../engine.js';
import { type Gap, type Node, nodesBelow, operandsOf, partsOf, syntaxNodes } from '../nodes.js';
import { type Alternative, alternativesAmong, nodesWithin } from './alternatives.js';
import { generate, type Plan } from './generate.js';
import { LAST_RESORT, Lengths } from './lengths.js';
import { type Random, seeded } from './random.js';

interface Samples {
  sentences: string[];
  covered: Alternative[];
  /** Those that no sentence was found for. */
  missed: Alternative[];
  /** Those that no text can use, such as a terminal that is no token. */
  impossible: Alternative[];
  /** What cannot be run within the production, if that may be why something is missing. */
  gaps: Gap[];
}

interface RandomOptions {
  start?: string | undefined;
  through?: string | undefined;
  strays?: number | undefined;
}

interface Found {
  text: string;
  used: Set<Expression>;
}

const ATTEMPTS = 120;
const FEW_ATTEMPTS = 8;
const OTHER_ROUTES = 12;
const STEPS = 200_000;
const MAX_ROUTES = 20_000;

export class Sampler {
  private readonly lengths: Lengths;
  /** The terminals of the syntax productions that are tokens. */
  readonly terminals = lazy((): string[] => {
    const usable = syntaxNodes(this.engine.rules).filter(
      (node) => this.lengths.of(node) < Infinity,
    );
    return [...new Set(usable.flatMap((node) => (node.kind === 'text' ? [node.text] : [])))];
  });
  /** What to put between two tokens. */
  readonly separator = lazy((): string => {
    const { engine, lengths } = this;
    const spaced = engine.lex(' ');
    if (spaced.verdict === 'accepted' && spaced.tokens.length === 0) return ' ';
    return generate(lengths, [], { route: [engine.lexer.skip] }).join('');
  });

  constructor(readonly engine: Engine) {
    this.lengths = new Lengths(engine);
  }

  /** A sentence that is as short as the first few tries find. */
  shortest(start?: string): string | undefined {
    const { name, body } = this.engine.rule(start);
    return this.lengths.of(body) === Infinity
      ? undefined
      : this.find(name, { route: [body] })?.text;
  }

  /** A sentence of `start` in which some derivation uses a production, or any expression within one. */
  through(target: string | Expression, start?: string): string | undefined {
    const { name, body } = this.engine.rule(start);
    const nodes = [...this.lengths.waysFrom(body).keys()];
    const node =
      typeof target === 'string'
        ? this.engine.rule(target).body
        : nodes.find(({ sources }) => sources.includes(target));
    return node && this.reach(name, body, node)?.text;
  }

  /**
   * Sentences of a production that between them use each of its alternatives and optional parts.
   * With `deep`, they use those of the productions below it too.
   */
  samples(start?: string, { deep = false } = {}): Samples {
    const { engine, lengths } = this;
    const { name, body } = engine.rule(start);
    const nodes = deep ? nodesWithin(engine, [body]) : nodesBelow([body], partsOf);
    const alternatives = alternativesAmong(engine, nodes);
    const optional = [...nodes].filter((node) => node.kind === 'repeat' && node.min === 0);
    const goals = [...alternatives.map(({ node }) => node), ...optional];
    const shortest = lengths.of(body) < Infinity ? this.find(name, { route: [body] }) : undefined;
    const sentences = new Set(shortest ? [shortest.text] : []);
    const used = new Set(shortest?.used);
    for (const goal of goals) {
      const found =
        !goal.sources.some((source) => used.has(source)) && this.reach(name, body, goal);
      if (!found) continue;
      sentences.add(found.text);
      for (const expression of found.used) used.add(expression);
    }
    const unused = alternatives.filter(({ expression }) => !used.has(expression));
    const below = nodesBelow([body], operandsOf, (inner) => engine.rules.get(inner)?.body);
    const isWhole = sentences.size > 0 && unused.length === 0;
    const gaps = isWhole
      ? []
      : [...below].flatMap((node) => (node.kind === 'gap' ? [node.gap] : []));
    const isImpossible = ({ node }: Alternative): boolean =>
      gaps.length === 0 && lengths.of(node) === Infinity;
    return {
      sentences: [...sentences],
      covered: alternatives.filter(({ expression }) => used.has(expression)),
      missed: unused.filter((alternative) => !isImpossible(alternative)),
      impossible: unused.filter(isImpossible),
      gaps,
    };
  }

  /**
   * Sentences of `start` that each vary one thing in a production, or up to `depth` names below it:
   * an alternative, or a repeat taken once or twice. The nearest come first, and none comes twice.
   */
  *variations(name: string, { start = name, depth = 3 } = {}): Generator<string> {
    const { engine, lengths } = this;
    const top = lengths.route(engine.rule(start).body, engine.rule(name).body);
    const seen = new Set<string>();
    let level = top ? [top] : [];
    for (let names = 0; names <= depth; names++) {
      const deeper: Node[][] = [];
      for (const route of level) {
        const [above, node] = [route.at(-2), route.at(-1)];
        if (!node || lengths.of(node) >= LAST_RESORT) continue;
        const isOption = route === top || above?.kind === 'choice';
        const counts = node.kind === 'repeat' ? [1, 2].filter((n) => n <= node.max) : [];
        for (const times of [...(isOption ? [0] : []), ...counts]) {
          const text = this.find(start, { route, times }, FEW_ATTEMPTS)?.text;
          if (text === undefined || seen.has(text)) continue;
          seen.add(text);
          yield text;
        }
        const list = node.kind === 'name' ? deeper : level;
        if (list.length < MAX_ROUTES)
          for (const part of lengths.below(node)) list.push([...route, part]);
      }
      level = deeper;
    }
  }

  /** A sentence of `start` through a production, which leaves the shortest way up to `strays` times. */
  random(
    random: Random,
    { start, through = start, strays = 6 }: RandomOptions = {},
  ): string | undefined {
    const { name, body } = this.engine.rule(start);
    const route = this.lengths.route(body, this.engine.rule(through).body);
    const text = route && this.write(name, { route, stray: { random, times: strays, late: true } });
    return text !== undefined && this.engine.verdict(text, name, STEPS) === 'accepted'
      ? text
      : undefined;
  }

  private reach(start: string, root: Node, target: Node): Found | undefined {
    let routes = 0;
    for (const route of this.lengths.routes(root, target)) {
      const found = this.find(start, { route, times: 1 }, routes === 0 ? ATTEMPTS : FEW_ATTEMPTS);
      if (found || ++routes === OTHER_ROUTES) return found;
    }
    return undefined;
  }

  private write(start: string, plan: Plan): string {
    const { rules, bindings } = this.engine;
    const tokens = bindings.characters ? [] : this.terminals();
    const parts = generate(this.lengths, tokens, plan);
    return parts.join(rules.get(start)?.lexer ? '' : this.separator());
  }

  /** Strays further with each attempt. What the plan fills must be seen in a derivation. */
  private find(start: string, plan: Plan, attempts = ATTEMPTS): Found | undefined {
    const sources = plan.times ? (plan.route.at(-1)?.sources ?? []) : [];
    const random = seeded(plan.route.length);
    const tried = new Set<string>();
    for (let attempt = 0; attempt < attempts; attempt++) {
      const stray = { random, times: Math.ceil(attempt / 12), late: attempt % 2 === 1 };
      const text = this.write(start, { ...plan, stray });
      if (tried.has(text)) continue;
      tried.add(text);
      const used = new Set<Expression>();
      const { verdict } = this.engine.parse(text, { start, used, brief: true, steps: STEPS });
      if (verdict === 'accepted' && sources.every((source) => used.has(source)))
        return { text, used };
    }
    return undefined;
  }
}
