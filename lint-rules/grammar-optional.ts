import { writing } from '../src/base/diagnosis.js';
import type { Charset, Expression } from '../src/grammar/ast.js';
import { characterChoices } from '../src/grammar/characters-of.js';
import { printExpression } from '../src/grammar/print.js';
import { walk } from '../src/grammar/walk.js';
import type { Lint } from '../src/lint/lint.js';
import { shift } from '../src/markdown/nodes.js';
import { productionsOf } from '../src/spec/names.js';
import type { Spec } from '../src/spec/spec.js';

/** A set of one thing has no other use. One of several is a set if each is a token or a character. */
function looksOptional({ members }: Charset, { productions }: Spec): boolean {
  if (members.some(({ kind }) => kind === 'range' || kind === 'unicode')) return false;
  const isPhrase = (member: Expression): boolean => {
    const defined = member.kind === 'nonterminal' ? productions.get(member.name) : undefined;
    if (!defined || defined.block.category === 'lexer') return false;
    return !characterChoices(member, (name) => productions.get(name)?.production.body);
  };
  return members.length === 1 || members.some(isPhrase);
}

export const grammarOptional: Lint = {
  id: 'grammar-optional',
  summary: 'Square brackets that were probably intended to make something optional',
  details:
    'In EBNF, `[ Init ]` is optional. In this notation it is a set, and exactly one member must match. A set is reported if it has only one member, or if it contains a syntax production that matches more than a single character. A set that follows `~` or `!`, or that has a quantifier, is not reported.',
  whenOff: 'You write sets of one member, or of productions, on purpose.',
  level: 'warn',
  wrong: '```grammar,pets\n@root Pet -> `cat` [ Collar ]\n\nCollar -> `with` `bell`\n```\n',
  right: '```grammar,pets\n@root Pet -> `cat` Collar?\n\nCollar -> `with` `bell`\n```\n',
  scope: 'book',
  check({ spec, reportIn }) {
    for (const { page, block, production } of spec.focus.flatMap(productionsOf)) {
      const operands = new Set<Expression>();
      walk(production.body, (node) => {
        if (node.kind === 'exclusion' || node.kind === 'lookahead' || node.kind === 'repeat')
          operands.add(node.body);
        if (node.kind !== 'charset' || operands.has(node) || !looksOptional(node, spec)) return;
        const parts = node.members.map(printExpression).join(' ');
        const optional = node.members.length === 1 ? `${parts}?` : `( ${parts} )?`;
        const span = shift(block.shifts, node);
        const shown = optional.includes('`') ? optional : `\`${optional}\``;
        reportIn(page, span, {
          message: `Square brackets make a set, of which one member must match. To make this optional, write ${shown}.`,
          suggestions: [writing(optional, span)],
        });
      });
    }
  },
};
