// Finds the parts in which two versions of a production differ.
import { diffArrays } from 'diff';
import type { Expression } from './ast.js';
import { printExpression } from './print.js';
import { childrenOf, isLayout } from './walk.js';

interface Piece {
  text: string;
  node: Expression;
}

/** The parts that a diagram shows, in reading order. A wrapper counts by what it adds to its body. */
function piecesOf(node: Expression): Piece[] {
  if (isLayout(node)) return [];
  const children = childrenOf(node);
  if (children.length === 0) return [{ text: printExpression(node), node }];
  const inner = children.flatMap(piecesOf);
  if (node.kind === 'repeat') return [...inner, { text: `repeat ${node.quantifier}`, node }];
  if (node.kind === 'annotated')
    return [...inner, { text: `note ${node.suffix?.text} ${node.footnote?.label}`, node }];
  return node.kind === 'lookahead' || node.kind === 'exclusion'
    ? [...inner, { text: node.kind, node }]
    : inner;
}

/** The nodes of two versions of a production that the other version lacks. */
export function changedParts(before: Expression, after: Expression): Set<Expression> {
  const changes = diffArrays(piecesOf(before), piecesOf(after), {
    comparator: (a, b) => a.text === b.text,
    maxEditLength: 1000,
  });
  return new Set(
    changes?.flatMap(({ added, removed, value }) =>
      added || removed ? value.map(({ node }) => node) : [],
    ),
  );
}
