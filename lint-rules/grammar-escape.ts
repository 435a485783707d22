import { writing } from '../src/base/diagnosis.js';
import { isUsuallySkipped } from '../src/grammar/analyse.js';
import type { Expression } from '../src/grammar/ast.js';
import { childrenOf, walk } from '../src/grammar/walk.js';
import type { Lint } from '../src/lint/lint.js';
import { shift } from '../src/markdown/nodes.js';
import { productionsOf } from '../src/spec/names.js';

const MEANT: ReadonlyMap<string, string> = new Map([
  ['\\t', 'U+0009'],
  ['\\n', 'U+000A'],
  ['\\r', 'U+000D'],
  ['\\r\\n', '( U+000D U+000A )'],
]);
const LINE_BREAK = /^(?:new_?line|line_?(?:break|end)|eol|nl|lf|cr|crlf|tab)$/i;

/** Whether its parts stand for single characters or white space, and not for a string's escapes. */
function holdsCharacters(node: Expression): boolean {
  if (node.kind === 'exclusion' || node.kind === 'charset') return true;
  return (
    node.kind === 'choice' &&
    node.alternatives.some((each) => each.kind === 'terminal' && each.text === ' ')
  );
}

export const grammarEscape: Lint = {
  id: 'grammar-escape',
  summary: 'A terminal such as `\\n` that was probably intended to match a line break or tab',
  details:
    'Terminals have no escapes, so `\\n` matches a backslash followed by an `n`. That is correct in a production for the escapes of a string, so not every use is reported. It is reported in a set, after `~`, as an alternative to a space, and in a production whose name suggests white space, a comment or a line break.',
  whenOff: 'Your grammar is only read by people, and your notation explains these escapes.',
  level: 'warn',
  wrong: '```grammar,lexer\n@root COMMENT -> `#` ~`\\n`*\n```\n',
  right: '```grammar,lexer\n@root COMMENT -> `#` ~U+000A*\n```\n',
  scope: 'book',
  check({ spec, reportIn }) {
    for (const { id, page, block, production } of spec.focus.flatMap(productionsOf)) {
      const isSpacing = isUsuallySkipped(id) || LINE_BREAK.test(id);
      const characters = new Set<Expression>();
      walk(production.body, (node) => {
        if (holdsCharacters(node)) for (const child of childrenOf(node)) characters.add(child);
        if (node.kind !== 'terminal' || !(isSpacing || characters.has(node))) return;
        const meant = MEANT.get(node.text);
        if (!meant) return;
        const span = shift(block.shifts, node);
        reportIn(page, span, {
          message: `Terminals have no escapes, so \`${node.text}\` matches a backslash and a letter. Write ${meant}, with no backticks.`,
          // A group cannot stand in a set or after `~`.
          suggestions: meant.startsWith('(') ? [] : [writing(meant, span)],
        });
      });
    }
  },
};
