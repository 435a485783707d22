// The form in which productions are run: no layout, and every note replaced by its meaning.
import type { Span } from '../base/span.js';
import type { Expression } from '../grammar/ast.js';
import { tooDeep } from '../grammar/budget.js';

/** Something in a grammar that cannot be run. */
export interface Gap {
  production: string;
  /** In the production's grammar block. There is none for what the bindings added. */
  span: Span | undefined;
  message: string;
  /** The lines to add to the bindings, where that is the remedy. */
  lines?: string | undefined;
}

export type Shape =
  | { kind: 'text'; text: string; anyCase?: boolean }
  | { kind: 'range'; from: number; to: number }
  | { kind: 'property'; pattern: RegExp }
  /** One character in a lexer production, and one token in the others. */
  | { kind: 'any' }
  | { kind: 'name'; name: string }
  | { kind: 'sequence'; items: Node[] }
  | { kind: 'choice'; items: Node[] }
  /** The body of a lazy one stops before the rest of its sequence. `lazy` is that body as written. */
  | {
      kind: 'repeat';
      body: Node;
      min: number;
      max: number;
      binds?: string;
      count?: string;
      lazy?: Node;
    }
  | { kind: 'not'; body: Node }
  | { kind: 'cut' }
  /** `other` must not match the same span, or with `ending`, the end of it. */
  | { kind: 'except'; body: Node; other: Node; ending: boolean }
  /** With a body, it is known to match no more than that. */
  | { kind: 'gap'; gap: Gap; body?: Node };

export type Node = Shape & {
  /** The production that it is part of; empty for the bindings' own expressions. */
  owner: string;
  /** What it was made from, innermost first. */
  sources: Expression[];
};

export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

export interface Rule {
  name: string;
  lexer: boolean;
  body: Node;
}

export type Rules = ReadonlyMap<string, Rule>;

export function nodeOf(owner: string, shape: Shape, sources: Expression[] = []): Node {
  // With the spread first, V8 gives nodes of one kind many hidden classes.
  return { owner, sources, ...shape };
}

/** The parts that match text of their own, which leaves out what a node only tests for. */
export function partsOf(node: Node): readonly Node[] {
  if ('items' in node) return node.items;
  return 'body' in node && node.body && node.kind !== 'not' ? [node.body] : [];
}

export function operandsOf(node: Node): readonly Node[] {
  if (node.kind === 'not') return [node.body];
  return node.kind === 'except' ? [node.body, node.other] : partsOf(node);
}

/** All nodes below the roots. `enter` says which names to go through. */
export function nodesBelow(
  roots: Iterable<Node>,
  below: (node: Node) => readonly Node[],
  enter: (name: string) => Node | undefined = () => undefined,
): Set<Node> {
  const found = new Set(roots);
  for (const node of found) {
    const body = node.kind === 'name' ? enter(node.name) : undefined;
    for (const inner of body ? [body] : below(node)) found.add(inner);
  }
  return found;
}

/** All nodes of the syntax productions. */
export function syntaxNodes(rules: Rules, below = operandsOf): Node[] {
  const bodies = [...rules.values()].filter(({ lexer }) => !lexer).map(({ body }) => body);
  return [...nodesBelow(bodies, below)];
}

/** The same for each use of a terminal or a name. */
export function terminalKey(node: Node): string | undefined {
  if (node.kind === 'name') return node.name;
  return node.kind === 'text' ? `${node.anyCase ? '~' : ''}\`${node.text}` : undefined;
}

/** Watching a branch takes a stack frame for each node on its path. */
const MAX_PATH = 1000;

/** One of the alternatives of a node, and the nodes that lead to it. */
export interface Branch {
  node: Node;
  path: Node[];
}

/**
 * The top-level alternatives of a node, in order, through names. `staysWhole` is for the lexer's
 * left recursion, whose alternatives only match together.
 */
export function branchesOf(
  root: Node,
  rules: Rules,
  staysWhole?: (name: string) => boolean,
): Branch[] {
  const branches: Branch[] = [];
  const entered = new Set<string>();
  const pending: Branch[] = [{ node: root, path: [] }];
  for (let branch = pending.pop(); branch; branch = pending.pop()) {
    const { node } = branch;
    const path = [...branch.path, node];
    if (path.length > MAX_PATH) throw tooDeep();
    const rule = node.kind === 'name' ? rules.get(node.name) : undefined;
    if (node.kind === 'choice')
      for (const item of node.items.toReversed()) pending.push({ node: item, path });
    else if (!rule || staysWhole?.(rule.name)) branches.push(branch);
    else if (!entered.has(rule.name)) {
      entered.add(rule.name);
      pending.push({ node: rule.body, path });
    }
  }
  return branches;
}

export function markUsed(node: Node, used: Set<Expression>): void {
  for (const source of node.sources) used.add(source);
}
