// How the productions use each other once the bindings are applied, and which uses rule texts out.
import { groupBy, memoize } from '../../base/collections.js';
import { type Node, nodesBelow, operandsOf } from '../../engine/nodes.js';
import { reachable } from '../../grammar/reachable.js';
import type { Languages } from './languages.js';

export interface Use {
  user: string;
  used: string;
  /** The more that `used` matches, the less `user` does: it stands after "except", `!` or `~`. */
  isNegative: boolean;
}

export interface Uses {
  /** The uses that lead to a production from any other, the nearest first. */
  above(name: string): Use[];
  /** Whether `root` uses it in a way that is negative, or positive. Two negative uses cancel out. */
  leadsFrom(root: string, name: string, isNegative: boolean): boolean;
}

/** The user of what the bindings say that a text is cut into. */
export const TOKENIZER = '';

/** What stands before a cut also rules out the alternatives that the cut closes. */
function testedBy(node: Node): readonly Node[] {
  if (node.kind === 'not') return [node.body];
  if (node.kind === 'except') return [node.other];
  if (node.kind !== 'sequence') return [];
  return node.items.slice(0, node.items.findLastIndex(({ kind }) => kind === 'cut') + 1);
}

function usesWithin(user: string, bodies: readonly Node[]): Use[] {
  const signs = new Map(bodies.map((body) => [body, new Set([false])]));
  const uses: Use[] = [];
  // A node comes after the one that holds it.
  for (const node of nodesBelow(bodies, operandsOf)) {
    const own = [...(signs.get(node) ?? [])];
    if (node.kind === 'name')
      uses.push(...own.map((isNegative) => ({ user, used: node.name, isNegative })));
    const tested = new Set(testedBy(node));
    for (const operand of operandsOf(node)) {
      const isMatched = node.kind === 'sequence' || !tested.has(operand);
      const opposite = tested.has(operand) ? own.map((sign) => !sign) : [];
      signs.set(operand, new Set([...(isMatched ? own : []), ...opposite]));
    }
  }
  return uses;
}

/** Of both versions together, by the names of the head. */
export function usesIn({ base, head, renames }: Languages): Uses {
  const renamed = (name: string): string => renames.get(name) ?? name;
  const distinct = new Map<string, Use>();
  for (const { rules, lexer } of [head.engine(), base.engine()]) {
    const written = [...rules.values()].flatMap(({ name, body }) => usesWithin(name, [body]));
    for (const { user, used, isNegative } of [...written, ...usesWithin(TOKENIZER, lexer.roots)]) {
      const use = { user: renamed(user), used: renamed(used), isNegative };
      distinct.set(JSON.stringify(use), use);
    }
  }
  const byUsed = groupBy(distinct.values(), ({ used }) => used);
  const of = (name: string): Use[] => byUsed.get(name) ?? [];

  const signed = (name: string, isNegative: boolean): string => (isNegative ? '-' : '+') + name;
  const signedAbove = memoize((name: string) =>
    reachable([signed(name, false)], (state) =>
      of(state.slice(1)).map(({ user, isNegative }) =>
        signed(user, isNegative !== state.startsWith('-')),
      ),
    ),
  );
  return {
    above: memoize((name: string) => [...reachable(of(name), ({ user }) => of(user))]),
    leadsFrom: (root, name, isNegative) => signedAbove(name).has(signed(root, isNegative)),
  };
}
