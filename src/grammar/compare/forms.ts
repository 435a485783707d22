// Short sentences of a production, in which a name may still stand for what it matches.
import { lazy, memoize } from '../../base/collections.js';
import type { Expression, Repeat } from '../ast.js';
import { childrenOf } from '../walk.js';
import { holds, oddness, plainest, type Range, rangeOf, stretchesOf } from './characters.js';
import { type Language, nodesIn } from './language.js';

/** Terminals, names, prose and parts with a suffix. */
export type Form = readonly Expression[];

/** Takes one branch, and is as short as can be everywhere else. */
export interface Variation {
  form: Form;
  branch: Expression;
  /** The variation within which this one takes its branch. */
  parent?: Variation;
}

export interface Forms {
  cost(form: Form): number;
  shortest(node: Expression): Form | undefined;
  /** Between them, they take every branch of `node`. `ranges` are those to tell characters apart by. */
  variations(node: Expression, ranges?: () => readonly Range[]): Variation[];
}

/** Of sentences with equally many tokens, those with plain names and words are easiest to read. */
const COST = { filler: 90, word: 100, mark: 104, lexerName: 108, prose: 300 } as const;
const MAX_COST = 300 * COST.word;
const MAX_CHARACTERS = 16;

export function terminal(text: string): Expression {
  return { kind: 'terminal', text, start: 0, end: 0 };
}

/** A count and its uses must agree, and one suits most. */
function fewest({ min, count, binds }: Repeat): number {
  return count || binds ? Math.max(min, 1) : min;
}

function charactersOf(node: Expression, ranges: readonly Range[]): Expression[] {
  const own = rangeOf(node);
  const left =
    node.kind !== 'exclusion' ? [] : 'members' in node.body ? node.body.members : [node.body];
  const excluded = left.map(rangeOf).filter((range) => range !== undefined);
  return stretchesOf([...ranges, ...excluded, ...(own ? [own] : [])])
    .filter(([code]) => !holds(excluded, code) && (!own || holds([own], code)))
    .flatMap((stretch) => plainest([stretch]) ?? [])
    .sort((a, b) => oddness(a) - oddness(b))
    .slice(0, MAX_CHARACTERS)
    .map((code) => ({ ...terminal(String.fromCodePoint(code)), start: node.start, end: node.end }));
}

export function formsOf(language: Language): Forms {
  const measure = (
    node: Expression,
    costs: ReadonlyMap<string, number>,
    lexer: boolean,
  ): number => {
    const inner = (child: Expression): number => measure(child, costs, lexer);
    switch (node.kind) {
      case 'nonterminal': {
        const found = language.get(node.name);
        if (!lexer && language.hints.filler?.(language.written(node.name))) return COST.filler;
        if (found && (lexer || !found.lexer)) return costs.get(node.name) ?? Infinity;
        return COST.lexerName;
      }
      case 'terminal':
        return (/^\p{L}/u.test(node.text) ? COST.word : COST.mark) + node.text.length;
      case 'choice':
        return node.alternatives.reduce((least, each) => Math.min(least, inner(each)), Infinity);
      case 'sequence':
        return node.items.reduce((sum, item) => sum + inner(item), 0);
      case 'repeat':
        return fewest(node) && fewest(node) * (inner(node.body) + 1);
      case 'group':
      case 'annotated':
        return inner(node.body);
      case 'lookahead':
      case 'cut':
        return 0;
      case 'invalid':
        return Infinity;
      default:
        return node.kind === 'prose' ? COST.prose : COST.word;
    }
  };
  const costs = lazy(() => {
    const known = new Map<string, number>();
    for (let changed = true; changed;) {
      changed = false;
      for (const name of language.names) {
        const found = language.get(name);
        // A name costs a little itself, so that the cheapest way never goes round in a circle.
        const cost = found ? measure(found.body, known, found.lexer) + 0.01 : Infinity;
        if (cost > MAX_COST || cost >= (known.get(name) ?? Infinity)) continue;
        known.set(name, cost);
        changed = true;
      }
    }
    return known;
  });
  const lexerNodes = lazy(() => {
    const names = language.names.filter((name) => language.get(name)?.lexer);
    return new Set(names.flatMap((name) => nodesIn(language, name)));
  });
  const costOf = memoize((node: Expression) => measure(node, costs(), lexerNodes().has(node)));
  const options = (node: Expression, ranges: () => readonly Range[]): Form | undefined => {
    if (node.kind === 'choice' || node.kind === 'charset') return childrenOf(node);
    return node.kind === 'range' || node.kind === 'exclusion'
      ? charactersOf(node, ranges())
      : undefined;
  };
  const times = (form: Form, count: number): Form => Array<Form>(count).fill(form).flat();

  const shortest = memoize((node: Expression): Form | undefined => {
    if (costOf(node) > MAX_COST) return undefined;
    const choices = options(node, () => []);
    const [cheapest] = choices?.toSorted((a, b) => costOf(a) - costOf(b) || 0) ?? [];
    if (choices) return cheapest && shortest(cheapest);
    if (node.kind === 'group') return shortest(node.body);
    if (node.kind === 'sequence') return node.items.flatMap((item) => shortest(item) ?? []);
    if (node.kind === 'repeat') return times(shortest(node.body) ?? [], fewest(node));
    return node.kind === 'lookahead' || node.kind === 'cut' ? [] : [node];
  });

  const variations: Forms['variations'] = (root, ranges = () => []) => {
    const all: Variation[] = [];
    const take = (branch: Expression, before: Form, after: Form, parent?: Variation): void => {
      const inner = shortest(branch);
      if (!inner) return;
      const variation = { form: [...before, ...inner, ...after], branch, parent };
      const isOnlyChoice = branch.kind === 'choice' || branch.kind === 'charset';
      if (!isOnlyChoice) all.push(variation);
      vary(branch, before, after, isOnlyChoice ? parent : variation);
    };
    const vary = (node: Expression, before: Form, after: Form, parent?: Variation): void => {
      for (const option of options(node, ranges) ?? []) take(option, before, after, parent);
      if (node.kind === 'group') vary(node.body, before, after, parent);
      if (node.kind === 'sequence') {
        const parts = node.items.map((item) => shortest(item) ?? []);
        for (const [index, item] of node.items.entries()) {
          const [left, right] = [parts.slice(0, index).flat(), parts.slice(index + 1).flat()];
          vary(item, [...before, ...left], [...right, ...after], parent);
        }
      }
      if (node.kind !== 'repeat' || node.max === 0) return;
      const [once = [], least] = [shortest(node.body), fewest(node)];
      const rest = [...times(once, Math.max(0, least - 1)), ...after];
      const first = all.length;
      if (least === 0) take(node.body, before, after, parent);
      else vary(node.body, before, rest, parent);
      if (once.length === 0 || node.count || node.binds || Math.max(least, 1) === node.max) return;
      const form = [...before, ...once, ...once, ...rest];
      all.push({ form, branch: node, parent: (least === 0 && all[first]) || parent });
    };
    take(root, [], []);
    return all;
  };

  return {
    cost: (form) => form.reduce((sum, leaf) => sum + costOf(leaf), 0),
    shortest,
    variations,
  };
}
