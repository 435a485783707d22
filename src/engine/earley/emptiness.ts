// Whether a part of a syntax production can match no tokens.
import type { Beginnings } from '../peg/first-characters.js';
import type { Node, Rules } from '../nodes.js';

export const NEVER = 0;
/** It depends on the place, as with `!X`. */
const SOMETIMES = 1;
export const ALWAYS = 2;

export function emptiness(rules: Rules, first: Beginnings): (node: Node) => number {
  const ofRule = new Map<string, number>();
  const of = (node: Node): number => {
    switch (node.kind) {
      case 'name':
        // A lexer production such as EOF takes no token.
        if (rules.get(node.name)?.lexer) return first.of(node).empty ? SOMETIMES : NEVER;
        return ofRule.get(node.name) ?? NEVER;
      case 'sequence':
        return node.items.reduce((least, item) => least && Math.min(least, of(item)), ALWAYS);
      case 'choice':
        return node.items.reduce((most, item) => Math.max(most, of(item)), NEVER);
      case 'repeat':
        return node.min === 0 ? ALWAYS : of(node.body);
      case 'not':
        return SOMETIMES;
      case 'except':
      case 'gap':
        return node.body ? Math.min(of(node.body), SOMETIMES) : NEVER;
      default:
        return NEVER;
    }
  };
  const all = [...rules];
  for (let changed = true; changed;) {
    changed = false;
    // A book may define from the top down or from the bottom up, so the passes take turns.
    for (const [name, { lexer, body }] of all.reverse()) {
      const now = lexer ? NEVER : of(body);
      changed ||= now !== (ofRule.get(name) ?? NEVER);
      ofRule.set(name, now);
    }
  }
  return of;
}
