// Tells the expressions that stand for one character.
import type { Expression } from './ast.js';
import { codePointOf } from './parse-atoms.js';
import { childrenOf, unwrap } from './walk.js';

function isCharacter(node: Expression): boolean {
  return ['range', 'exclusion', 'prose'].includes(node.kind) || codePointOf(node) !== undefined;
}

/** The characters, ranges and prose that a node chooses from, through names. Nothing, if it may be longer. */
export function characterChoices(
  root: Expression,
  bodyOf: (name: string) => Expression | undefined,
): Expression[] | undefined {
  const optionsOf = (node: Expression): readonly Expression[] => {
    if (node.kind === 'nonterminal') return [bodyOf(node.name) ?? []].flat();
    if (unwrap(node) !== node) return [unwrap(node)];
    return ['choice', 'charset', 'annotated'].includes(node.kind) ? childrenOf(node) : [];
  };
  const leaves: Expression[] = [];
  const reached = new Set([root]);
  for (const node of reached) {
    const options = optionsOf(node);
    for (const option of options) reached.add(option);
    if (options.length > 0) continue;
    // Stopping here spares a walk through most of the grammar.
    if (!isCharacter(node)) return undefined;
    leaves.push(node);
  }
  return leaves;
}
