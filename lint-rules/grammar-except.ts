import type { Expression } from '../src/grammar/ast.js';
import { printExpression } from '../src/grammar/print.js';
import { isLayout, walk } from '../src/grammar/walk.js';
import type { Lint } from '../src/lint/lint.js';
import { shift } from '../src/markdown/nodes.js';
import { productionsOf } from '../src/spec/names.js';

/** A terminal before the repeat is a prefix or a quote, which the "except" is meant to leave out. */
function startsWord(node: Expression | undefined): boolean {
  return node !== undefined && ['charset', 'nonterminal', 'group', 'repeat'].includes(node.kind);
}

export const grammarExcept: Lint = {
  id: 'grammar-except',
  summary:
    'An "except" suffix that applies only to the last item of a sequence, and probably should apply to all of it',
  details:
    'A suffix applies only to the item directly before it. In `START REST* _except [KEYWORD]_`, keywords are compared with the text after the first character, so every keyword still matches as a name. An "except" is reported if it is on a repetition at the end of a sequence in a lexer production, unless a terminal comes before that repetition.',
  whenOff: 'Your grammar is only read by people, who take a suffix to cover its whole line.',
  level: 'warn',
  wrong: '```grammar,lexer\n@root NAME -> [`a`-`z`] [`a`-`z` `0`-`9`]* _except `if`_\n```\n',
  right: '```grammar,lexer\n@root NAME -> ( [`a`-`z`] [`a`-`z` `0`-`9`]* ) _except `if`_\n```\n',
  scope: 'book',
  check({ spec, reportIn }) {
    for (const { page, block, production } of spec.focus.flatMap(productionsOf)) {
      if (block.category !== 'lexer') continue;
      walk(production.body, (node) => {
        if (node.kind !== 'sequence') return;
        const items = node.items.filter((item) => !isLayout(item));
        const last = items.at(-1);
        if (last?.kind !== 'annotated' || !last.suffix?.text.startsWith('except ')) return;
        if (last.body.kind !== 'repeat' || !startsWord(items.at(-2))) return;
        reportIn(
          page,
          shift(block.shifts, last),
          `This "except" applies only to ${printExpression(last.body)}, and not to the items before it. Put parentheses around everything that it should apply to, as in \`( A B* ) _except [C]_\`.`,
        );
      });
    }
  },
};
