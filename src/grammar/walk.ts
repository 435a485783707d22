// Ways through an expression.
import type { Expression, Note, Production } from './ast.js';

export function childrenOf(expression: Expression): readonly Expression[] {
  if ('body' in expression) return [expression.body];
  if (expression.kind === 'sequence') return expression.items;
  if (expression.kind === 'choice') return expression.alternatives;
  if (expression.kind === 'charset') return expression.members;
  return [];
}

/** Visits an expression and all within it, in source order. */
export function walk(expression: Expression, visit: (expression: Expression) => void): void {
  visit(expression);
  for (const child of childrenOf(expression)) walk(child, visit);
}

/** The expression and all within it, in source order. */
export function nodesOf(root: Expression): Expression[] {
  const found: Expression[] = [];
  walk(root, (node) => found.push(node));
  return found;
}

/** Those of a choice. Any other expression is its own only alternative. */
export function alternativesIn(expression: Expression): Expression[] {
  return expression.kind === 'choice' ? expression.alternatives : [expression];
}

/** Breaks and comments: they shape the page and match nothing. */
export function isLayout(expression: Expression): boolean {
  return expression.kind === 'break' || expression.kind === 'comment';
}

/** The expression without the parentheses and layout around it. */
export function unwrap(expression: Expression): Expression {
  if (expression.kind === 'group') return unwrap(expression.body);
  if (expression.kind !== 'sequence') return expression;
  const [only, ...others] = expression.items.filter((item) => !isLayout(item));
  return only && others.length === 0 ? unwrap(only) : expression;
}

/** The names of the productions that an expression uses, each once. */
export function namesIn(expression: Expression): Set<string> {
  const names = new Set<string>(expression.kind === 'invalid' ? expression.mentions : []);
  walk(expression, (inner) => {
    if (inner.kind === 'nonterminal') names.add(inner.name);
  });
  return names;
}

export function notesIn(production: Production): Note[] {
  const notes = [...production.comments];
  walk(production.body, (inner) => {
    if ('note' in inner) notes.push(inner.note);
    if (inner.kind === 'annotated' && inner.suffix) notes.push(inner.suffix);
  });
  return notes.sort((a, b) => a.start - b.start);
}
