// Rewrites the syntax productions without what a context-free grammar lacks: cuts and counts.
import { memoize } from '../../base/collections.js';
import { uncutChoice, uncutRepeat, type Uncutting } from '../../grammar/cuts.js';
import {
  type Node,
  nodeOf,
  type NodeOf,
  nodesBelow,
  operandsOf,
  type Rule,
  type Rules,
  type Shape,
} from '../nodes.js';
import { countNotSet } from '../peg/matchers.js';

/** A counted repeat is written out. A text that needs more copies than these cannot be run. */
const MAX_COPIES = 300;
const MAX_NAMED_COUNT = 32;
/** Each optional copy and each named count nests what follows it, and later passes recurse. */
const MAX_NESTED = 400;
/** Repeats within repeats multiply. */
const MAX_NODES = 200_000;

type Counts = ReadonlyMap<string, number>;

function like(node: Node, shape: Shape): Node {
  return nodeOf(node.owner, shape, node.sources);
}

function tooMany({ owner, sources: [span] }: Node): Node {
  const message = 'This repeat counts higher than a syntax production can. Write `*` or `+`.';
  return nodeOf(owner, { kind: 'gap', gap: { production: owner, span, message } });
}

/** What is left repeats only as `?`, `*` or `+`. A production that reads a count has a copy for each. */
export function plainSyntax(rules: Rules): Rules {
  const plain = new Map(rules);
  const pending: [key: string, rule: Rule, counts: Counts][] = [];
  let size = 0;
  let nested = 0;
  const countsRead = memoize((name: string): Set<unknown> => {
    const enter = (inner: string): Node | undefined =>
      rules.get(inner)?.lexer ? undefined : rules.get(inner)?.body;
    const nodes = nodesBelow([nodeOf('', { kind: 'name', name })], operandsOf, enter);
    return new Set(Array.from(nodes, (node) => node.kind === 'repeat' && node.count));
  });
  const sequence = (owner: string, items: Node[]): Node =>
    nodeOf(owner, { kind: 'sequence', items });

  const uncutting = (owner: string, counts: Counts): Uncutting<Node> => ({
    itemsOf: (node) => (node.kind === 'sequence' ? node.items : []),
    rewrite: (node) => rewrite(node, counts),
    sequence: (parts) => sequence(owner, parts),
    choice: (ways) => nodeOf(owner, { kind: 'choice', items: ways }),
    not: (body) => nodeOf(owner, { kind: 'not', body }),
  });
  const nesting = (levels: number, write: () => Node): Node => {
    nested += levels;
    const written = write();
    nested -= levels;
    return written;
  };

  const called = (node: NodeOf<'name'>, counts: Counts): Node => {
    const read = [...counts].filter(([count]) => countsRead(node.name).has(count));
    const rule = rules.get(node.name);
    if (!rule || read.length === 0) return node;
    const key = `${node.name} ${read.sort().join()}`;
    if (!plain.has(key)) pending.push([key, rule, new Map(read)]);
    plain.set(key, plain.get(key) ?? rule);
    return like(node, { kind: 'name', name: key });
  };

  const items = (all: readonly Node[], counts: Counts): Node[] => {
    const at = all.findIndex((item) => item.kind === 'repeat' && item.binds);
    const binder = all[at];
    if (binder?.kind !== 'repeat') return all.map((item) => rewrite(item, counts));
    const { binds = '', min, max, owner } = binder;
    const ways: Node[] = [];
    for (let count = min; count <= Math.min(max, min + MAX_NAMED_COUNT); count++) {
      const way = (): Node =>
        sequence(owner, [
          repeated(binder, count, count, counts),
          ...(count === min + MAX_NAMED_COUNT
            ? [tooMany(binder)]
            : items(all.slice(at + 1), new Map(counts).set(binds, count))),
        ]);
      ways.push(nested > MAX_NESTED || size > MAX_NODES ? tooMany(binder) : nesting(2, way));
    }
    return [...items(all.slice(0, at), counts), nodeOf(owner, { kind: 'choice', items: ways })];
  };

  const repeated = (node: NodeOf<'repeat'>, min: number, max: number, counts: Counts): Node => {
    const { owner } = node;
    const body = (): Node => rewrite(node.body, counts);
    if (min <= 1 && (max === 1 || max === Infinity))
      return like(node, { kind: 'repeat', body: body(), min, max });
    const copies = Array.from({ length: Math.min(min, MAX_COPIES) }, body);
    const most = Math.min(max, MAX_COPIES, min + Math.max(1, MAX_NESTED - nested));
    const isLoop = max === Infinity && min <= MAX_COPIES;
    let rest = max > most ? tooMany(node) : sequence(owner, []);
    if (isLoop) rest = nodeOf(owner, { kind: 'repeat', body: body(), min: 0, max });
    const optional = isLoop ? 0 : Math.max(0, most - min);
    return nesting(optional, () => {
      for (let count = 0; count < optional; count++) {
        const ways = [sequence(owner, [body(), rest]), sequence(owner, [])];
        rest = nodeOf(owner, { kind: 'choice', items: ways });
      }
      return like(node, { kind: 'sequence', items: [...copies, rest] });
    });
  };

  const rewrite = (node: Node, counts: Counts): Node => {
    if (++size > MAX_NODES) return tooMany(node);
    const inner = (part: Node): Node => rewrite(part, counts);
    switch (node.kind) {
      case 'name':
        return counts.size === 0 ? node : called(node, counts);
      case 'cut':
        return sequence(node.owner, []);
      case 'sequence':
        return like(node, { kind: 'sequence', items: items(node.items, counts) });
      case 'choice':
        return like(node, {
          kind: 'choice',
          items: uncutChoice(node.items, uncutting(node.owner, counts)),
        });
      case 'repeat': {
        const rounds = (min: number, max: number): Node => repeated(node, min, max, counts);
        if (node.count === undefined)
          return (
            uncutRepeat(node, rounds, uncutting(node.owner, counts)) ?? rounds(node.min, node.max)
          );
        const count = counts.get(node.count);
        if (count !== undefined) return rounds(count, count);
        return like(node, { kind: 'gap', gap: countNotSet(node).gap });
      }
      case 'not':
        return { ...node, body: inner(node.body) };
      case 'except':
        return { ...node, body: inner(node.body), other: inner(node.other) };
      case 'gap':
        return node.body ? { ...node, body: inner(node.body) } : node;
      default:
        return node;
    }
  };

  for (const rule of rules.values()) if (!rule.lexer) pending.push([rule.name, rule, new Map()]);
  for (const [key, rule, counts] of pending)
    plain.set(key, { ...rule, body: rewrite(rule.body, counts) });
  return plain;
}
