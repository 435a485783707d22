// What a cut means in a syntax production: it commits the choice, option or repeat that it stands
// in. Lookaheads can say the same, and the order of alternatives then stops mattering.
import type { Expression } from './ast.js';
import { isLayout } from './walk.js';

/** A tree whose cuts are being replaced: the notation's, or the engine's. */
export interface Uncutting<T> {
  /** None unless the node is a sequence. */
  itemsOf(node: T): readonly T[];
  /** The node without its cuts. */
  rewrite(node: T): T;
  sequence(items: T[]): T;
  choice(ways: T[]): T;
  not(body: T): T;
}

/** "Not what stands before the cut", if the node is a sequence that has one. */
function uncommitted<T extends { kind: string }>(node: T, tree: Uncutting<T>): T[] {
  const items = tree.itemsOf(node);
  const cut = items.findIndex(({ kind }) => kind === 'cut');
  return cut === -1 ? [] : [tree.not(tree.rewrite(tree.sequence(items.slice(0, cut))))];
}

/** Past a cut, the later alternatives are closed. */
export function uncutChoice<T extends { kind: string }>(
  ways: readonly T[],
  tree: Uncutting<T>,
): T[] {
  const guards: T[] = [];
  return ways.map((written) => {
    const way = tree.rewrite(written);
    const guarded = guards.length > 0 ? tree.sequence([...guards, way]) : way;
    guards.push(...uncommitted(written, tree));
    return guarded;
  });
}

/** A repeat stops short of its limit only where no further round is begun. Nothing, if no cut bears on it. */
export function uncutRepeat<T extends { kind: string }>(
  { body, min, max }: { body: T; min: number; max: number },
  rounds: (min: number, max: number) => T,
  tree: Uncutting<T>,
): T | undefined {
  const stop = uncommitted(body, tree);
  if (stop.length === 0 || min === max) return undefined;
  const fewer = tree.sequence(max === 1 ? stop : [rounds(min, max - 1), ...stop]);
  return max === Infinity ? fewer : tree.choice([rounds(max, max), fewer]);
}

function itemsOf(node: Expression): readonly Expression[] {
  if (node.kind === 'group' || (node.kind === 'annotated' && !node.suffix))
    return itemsOf(node.body);
  const items = node.kind === 'sequence' ? node.items.filter((item) => !isLayout(item)) : [];
  return items.length === 1 ? items.flatMap(itemsOf) : items;
}

export function withoutCuts(node: Expression): Expression {
  const { start, end } = node;
  const tree: Uncutting<Expression> = {
    itemsOf,
    rewrite: withoutCuts,
    sequence: (items) => ({ kind: 'sequence', items, start, end }),
    choice: (alternatives) => ({ kind: 'choice', alternatives, start, end }),
    not: (body) => ({ kind: 'lookahead', body, start, end }),
  };
  switch (node.kind) {
    case 'sequence':
      return { ...node, items: node.items.filter(({ kind }) => kind !== 'cut').map(withoutCuts) };
    case 'choice':
      return { ...node, alternatives: uncutChoice(node.alternatives, tree) };
    case 'repeat': {
      const plain = { ...node, body: withoutCuts(node.body) };
      const rounds = (min: number, max: number): Expression =>
        max === Infinity ? plain : { ...plain, min, max, quantifier: `${min}..=${max}` };
      const uncut = uncutRepeat({ ...node, max: node.max ?? Infinity }, rounds, tree);
      if (!uncut) return plain;
      // A named count is only ever compared as it is written.
      return node.count || node.binds || node.lazy ? node : uncut;
    }
    case 'group':
    case 'lookahead':
    case 'annotated':
      return { ...node, body: withoutCuts(node.body) };
    default:
      return node;
  }
}
