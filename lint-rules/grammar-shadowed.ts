import type { Expression, Production } from '../src/grammar/ast.js';
import { printExpression } from '../src/grammar/print.js';
import { isLayout, unwrap, walk } from '../src/grammar/walk.js';
import type { Lint } from '../src/lint/lint.js';
import { shift } from '../src/markdown/nodes.js';

/** What an alternative matches, step by step. In the lexer, a terminal is its characters. */
function stepsOf(alternative: Expression, lexer: boolean): string[] {
  const node = unwrap(alternative);
  if (node.kind === 'sequence')
    return node.items.filter((item) => !isLayout(item)).flatMap((item) => stepsOf(item, lexer));
  if (lexer && node.kind === 'terminal') return [...node.text];
  if (lexer && node.kind === 'unicode') return [String.fromCodePoint(parseInt(node.hex, 16))];
  return [`(${printExpression(node)})`];
}

/** A root that lists whole words, such as keywords, is a set to look a word up in. */
function isWordList({ root, body }: Production, choice: Expression & { kind: 'choice' }): boolean {
  return (
    root &&
    body === choice &&
    choice.alternatives
      .map(unwrap)
      .every((node) => node.kind === 'terminal' && /\w$/.test(node.text))
  );
}

interface Trie {
  ends?: Expression;
  next: Map<string, Trie>;
}

/** Adds an alternative, and gives an earlier one that equals it or, with `byPrefix`, starts it. */
function add(
  trie: Trie,
  alternative: Expression,
  steps: readonly string[],
  byPrefix: boolean,
): Expression | undefined {
  let node = trie;
  for (const step of steps) {
    if (byPrefix && node.ends) return node.ends;
    const next = node.next.get(step) ?? { next: new Map() };
    node.next.set(step, next);
    node = next;
  }
  const earlier = node.ends;
  node.ends ??= alternative;
  return earlier;
}

export const grammarShadowed: Lint = {
  id: 'grammar-shadowed',
  summary: 'An alternative that is hidden by an earlier one',
  details:
    'In the `lexer` category the first alternative that matches is taken, so one that starts with a whole earlier one never is. Elsewhere, and in a root that lists words, only an exact repeat is reported.',
  whenOff: 'The order of alternatives means nothing in your grammar.',
  level: 'warn',
  wrong: '```grammar,lexer\n@root OP -> `<` | `<=`\n```\n',
  right: '```grammar,lexer\n@root OP -> `<=` | `<`\n```\n',
  scope: 'chapter',
  check({ facts, report }) {
    for (const { category, productions, shifts } of facts.grammars) {
      const lexer = category === 'lexer';
      for (const production of productions) {
        walk(production.body, (choice) => {
          if (choice.kind !== 'choice') return;
          const trie: Trie = { next: new Map() };
          const byPrefix = lexer && !isWordList(production, choice);
          for (const alternative of choice.alternatives) {
            const earlier = add(trie, alternative, stepsOf(alternative, lexer), byPrefix);
            if (!earlier) continue;
            const shown = printExpression(unwrap(earlier)).replace(/\s+/g, ' ').trim();
            report(
              shift(shifts, alternative),
              `This alternative can never match, since the earlier ${shown} matches first. Put it before that one, or remove it.`,
            );
          }
        });
      }
    }
  },
};
