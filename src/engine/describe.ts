// Parts of a grammar in its own notation, for messages.
import type { Expression } from '../grammar/ast.js';
import { printExpression } from '../grammar/print.js';
import { isLayout, unwrap } from '../grammar/walk.js';
import type { Node } from './nodes.js';

function withoutLayout(expression: Expression): Expression {
  if (expression.kind === 'sequence')
    return {
      ...expression,
      items: expression.items.filter((item) => !isLayout(item)).map(withoutLayout),
    };
  if (expression.kind === 'choice')
    return { ...expression, alternatives: expression.alternatives.map(withoutLayout) };
  if (expression.kind === 'exclusion' || !('body' in expression)) return expression;
  return { ...expression, body: withoutLayout(expression.body) };
}

export function oneLine(expression: Expression): string {
  return printExpression(withoutLayout(unwrap(expression)));
}

/** How a node is written in the grammar. */
export function describeNode(node: Node): string {
  const [source] = node.sources;
  if (source) return oneLine(source);
  return node.kind === 'name' ? node.name : 'anything else';
}

/** What a node can begin with, as far as that is short to say. */
export function describeAlternatives(node: Node): string[] {
  if (node.kind === 'choice' && node.sources[0]?.kind !== 'charset')
    return node.items.flatMap(describeAlternatives);
  if (node.kind === 'repeat' || node.kind === 'except') return describeAlternatives(node.body);
  const isList = node.kind === 'sequence' && node.sources[0]?.kind === 'sequence';
  const head = isList ? node.items[0] : undefined;
  const leads = head && head.kind !== 'not' && !(head.kind === 'repeat' && head.min === 0);
  return leads ? describeAlternatives(head) : [describeNode(node)];
}
