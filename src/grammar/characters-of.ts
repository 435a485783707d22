// Tells the expressions that stand for one character.
import type { Expression } from './ast.js';
import { codePointOf } from './parse-atoms.js';
import { reachable } from './reachable.js';
import { childrenOf, unwrap } from './walk.js';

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
  const leaves = [...reachable([root], optionsOf)].filter((node) => optionsOf(node).length === 0);
  const isCharacter = (node: Expression): boolean =>
    ['range', 'exclusion', 'prose'].includes(node.kind) || codePointOf(node) !== undefined;
  return leaves.every(isCharacter) ? leaves : undefined;
}
