import type { Expression } from '../src/grammar/ast.js';
import { printExpression, printQuantifier } from '../src/grammar/print.js';
import { isLayout, walk } from '../src/grammar/walk.js';
import type { Lint } from '../src/lint/lint.js';
import { shift } from '../src/markdown/nodes.js';
import { productionsOf } from '../src/spec/names.js';
import { findUsers } from '../src/spec/references.js';
import type { Spec } from '../src/spec/spec.js';

/** Whether it surely matches nothing. A lookahead, suffix or footnote sets a condition, so it is not sure. */
function matchesNothing(node: Expression, nullable: ReadonlySet<string>): boolean {
  const inner = (child: Expression): boolean => matchesNothing(child, nullable);
  if (node.kind === 'nonterminal') return nullable.has(node.name);
  if (node.kind === 'repeat') return !node.count && (node.min === 0 || inner(node.body));
  if (node.kind === 'group') return inner(node.body);
  if (node.kind === 'choice') return node.alternatives.some(inner);
  return node.kind === 'sequence' && node.items.every((item) => isLayout(item) || inner(item));
}

function nullableNames(spec: Spec): string[] {
  const users = findUsers(spec);
  const nullable = new Set<string>();
  const pending = [...spec.productions.values()];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (nullable.has(next.id) || !matchesNothing(next.production.body, nullable)) continue;
    nullable.add(next.id);
    for (const user of users.get(next.id) ?? []) pending.push(user);
  }
  return [...nullable];
}

export const grammarNullable: Lint = {
  id: 'grammar-nullable',
  summary: 'A `?`, `*` or `+` on an expression that can already match empty text',
  details:
    'Making such an expression optional has no effect, and repeating it could make a parser loop forever.',
  whenOff: 'Your grammar is only read by people, and says "optional" twice for clarity.',
  level: 'warn',
  wrong: '```grammar,pets\n@root Litter -> ( `cat`? )*\n```\n',
  right: '```grammar,pets\n@root Litter -> `cat`*\n```\n',
  scope: 'book',
  check({ spec, reportIn }) {
    const wanted = spec.focus
      .flatMap(productionsOf)
      .filter(({ id, production }) => spec.productions.get(id)?.production === production);
    const nullable = new Set(spec.ofGrammar('nullable', nullableNames));
    for (const { page, block, production } of wanted) {
      walk(production.body, (node) => {
        if (
          node.kind !== 'repeat' ||
          !(node.max === null || node.quantifier === '?') ||
          !matchesNothing(node.body, nullable)
        )
          return;
        const body =
          node.body.kind === 'nonterminal' ? `\`${printExpression(node.body)}\`` : 'This group';
        const effect = node.max === null ? 'could repeat it for ever' : 'adds nothing';
        reportIn(
          page,
          shift(block.shifts, node),
          `${body} can already match empty text, so \`${printQuantifier(node)}\` ${effect}. Make only one of the two optional.`,
        );
      });
    }
  },
};
