import { valueAt } from '../src/book/toml/value.js';
import { nameSpan } from '../src/grammar/analyse.js';
import type { Production } from '../src/grammar/ast.js';
import { characterChoices } from '../src/grammar/characters-of.js';
import { walk } from '../src/grammar/walk.js';
import type { Lint } from '../src/lint/lint.js';
import { shift } from '../src/markdown/nodes.js';
import type { Spec } from '../src/spec/spec.js';

/** Such a block holds tokens, whatever its productions look like. */
const MEANT_AS_LEXER = /^(?:lex|token|scanner)/i;

/** Whether it repeats a class of characters, as a number or a name does. */
function spellsToken({ body }: Production, category: string, { productions }: Spec): boolean {
  let found = false;
  walk(body, (node) => {
    if (found || node.kind !== 'repeat' || node.max === 1) return;
    const choices = characterChoices(node.body, (name) => productions.get(name)?.production.body);
    found =
      !!choices && (MEANT_AS_LEXER.test(category) || choices.some(({ kind }) => kind === 'range'));
  });
  return found;
}

export const grammarCategory: Lint = {
  id: 'grammar-category',
  summary:
    'A production that defines the characters of a token, but is not in the category `lexer`',
  details:
    'Only productions in the category `lexer` match characters. All others match tokens, which may have white space between them, so a number that is defined there would match `1 2`. A block is reported once if any production in it repeats a range of characters. Nothing is reported if the bindings set `tokens.mode`.',
  whenOff: 'Your grammar is only read by people, and is never run.',
  level: 'warn',
  wrong: '```grammar,lexical\n@root NUMBER -> [`0`-`9`]+\n```\n',
  right: '```grammar,lexer\n@root NUMBER -> [`0`-`9`]+\n```\n',
  scope: 'book',
  check({ spec, reportIn }) {
    if (valueAt(spec.book.inventory.bindings(), ['tokens', 'mode']) !== undefined) return;
    for (const page of spec.focus) {
      for (const { category, productions, shifts } of page.facts.grammars) {
        if (category === 'lexer') continue;
        const token = productions.find((each) => spellsToken(each, category, spec));
        if (!token) continue;
        reportIn(
          page,
          shift(shifts, nameSpan(token)),
          `\`${token.name}\` repeats characters, but outside the category \`lexer\` each character is a separate token, and white space is allowed between them. Put it in a \`grammar,lexer\` block. If the grammar has no tokens, set \`mode = "characters"\` under [tokens] in its bindings.`,
        );
      }
    }
  },
};
