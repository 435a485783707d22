// Rewrites an expression so that those which differ only in layout print alike.
import type { Expression } from './ast.js';
import { printExpression } from './print.js';
import { alternativesIn, isLayout } from './walk.js';

const NEEDS_PARENTHESES = new Set(['choice', 'sequence', 'repeat', 'annotated', 'lookahead']);

/** Gives another name for a production, or nothing. */
type Rename = (name: string) => string | undefined;

/** The same expression with no layout, footnotes or needless parentheses, so that equal ones print alike. */
export function canonical(node: Expression, rename: Rename = () => undefined): Expression {
  const inner = (child: Expression): Expression => canonical(child, rename);
  const grouped = (body: Expression): Expression => ({
    kind: 'group',
    body,
    start: body.start,
    end: body.end,
  });
  const operand = (child: Expression): Expression => {
    const body = inner(child);
    return NEEDS_PARENTHESES.has(body.kind) ? grouped(body) : body;
  };
  switch (node.kind) {
    case 'group':
      return inner(node.body);
    case 'nonterminal':
      return { ...node, name: rename(node.name) ?? node.name };
    case 'sequence': {
      const items = node.items.filter((item) => !isLayout(item)).map(inner);
      if (items.length === 1 && items[0]) return items[0];
      // A cut reaches to the end of its own sequence, so that one keeps its parentheses.
      const flat = items.flatMap((item) =>
        item.kind === 'sequence' && !item.items.some(({ kind }) => kind === 'cut')
          ? item.items
          : [item],
      );
      return {
        ...node,
        items: flat.map((item) =>
          item.kind === 'choice' || item.kind === 'sequence' ? grouped(item) : item,
        ),
      };
    }
    case 'choice':
      return { ...node, alternatives: node.alternatives.map(inner).flatMap(alternativesIn) };
    case 'repeat':
    case 'lookahead':
      return { ...node, body: operand(node.body) };
    case 'annotated':
      return node.suffix
        ? { ...node, body: operand(node.body), footnote: undefined }
        : inner(node.body);
    case 'charset':
      return { ...node, members: node.members.map(inner) as typeof node.members };
    case 'exclusion':
      return { ...node, body: inner(node.body) as typeof node.body };
    default:
      return node;
  }
}

/** On one line, with footnotes and comments but without the author's line breaks. */
export function printFlat(node: Expression): string {
  const pieces = printExpression(node).split(/\r?\n */);
  return pieces
    .map((piece) => piece.trim())
    .filter(Boolean)
    .join(' ');
}
