// The alternatives of a grammar that a text can be asked to use.
import type { Expression } from '../../grammar/ast.js';
import { walk } from '../../grammar/walk.js';
import type { Engine } from '../engine.js';
import { type Node, nodesBelow, partsOf } from '../nodes.js';

export interface Alternative {
  production: string;
  /** One side of a `|`, at any depth, as it is in the production. */
  expression: Expression;
  node: Node;
}

/** The nodes that a text can be made of. What `!` or "except" tests for is not, nor is an error token. */
export function nodesWithin({ rules, bindings }: Engine, roots: readonly Node[]): Set<Node> {
  return nodesBelow(roots, partsOf, (name) =>
    bindings.errors?.includes(name) ? undefined : rules.get(name)?.body,
  );
}

/** In the order of the grammar. */
export function alternativesAmong(engine: Engine, nodes: Iterable<Node>): Alternative[] {
  const nodeOf = new Map<Expression, Node>();
  for (const node of nodes) {
    const isError = node.kind === 'name' && engine.bindings.errors?.includes(node.name);
    if (!isError) for (const source of node.sources) nodeOf.set(source, node);
  }
  const found: Alternative[] = [];
  for (const { production } of engine.definitions) {
    walk(production.body, (choice) => {
      for (const expression of choice.kind === 'choice' ? choice.alternatives : []) {
        const node = nodeOf.get(expression);
        if (node) found.push({ production: production.name, expression, node });
      }
    });
  }
  return found;
}
